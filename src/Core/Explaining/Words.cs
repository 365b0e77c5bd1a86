using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Explaining;

/// <summary>The small phrases that messages are made of.</summary>
internal static class Words
{
    public static string List(IEnumerable<string> parts, string conjunction)
    {
        var all = parts.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} {conjunction} {all[^1]}";
    }

    /// <summary>The parts, or the first few of them when there are many.</summary>
    public static string ShortList(List<string> parts, string conjunction)
    {
        const int MostParts = 10, Shown = MostParts - 2;
        return List(parts.Count > MostParts ? [.. parts.Take(Shown), $"{parts.Count - Shown} more"] : parts, conjunction);
    }

    /// <summary>The names in quotes, or the first few of them when there are many.</summary>
    public static string Names(IEnumerable<string> names, string conjunction) => ShortList([.. names.Select(SafeText.Quote)], conjunction);

    public static string Count(int count, string one, string? many = null)
    {
        var noun = count == 1 ? one : many ?? one + "s";
        return count.ToString(CultureInfo.InvariantCulture) + " " + noun;
    }

    public static string Literal(Value value) => value.Kind == ValueKind.String ? SafeText.Quote(value.Text) : SafeText.Shorten(value.ToString());

    public static string Pattern(Value written) => $"/{SafeText.Shorten(written.Text, 120)}/";

    /// <summary>A value as it follows "found".</summary>
    public static string Found(Value value, bool isSecret) => value.Kind switch
    {
        ValueKind.Object => "an object",
        ValueKind.Array => "an array",
        ValueKind.Null => IsWritten(value.Span) ? "null" : "no value, which is null",
        ValueKind.String when value.Text.Length == 0 => "an empty string",
        ValueKind.String => isSecret ? "a string " + Secrets.Hidden : "the string " + SafeText.Quote(value.Text),
        ValueKind.Number => isSecret ? "a number " + Secrets.Hidden : "the number " + SafeText.Shorten(value.Text),
        _ => isSecret ? "a boolean" : value.Text,
    };

    /// <summary>A schema's own prose, as part of a one-line message.</summary>
    public static string Prose(string text)
    {
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return SafeText.Shorten(string.Join(' ', words).TrimEnd('.'), 300);
    }

    // In YAML, a key with nothing after it has the value null.
    private static bool IsWritten(SourceSpan span) => span.Source.Bytes[span.Start..span.End] is [.., (byte)'l' or (byte)'L' or (byte)'~'];
}
