using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Validation;

/// <summary>The formats that only derived schemas have. Each asks .NET's own parser, so that it agrees with the application.</summary>
internal static class DotnetFormats
{
    public const string Prefix = "dotnet-";
    public const string TimeSpanWords = "a duration such as 00:00:30, or 1.12:00:00 for a day and a half";

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>A name may be followed by a space and arguments. Null when it is unknown.</summary>
    public static Format? Named(string name) => name[Prefix.Length..].Split(' ', 2) switch
    {
        ["timespan"] => Of(name, TimeSpanWords, text => TimeSpan.TryParse(text, Invariant, out _)),
        ["timespan", var range] => TimeSpanWithin(name, range.Split(' ')) ?? Named(Prefix + "timespan"),
        ["guid"] => Of(name, "a GUID such as 3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370", text => Guid.TryParse(text, out _)),
        ["datetime"] => Of(name, "a date and time such as 2024-05-31T14:30:00", IsBlankOrDateTime),
        ["date"] => Of(name, "a date such as 2024-05-31", text => string.IsNullOrWhiteSpace(text) || DateOnly.TryParse(text, Invariant, out _)),
        ["time"] => Of(name, "a time of day such as 14:30:00", text => string.IsNullOrWhiteSpace(text) || TimeOnly.TryParse(text, Invariant, out _)),
        ["uri"] => Of(name, "a URI such as https://example.com/a", text => Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out _)),
        ["version"] => Of(name, "a version of two to four numbers, such as 1.0", text => Version.TryParse(text, out _)),
        ["char"] => Of(name, "a single character", text => text.Trim().Length <= 1),
        ["base64"] => Of(name, "Base64 text", text => Convert.TryFromBase64String(text, new byte[text.Length], out _)),
        ["text"] => Of(name, "a value that is not blank", text => !string.IsNullOrWhiteSpace(text)),
        ["url"] => Of(name, "a URL that starts with http://, https:// or ftp://", IsUrl),
        ["email"] => Of(name, "an email address such as name@example.com", IsEmailAddress),
        ["regex", var pattern] => Matching(name, pattern),
        _ => null,
    };

    private static Format Of(string name, string description, Predicate<string> check) => new(name, utf8 => check(Encoding.UTF8.GetString(utf8)), description);

    private static Format? TimeSpanWithin(string name, string[] range) =>
        range.Length == 2 && TimeSpan.TryParse(range[0], Invariant, out var least) && TimeSpan.TryParse(range[1], Invariant, out var most)
            ? Of(name, $"a duration from {range[0]} to {range[1]}", text => TimeSpan.TryParse(text, Invariant, out var span) && span >= least && span <= most)
            : null;

    private static bool IsBlankOrDateTime(string text) =>
        string.IsNullOrWhiteSpace(text) || DateTime.TryParse(text, Invariant, out _) || DateTimeOffset.TryParse(text, Invariant, out _);

    private static bool IsUrl(string text)
    {
        return StartsWith("http://") || StartsWith("https://") || StartsWith("ftp://");

        bool StartsWith(string scheme) => text.StartsWith(scheme, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsEmailAddress(string text) => text.IndexOf('@') is > 0 and var at && at < text.Length - 1 && at == text.LastIndexOf('@');

    /// <summary>As <c>RegularExpressionAttribute</c> has it: an empty value passes, and the first match must be the whole value.</summary>
    private static Format? Matching(string name, string pattern)
    {
        Regex? regex;
        try
        {
            regex = new Regex(pattern, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2));
        }
        catch (ArgumentException)
        {
            return null;
        }

        return Of(name, $"a string that matches /{SafeText.Shorten(pattern, 120)}/", text =>
        {
            try
            {
                return text.Length == 0 || regex?.Match(text) is not { } match || (match.Success && match.Length == text.Length);
            }
            catch (RegexMatchTimeoutException)
            {
                // The answer cannot be known, and further values must not each wait as long.
                regex = null;
                return true;
            }
        });
    }
}
