using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Segments are written for completion, and are stricter than the libraries that they describe. Only a value that does not
/// convert, or is out of range, is an error by them. The rest is a warning, or is known to be accepted.
/// </summary>
internal static class SegmentFindings
{
    public static bool IsFromSegment(Finding finding)
    {
        var rule = finding.Schema.Value[finding.Keyword] ?? finding.Schema.Value;
        rule = finding is { Code: Codes.MistypedKey, Name: { } name } ? rule[name] ?? rule : rule;
        return finding.Schema.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn && rule.Span.Source != rule.Document.Source;
    }

    public static Finding? Revise(Finding finding, Value value)
    {
        var warning = finding with { IsWarning = true };
        if (Leniency.IsWrongShape(finding, value))
        {
            // Packages claim common names, such as "Clients", which an application may well use for something else.
            return (finding.Expected!.Types & Types.Object) != 0 ? null : warning;
        }

        return finding.Code switch
        {
            Codes.MistypedKey when value.Text.TrimEnd('s').Equals(finding.Name!.TrimEnd('s'), StringComparison.OrdinalIgnoreCase) => null,
            Codes.WrongType or Codes.ValueNotAllowed when finding.Expected is { Values.Count: > 0 } expected => ReviseName(finding, value.Text, expected),
            Codes.PatternMismatch when finding.Keyword == "pattern" => RevisePattern(finding, value.Text),
            Codes.WrongType or Codes.NumberOutOfRange or Codes.WrongLength => finding,
            _ => warning,
        };
    }

    private static Finding? RevisePattern(Finding finding, string text)
    {
        var pattern = finding.Schema.Rules.String!.Pattern!;
        if (IsForTimeSpans(pattern))
        {
            var converts = TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out _);
            return converts ? null : finding with { Expected = Expectation.Of(DotnetFormats.TimeSpanWords) };
        }

        return Matches(pattern, text.Replace(" ", "").ToLowerInvariant()) ? null : finding with { IsWarning = true };
    }

    private static Finding? ReviseName(Finding finding, string text, Expectation expected)
    {
        var names = expected.Values.Where(listed => listed.Kind == ValueKind.String).Select(listed => listed.Text).ToList();
        var isEnum = names.Count > 0 && (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out _)
            || text.Split(',', StringSplitOptions.TrimEntries).All(part => names.Contains(part, StringComparer.OrdinalIgnoreCase)));
        if (isEnum || IsShortName(text, names))
        {
            return null;
        }

        if (finding.Keyword is not ("anyOf" or "oneOf"))
        {
            return finding;
        }

        // Names among alternatives are suggestions, as HTTP methods are.
        return NearMiss.Find(text, names) is null ? null : finding with { IsWarning = true };
    }

    /// <summary>Whether the text is a name less the word that all the names end in, as <c>AzureCli</c> is for <c>AzureCliCredential</c>.</summary>
    private static bool IsShortName(string text, List<string> names) => names.Exists(name =>
        name.Length > text.Length && name.StartsWith(text, StringComparison.OrdinalIgnoreCase) && char.IsUpper(name[text.Length])
        && names.TrueForAll(other => other.EndsWith(name[text.Length..], StringComparison.Ordinal)));

    private static bool IsForTimeSpans(PatternRule rule) => Matches(rule, "1.02:03:04") && !Matches(rule, "1.02:03:0x");

    private static bool Matches(PatternRule rule, string text)
    {
        var steps = Pattern.StepsPerSecond;
        return rule.Pattern!.IsMatch(Encoding.UTF8.GetBytes(text), ref steps) == true;
    }
}
