using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Writes a pattern in .NET's syntax, which matches UTF-16 units, with every class spelled out.</summary>
internal sealed class RegexTranslator
{
    private const string High = @"[\uD800-\uDBFF]";
    private const string Low = @"[\uDC00-\uDFFF]";
    private const string NotInsidePair = $"(?!(?<={High}){Low})";

    private readonly StringBuilder _text = new();
    private readonly HashSet<int> _referenced = [];

    // The referenced groups written so far, in order.
    private readonly List<int> _written = [];

    private RegexTranslator()
    {
    }

    public static string Translate(PatternNode tree)
    {
        var translator = new RegexTranslator();
        translator.FindReferences(tree);
        translator.Write(tree, backward: false);
        return NotInsidePair + translator.Unset(0) + translator._text;
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Units(int first, int last) =>
        first == last ? $@"\u{first:X4}" : $@"\u{first:X4}-\u{last:X4}";

    /// <summary>The members from <paramref name="start"/> up to <paramref name="end"/> as a class, moved by an offset; null if none.</summary>
    private static string? Class(CodePointSet set, int start, int end, int offset = 0)
    {
        var ranges = new StringBuilder();
        for (var i = CodePointSet.Rank(set.Edges, start) & ~1; i < set.Edges.Length && set.Edges[i] < end; i += 2)
        {
            ranges.Append(Units(Math.Max(set.Edges[i], start) + offset, Math.Min(set.Edges[i + 1], end) - 1 + offset));
        }

        return ranges.Length == 0 ? null : $"[{ranges}]";
    }

    private static string Translate(CodePointSet set)
    {
        var options = new List<string>();
        if (Class(set.Except(CodePointSet.Range(0xD800, 0xDFFF)), 0, 0x10000) is { } basic)
        {
            options.Add(basic);
        }

        // Each high surrogate leads a block of 1,024 code points. Blocks that lie between the same two edges share an option.
        for (var start = 0x10000; start < CodePointSet.Limit;)
        {
            var rank = CodePointSet.Rank(set.Edges, start);
            var end = Math.Max(start + 0x400, (rank < set.Edges.Length ? set.Edges[rank] : CodePointSet.Limit) & ~0x3FF);
            if (Class(set, start, start + 0x400, 0xDC00 - start) is { } lows)
            {
                options.Add($"[{Units(0xD7C0 + (start >> 10), 0xD7C0 + (end >> 10) - 1)}]{lows}");
            }

            start = end;
        }

        if (Class(set, 0xD800, 0xDC00) is { } loneHigh)
        {
            options.Add($"{loneHigh}(?!{Low})");
        }

        if (Class(set, 0xDC00, 0xE000) is { } loneLow)
        {
            options.Add($"(?<!{High}){loneLow}");
        }

        return options.Count == 0 ? @"[^\u0000-\uFFFF]" : $"(?:{string.Join('|', options)})";
    }

    private void FindReferences(PatternNode node)
    {
        if (node.Kind == PatternNodeKind.Backreference)
        {
            _referenced.Add(node.Group);
        }

        Array.ForEach(node.Children, FindReferences);
    }

    /// <summary>Makes groups capture the empty string, which is what a reference to an unset group matches in ECMA-262.</summary>
    private string Unset(int firstWritten) =>
        string.Concat(_written.GetRange(firstWritten, _written.Count - firstWritten).ConvertAll(group => $"(?<{Number(group)}>)"));

    private void Write(PatternNode node, bool backward)
    {
        switch (node.Kind)
        {
            case PatternNodeKind.Character:
                _text.Append(Translate(node.Set!));
                break;
            case PatternNodeKind.Start:
                _text.Append(@"\A");
                break;
            case PatternNodeKind.End:
                _text.Append(@"\z");
                break;
            case PatternNodeKind.Backreference:
                _text.Append(NotInsidePair + (node.IgnoresCase ? "(?i:" : "(?:") + $@"\k<{Number(node.Group)}>)" + NotInsidePair);
                break;
            case PatternNodeKind.Repeat:
                WriteRepeat(node, backward);
                break;
            case PatternNodeKind.Look:
                WriteGroup((node.LooksBehind ? "(?<" : "(?") + (node.IsNegated ? "!" : "="), node, node.LooksBehind);
                break;
            case PatternNodeKind.Capture when _referenced.Contains(node.Group):
                _written.Add(node.Group);
                WriteGroup($"(?<{Number(node.Group)}>", node, backward);
                break;
            default:
                WriteGroup(node.Kind == PatternNodeKind.Atomic ? "(?>" : "(?:", node, backward);
                break;
        }
    }

    private void WriteGroup(string opening, PatternNode node, bool backward)
    {
        _text.Append(opening);
        for (var i = 0; i < node.Children.Length; i++)
        {
            _text.Append(i > 0 && node.Kind == PatternNodeKind.Choice ? "|" : "");
            Write(node.Children[i], backward);
        }

        _text.Append(')');
    }

    private void WriteRepeat(PatternNode node, bool backward)
    {
        var firstWritten = _written.Count;
        var start = _text.Append("(?:").Length;
        Write(node.Body, backward);

        // Each round forgets what the last one captured. Inside a lookbehind, a round starts at its right end.
        _text.Insert(backward ? _text.Length : start, Unset(firstWritten));
        _text.Append($"){{{Number(node.Min)},{(node.Max == PatternNode.Unbounded ? "" : Number(node.Max))}}}" + (node.IsLazy ? "?" : ""));
    }
}
