using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>The words at the end of a message that say what to change. They are worked out only for the findings that are shown.</summary>
internal static class Advice
{
    private const string OnlyItem = "; if it is the only item, put it in square brackets";

    public static string ForValue(Finding finding, Value value)
    {
        var (expected, text) = (finding.Expected!, value.Text);
        if (value.Kind != ValueKind.String)
        {
            return value.Kind is ValueKind.Number or ValueKind.True or ValueKind.False ? YamlAdvice.ForOctal(finding, value) ?? ForLiteral(finding, text) : "";
        }

        if (FitsUnquoted(expected, text))
        {
            return "; remove the quotes";
        }

        var meansBoolean = text.ToLowerInvariant() is "yes" or "no" or "on" or "off" or "y" or "n" or "true" or "false";
        return expected switch
        {
            { Types: Types.Boolean, Values.Count: 0, Phrases.Count: 0 } => "; write true or false",
            _ when meansBoolean && expected.Types.HasFlag(Types.Boolean) && NearestListed(text, expected) is null => "; write true or false",
            _ when finding.Keyword == "maxLength" => $", which has {text.EnumerateRunes().Count()}",
            { Types: Types.None, Values: [var only], Phrases.Count: 0 } => LookAlike(text, only.Text),
            _ when (NearestListed(text, expected) ?? new PatternSuggestions().Find(text, expected.Patterns)) is { } nearest => Suggest(text, nearest),
            _ => WantsList(expected) ? OnlyItem : "",
        };
    }

    /// <summary>The name that was meant, or else the names that are left.</summary>
    public static string ForUnknownKey(Finding finding, DataPath path)
    {
        if (finding.Name is { } nearest)
        {
            return Suggest(path.Document.String(finding.Index), nearest);
        }

        var (owner, name) = (path.Up(1)!, new Value(path.Document, finding.Index).Text);

        // A schema may declare a name in several cases, which are one choice.
        var anyCase = StringComparer.OrdinalIgnoreCase;
        var names = Applicable.NamesIn(finding.Declaring!).Distinct(anyCase).Where(other => other != "$schema" && other != name).ToList();
        var present = path.ValueOf(owner).Properties.Take(1000).Select(property => property.Key.Text).Where(key => key != name).ToHashSet(anyCase);
        names.RemoveAll(present.Contains);
        List<string> allowed = [];
        if (names.Count > 0)
        {
            allowed.Add(Words.Names(names.OrderByDescending(other => SharedStart(other, name)), "or"));
        }

        var patternRules = finding.Declaring!.SelectMany(schema => schema.Rules.Object?.Patterns ?? []);
        var patterns = patternRules.Select(pattern => Words.Pattern(pattern.Written)).Distinct().ToList();
        if (patterns.Count > 0)
        {
            var others = patterns.Count > 1 ? " or " + Words.Count(patterns.Count - 1, "other pattern") : "";
            allowed.Add($"a name that matches {patterns[0]}{others}");
        }

        return allowed.Count > 0 ? "; remove it or use " + string.Join(", or ", allowed) : "; remove it";
    }

    /// <summary>The key that looks like a slip for a missing property, or else the values that the property can have.</summary>
    public static string ForMissing(Finding finding, DataPath path) =>
        Slip(finding, path) ?? (finding is { Name: { } name, Condition: null } ? ListedValues(name, path) : "");

    public static bool HaveSameDigits(string a, string b) => a.Where(char.IsAsciiDigit).SequenceEqual(b.Where(char.IsAsciiDigit));

    private static string ForLiteral(Finding finding, string text)
    {
        var expected = finding.Expected!;
        var takesText = expected.Types.HasFlag(Types.String) && finding.Schema.Rules.String?.Format is null;
        var isListed = expected.Values.Any(listed => listed.Kind == ValueKind.String && listed.Text == text);
        if (isListed || (takesText && (expected.Patterns.Count == 0 || new PatternSuggestions().AnyMatches(text, expected.Patterns))))
        {
            return "; if it is text, put it in quotes";
        }

        return WantsList(expected) ? OnlyItem : "";
    }

    /// <summary>Whether an array is all that will do, apart from null and from text of a special form.</summary>
    private static bool WantsList(Expectation expected) =>
        (expected.Types & ~(Types.String | Types.Null)) == Types.Array && expected.Values.Count == 0 && expected.Phrases.Count <= expected.Patterns.Count;

    private static string Suggest(string written, string nearest) => LookAlike(written, nearest) + NearMiss.Suggest(nearest);

    /// <summary>Names a letter of another script, or a dash that is no hyphen, in text that would otherwise look right.</summary>
    private static string LookAlike(string written, string meant)
    {
        var at = written.AsSpan().CommonPrefixLength(meant);
        var differsByOne = written.Length == meant.Length && at < written.Length && written[(at + 1)..] == meant[(at + 1)..];
        return differsByOne && written[at] >= '\u0370' && char.IsAscii(meant[at]) ? $"; it has the character U+{(int)written[at]:X4} for '{meant[at]}'" : "";
    }

    private static string? Slip(Finding finding, DataPath path)
    {
        const int MostKeys = 200, MostNames = 20;
        var lacking = finding.Name is { } only ? [only] : finding.Choices;
        var undeclared = new Value(path.Document, finding.Index).Properties.Take(MostKeys).Select(property => property.Key.Text)
            .Except(Applicable.NamesIn([finding.Schema]).Concat(lacking)).ToList();
        foreach (var name in lacking.Take(MostNames))
        {
            var mostEdits = name.Length switch { < 3 => 0, < 9 => 1, _ => 2 };
            if (NearMiss.Find(name, undeclared, mostEdits) is { } typed)
            {
                return $"; is {SafeText.Quote(typed)} meant to be {SafeText.Quote(name)}?";
            }
        }

        return null;
    }

    private static string ListedValues(string name, DataPath path)
    {
        var listed = Applicable.Declarations(path.Up(0)!.Schemas, name).Where(schema => schema.Rules.Passing != Types.Any)
            .Select(schema => path.Unfold(schema).SelectMany(Sketch.ListedIn).ToList()).ToList();
        return listed.Count == 0 || listed.Exists(values => values.Count == 0) || Secrets.IsSecretKey(name) ? ""
            : "; it can be " + Expectation.AnyOf(listed.ConvertAll(values => new Expectation(Types.None, values, [])));
    }

    private static int SharedStart(string a, string b) => a.AsSpan().CommonPrefixLength(b) is >= 3 and var length ? length : 0;

    private static bool FitsUnquoted(Expectation expected, string text)
    {
        var kind = text switch
        {
            "null" => ValueKind.Null,
            "true" => ValueKind.True,
            "false" => ValueKind.False,
            _ => IsNumber(text) ? ValueKind.Number : ValueKind.String,
        };
        var types = kind == ValueKind.Number && !text.Contains('.') ? Types.Number | Types.Integer : Rules.TypeOf(kind);
        return kind < ValueKind.String
            && ((expected.Types & types) != 0 || expected.Values.Any(listed => listed.Kind == kind && listed.Text == text));
    }

    private static bool IsNumber(string text) =>
        text.TrimStart('-') is [>= '1' and <= '9', ..] or "0" or ['0', '.', ..]
        && char.IsAsciiDigit(text[^1])
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string? NearestListed(string text, Expectation expected)
    {
        var listed = expected.Values.Where(value => value.Kind == ValueKind.String).Select(value => value.Text).ToList();

        // Another number is no slip.
        var candidates = listed.Count > Expectation.MostValues ? listed : listed.Where(one => HaveSameDigits(one, text));
        if (NearMiss.Find(text, candidates) is { } nearest)
        {
            return nearest;
        }

        // A word that is cut short, such as "Warn" for "Warning", is many slips away but is plainly meant.
        return text.Length >= 3 && listed.FindAll(one => one.StartsWith(text, StringComparison.OrdinalIgnoreCase)) is [var only] ? only : null;
    }
}
