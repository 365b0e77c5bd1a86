using System.Numerics;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Finds the keys that an object has twice, in time linear in the document.</summary>
internal static class RepeatedKeys
{
    private const int MostReported = 1000;
    private const int SlotsOnStack = 64;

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
            if (nodes[index].Kind == ValueKind.Object && nodes[index].Length > 1)
            {
                ReportInObject(document, index, diagnostics);
            }
        }
    }

    private static void ReportInObject(Document document, int index, List<Diagnostic> diagnostics)
    {
        var nodes = document.Nodes;

        // A hash table of the keys' indexes, in which 0 is a free slot. Most fit on the stack, and allocate nothing.
        var size = BitOperations.RoundUpToPowerOf2((uint)(nodes[index].Length * 3 / 2));
        Span<int> slots = size <= SlotsOnStack ? stackalloc int[SlotsOnStack] : new int[size];
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            var slot = nodes[key].Hash & (slots.Length - 1);
            while (slots[slot] != 0 && !AreSame(document, slots[slot], key))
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

    private static bool AreSame(Document document, int key, int other) =>
        document.Nodes[key].Hash == document.Nodes[other].Hash && document.Text(key).SequenceEqual(document.Text(other));

    private static void Add(Document document, int key, int first, List<Diagnostic> diagnostics)
    {
        // Azure Pipelines replaces such keys first, so one object may have "${{ else }}" twice.
        var isExpression = document.IsYaml && document.Text(key).StartsWith("${{"u8);
        if (diagnostics.Count < MostReported && !isExpression)
        {
            diagnostics.Add(Describe(document.String(key), document.Span(key), document.Span(first)));
        }
    }
}
