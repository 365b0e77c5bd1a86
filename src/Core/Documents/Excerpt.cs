using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// The line of a diagnostic in three parts, safe to print: secrets are masked, control characters escaped, and a long line is cut.
/// </summary>
internal sealed record Excerpt(string Before, string Marked, string After)
{
    private const int LongestPart = 60;

    /// <summary>Null when the file has no such line.</summary>
    public static Excerpt? Of(Document document, Diagnostic diagnostic)
    {
        var at = diagnostic.Location;
        if (Masked(document, at.Line, diagnostic) is not { } line)
        {
            return null;
        }

        var from = Math.Min(at.Column - 1, line.Length);
        return Cut(line, from, at.EndLine > at.Line ? line.Length : Math.Clamp(at.EndColumn - 1, from, line.Length));
    }

    /// <summary>
    /// A whole line with its secrets masked, and not yet escaped. A <paramref name="diagnostic"/> on it may know of more.
    /// </summary>
    public static string? Masked(Document document, int number, Diagnostic? diagnostic = null)
    {
        var source = document.Source;
        if (LinesUpTo(source, number) is not { } starts)
        {
            return null;
        }

        var (start, end) = (starts[^1], source.LineEnd(starts[^1]));
        var line = Encoding.UTF8.GetChars(source.Buffer, start, end - start);
        var masked = new List<SourceSpan>();
        if (document.Count > 0)
        {
            document.Roots.ToList().ForEach(root => FindSecrets(root, isUnderSecretKey: false, diagnostic, masked));
        }

        foreach (var span in masked.Where(span => span.Source == source && span.End > start && span.Start < end))
        {
            Mask(line, ColumnOf(Math.Max(span.Start, start)), ColumnOf(Math.Min(span.End, end)));
        }

        // With no values to go by, or in a comment, only the text can tell.
        var text = new string(line);
        var comment = Math.Max(text.IndexOf(" #", StringComparison.Ordinal), text.IndexOf(" //", StringComparison.Ordinal));
        if (IsAllSecret(source, starts)
            || (document.Count == 0 && (Secrets.HoldsSecret(text) || Headings(source, starts).Any(Secrets.IsSecretKey))))
        {
            Mask(line, text.IndexOfAny([':', '=']) + 1, line.Length);
        }
        else if (comment >= 0 && (Secrets.IsSecretKey(text[comment..]) || Secrets.HoldsSecret(text[comment..])))
        {
            Mask(line, comment, line.Length);
        }

        return new string(line);

        int ColumnOf(int offset) => Encoding.UTF8.GetCharCount(source.Bytes[start..offset]);
    }

    /// <summary>Whether the last line is in user secrets, or may be in the data of a Kubernetes Secret. The file may be broken.</summary>
    private static bool IsAllSecret(SourceText source, List<int> starts) =>
        Path.GetFileName(source.Name) == "secrets.json"
        || (source.Bytes.IndexOf("Secret"u8) >= 0 && Headings(source, starts).Exists(line => NamesData(line.Replace("\"", ""))));

    private static bool NamesData(string line) => line.Replace("metadata:", "").Contains("data:", StringComparison.OrdinalIgnoreCase);

    private static List<int>? LinesUpTo(SourceText source, int number)
    {
        List<int> starts = [0];
        while (starts.Count < number && source.LineEnd(starts[^1]) is var end && end < source.Bytes.Length)
        {
            starts.Add(end + (source.Bytes[end..].StartsWith("\r\n"u8) ? 2 : 1));
        }

        return starts.Count == number && source.Bytes.Length > 0 ? starts : null;
    }

    /// <summary>The last line, each earlier one that is indented less than all after it, and the nearest header of a TOML table.</summary>
    private static List<string> Headings(SourceText source, List<int> starts)
    {
        var (headings, least) = (new List<string>(), int.MaxValue);
        foreach (var start in Enumerable.Reverse(starts))
        {
            var line = source.Bytes[start..source.LineEnd(start)];
            var indent = line.IndexOfAnyExcept(" \t"u8);
            if (indent >= 0 && (indent < least || line[0] == '[' || line.EndsWith("\"\"\""u8) || line.EndsWith("'''"u8)))
            {
                headings.Add(Encoding.UTF8.GetString(line));
                least = Math.Min(least, indent);
            }
        }

        return headings;
    }

    private static void FindSecrets(Value value, bool isUnderSecretKey, Diagnostic? diagnostic, List<SourceSpan> masked)
    {
        foreach (var item in value.Items)
        {
            FindSecrets(item, isUnderSecretKey, diagnostic, masked);
        }

        foreach (var (key, member) in value.Properties)
        {
            FindSecrets(member, isUnderSecretKey || Secrets.IsSecretMember(value, key.Text), diagnostic, masked);
        }

        if (value.Kind is ValueKind.String or ValueKind.Number
            && (isUnderSecretKey || Secrets.IsSecretAnywhere(value) || IsHiddenBy(diagnostic, value)))
        {
            masked.Add(value.Span);
        }
    }

    // A schema may mark a value as secret, which only the message knows.
    private static bool IsHiddenBy(Diagnostic? diagnostic, Value value) =>
        diagnostic?.Detail.Contains(Secrets.Hidden, StringComparison.Ordinal) == true && value.Location.Line <= diagnostic.Location.Line;

    private static void Mask(char[] line, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            line[i] = line[i] is '"' or '\'' or ' ' or '\t' or ',' or '{' or '}' or '[' or ']' ? line[i] : '*';
        }
    }

    private static Excerpt Cut(string line, int from, int to)
    {
        var before = from > LongestPart ? "..." + line[(from - LongestPart)..from] : line[..from];
        var (marked, after) = (SafeText.Shorten(line[from..to], LongestPart), SafeText.Shorten(line[to..], LongestPart));
        return new(Show(before), Show(marked), Show(after));
    }

    private static string Show(string text) => SafeText.Escape(text.Replace("\t", "    "));
}
