using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Recognises what tools leave in a file of any format: merge-conflict markers, code fences, curly quotes and invisible characters.</summary>
internal static class StrayText
{
    private const int MarkerLength = 7;

    /// <summary>The first merge-conflict marker, which explains any syntax error in its file. A lone ======= may be text.</summary>
    public static DiagnosticException? Conflict(SourceText source)
    {
        for (var start = 0; start < source.Bytes.Length; start = source.LineEnd(start) + 1)
        {
            var line = source.Bytes[start..];
            if (line.StartsWith("<<<<<<<"u8) || line.StartsWith(">>>>>>>"u8))
            {
                return At(source.Span(start, start));
            }
        }

        return null;
    }

    /// <summary>The error for the text at the start of <paramref name="place"/>, or null when that is ordinary.</summary>
    public static DiagnosticException? At(SourceSpan place)
    {
        var rest = place.Source.Bytes[place.Start..];
        if (rest.StartsWith("<<<<<<<"u8) || rest.StartsWith("======="u8) || rest.StartsWith(">>>>>>>"u8) || rest.StartsWith("|||||||"u8))
        {
            return Error(place, MarkerLength, "this is a merge-conflict marker; resolve the conflict");
        }

        if (rest.StartsWith("```"u8))
        {
            return Error(place, 3, "this is a Markdown code fence; delete its line");
        }

        Rune.DecodeFromUtf8(rest, out var rune, out var length);
        return rune.Value switch
        {
            '“' or '”' or '„' or '‘' or '’' => Error(place, length, "this is a curly quote; use a straight double quote (\")"),
            (< ' ' and not ('\t' or '\r' or '\n')) or 0x7F => Error(place, length, $"this is an invisible control character (U+{rune.Value:X4}); delete it"),
            _ => DescribeInvisible(rune) is { } invisible ? Error(place, length, invisible) : null,
        };
    }

    /// <summary>The message for a character that looks like a space or like nothing; null for any other.</summary>
    public static string? DescribeInvisible(Rune rune) => IsInvisible(rune)
        ? $"this is an invisible character (U+{rune.Value:X4}, such as a no-break space); delete it or use a plain space"
        : null;

    private static bool IsInvisible(Rune rune) =>
        rune.Value is 0xA0 or 0x202F or 0x3000 or (>= 0x2000 and <= 0x200F) or 0x2028 or 0x2029 or 0x2060 or 0xFEFF;

    private static DiagnosticException Error(SourceSpan place, int length, string message) =>
        new(Codes.SyntaxError, place.Source.Locate(place.Start, place.Start + length), message);
}
