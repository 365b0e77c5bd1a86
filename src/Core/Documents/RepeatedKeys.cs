using System.Numerics;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Finds the keys that an object has twice, in time linear in the document.</summary>
internal static class RepeatedKeys
{
    private const int MostReported = 1000;
    private const int SmallObject = 24;

    public static Diagnostic Describe(string key, SourceSpan second, SourceSpan first) => Describe(key, second, first, "is repeated");

    public static Diagnostic Describe(string key, SourceSpan second, SourceSpan first, string problem)
    {
        var message = $"the key {SafeText.Quote(key)} {problem}; it is first on line {first.Source.LineOf(first.Start)}";
        return Diagnostic.Error(Codes.RepeatedKey, second.ToLocation(), message);
    }

    public static void Report(Document document, List<Diagnostic> diagnostics)
    {
        var nodes = document.Nodes;
        for (var index = 0; index < document.Count; index++)
        {
            if (nodes[index].Kind != ValueKind.Object || nodes[index].Length < 2)
            {
                continue;
            }

            if (nodes[index].Length > SmallObject)
            {
                ReportInLargeObject(document, index, diagnostics);
                continue;
            }

            // One bit for each hash seen: most keys set a new bit, and need no comparison.
            var seen = 0UL;
            for (int key = index + 1, end = index + nodes[index].Size; key < end; key += 1 + nodes[key + 1].Size)
            {
                var bit = 1UL << nodes[key].Hash;
                if ((seen & bit) != 0 && document.Find(index, document.Text(key), nodes[key].Hash) - 1 is var first && first != key)
                {
                    Add(document, key, first, diagnostics);
                }

                seen |= bit;
            }
        }
    }

    private static void ReportInLargeObject(Document document, int index, List<Diagnostic> diagnostics)
    {
        var nodes = document.Nodes;
        var slots = new int[BitOperations.RoundUpToPowerOf2((uint)(nodes[index].Length * 3 / 2))];
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            var slot = nodes[key].Hash & (slots.Length - 1);
            while (slots[slot] != 0 && !(nodes[slots[slot]].Hash == nodes[key].Hash && document.Text(slots[slot]).SequenceEqual(document.Text(key))))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                slots[slot] = key;
            }
            else
            {
                Add(document, key, slots[slot], diagnostics);
            }
        }
    }

    private static void Add(Document document, int key, int first, List<Diagnostic> diagnostics)
    {
        if (diagnostics.Count < MostReported)
        {
            diagnostics.Add(Describe(document.String(key), document.Span(key), document.Span(first)));
        }
    }
}
