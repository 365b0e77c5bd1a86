using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Makes the fix that changes one key or scalar. There is none for text that is written with escapes, a tag or an anchor.
/// </summary>
internal static class Respelling
{
    /// <summary>Other text, in the same quotes. Bare text stays bare where its format would read it as it is meant.</summary>
    public static Fix? AsText(SourceSpan span, string written, string meant)
    {
        if (QuoteOf(span, written) is not { } quote || meant.Any(c => c is '"' or '\'' or '\\' || char.IsControl(c)))
        {
            return null;
        }

        quote = quote.Length == 0 && !CanBeBare(meant, DataFormats.OfFile(span.Source.Name)) ? "\"" : quote;
        return new Fix(span.ToLocation(), quote + meant + quote);
    }

    /// <summary>A word such as <c>true</c>, in the place of the text and its quotes.</summary>
    public static Fix? AsLiteral(SourceSpan span, string written, string literal) =>
        QuoteOf(span, written) is null ? null : new Fix(span.ToLocation(), literal);

    private static string? QuoteOf(SourceSpan span, string written)
    {
        var raw = Encoding.UTF8.GetString(span.Source.Bytes[span.Start..span.End]);
        return Array.Find(["", "\"", "'"], quote => raw == quote + written + quote);
    }

    private static bool CanBeBare(string text, DataFormat format)
    {
        var marks = format switch
        {
            DataFormat.Yaml => "_-./",
            DataFormat.Toml => "_-",
            _ => "_",
        };
        var isKeyword = text.ToLowerInvariant() is "true" or "false" or "null" or "yes" or "no" or "on" or "off" or "y" or "n";
        var isWord = text.Length > 0 && char.IsAsciiLetter(text[0]) && text.All(c => char.IsAsciiLetterOrDigit(c) || marks.Contains(c));
        return isWord && !isKeyword;
    }
}
