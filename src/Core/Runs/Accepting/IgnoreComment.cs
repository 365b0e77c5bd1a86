using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>One code of a comment such as <c># schema-ignore SBT3001: the deployment fills it in</c>.</summary>
/// <param name="Code">Empty when the comment names none.</param>
/// <param name="Line">The line that it is for.</param>
/// <param name="Location">Where the comment's word is.</param>
internal sealed record IgnoreComment(string Code, int Line, Location Location)
{
    private static ReadOnlySpan<byte> Word => "schema-ignore"u8;

    /// <summary>Whether a file is worth searching. In UTF-16 the word has other bytes.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> bytes) => bytes.IndexOf(Word) >= 0 || bytes.IndexOf("s\0c\0h\0e\0m\0a\0-\0i\0"u8) >= 0;

    public static List<IgnoreComment> AllIn(Document document)
    {
        var (source, comments) = (document.Source, new List<IgnoreComment>());
        var texts = TextsIn(document);
        for (int from = 0, at, next = 0; (at = source.Bytes[from..].IndexOf(Word)) >= 0; from = source.LineEnd(at))
        {
            at += from;
            while (next < texts.Count && texts[next].End <= at)
            {
                next++;
            }

            var before = source.Bytes[source.LineStart(at)..at].TrimEnd(" \t"u8);
            var isInText = next < texts.Count && texts[next].Start <= at && !IsBlockHeader(source, texts[next].Start, at);
            if (!isInText && (before.EndsWith("#"u8) || before.EndsWith("//"u8) || before.EndsWith("/*"u8)))
            {
                var (location, standsAlone) = (source.Locate(at, at + Word.Length), IsAlone(source, before, at));
                var line = standsAlone ? NextLineOfContent(source, at) : location.Line;
                comments.AddRange(CodesIn(source.Bytes[(at + Word.Length)..source.LineEnd(at)]).Select(code => new IgnoreComment(code, line, location)));
            }
        }

        return comments;
    }

    /// <summary>The strings that hold the word, in order. It means nothing there.</summary>
    private static List<SourceSpan> TextsIn(Document document) =>
    [
        .. Enumerable.Range(0, document.Count)
            .Where(index => document.Nodes[index].Kind == ValueKind.String && document.Text(index).IndexOf(Word) >= 0)
            .Select(document.Span)
            .Where(span => span.Source == document.Source)
            .OrderBy(span => span.Start),
    ];

    // In YAML, a comment may follow the | or > that starts a block of text.
    private static bool IsBlockHeader(SourceText source, int start, int at) => source.Bytes[start] is (byte)'|' or (byte)'>' && source.LineEnd(start) > at;

    private static bool IsAlone(SourceText source, ReadOnlySpan<byte> before, int at)
    {
        var after = source.Bytes[at..source.LineEnd(at)].TrimEnd(" \t"u8);
        return before.Trim(" \t#/*"u8).IsEmpty && (!before.EndsWith("/*"u8) || after.IndexOf("*/"u8) < 0 || after.EndsWith("*/"u8));
    }

    // Several comments may stand above one line.
    private static int NextLineOfContent(SourceText source, int at)
    {
        const int MostLines = 20;
        var start = at;
        for (var line = 0; line < MostLines && source.LineEnd(start) is var end && end < source.Bytes.Length; line++)
        {
            start = source.NextLine(end);
            if (source.Bytes[start..source.LineEnd(start)].TrimStart(" \t"u8) is not ([(byte)'#', ..] or [(byte)'/', (byte)'/', ..]))
            {
                break;
            }
        }

        return source.LineOf(start);
    }

    private static IEnumerable<string> CodesIn(ReadOnlySpan<byte> rest) => Encoding.UTF8.GetString(rest).ToUpperInvariant()
        .TrimStart(':').Split(':')[0].Split([' ', '\t', ',', ';', '*'], StringSplitOptions.RemoveEmptyEntries).TakeWhile(Codes.IsWellFormed).DefaultIfEmpty("");
}
