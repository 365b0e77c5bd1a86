using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Says in a few words what a subschema accepts, for rules that are broken by a match or by the lack of one.</summary>
internal static class Sketch
{
    /// <summary>The most telling keyword of some subschemas that apply together, or null.</summary>
    public static string? OfValue(List<Subschema> parts) =>
        First(parts, part => ListedIn(part) is [_, ..] listed ? new Expectation(Types.None, listed, []).ToString() : null)
        ?? First(parts, part => part.Rules.String?.Pattern is { } pattern ? $"a string that matches {Words.Pattern(pattern.Written)}" : null)
        ?? First(parts, part => OfTypes(part.Rules));

    /// <summary>The words after "at least 1 item".</summary>
    public static string OfItem(Evaluator evaluator, Subschema wanted)
    {
        List<Subschema> parts = [wanted, .. (wanted.Rules.InPlace?.References ?? []).Select(evaluator.Closure.TargetOf).OfType<Subschema>()];
        if (OfValue(parts) is { } sketch)
        {
            return "that is " + sketch;
        }

        return First(parts, OfProperties) is { } properties ? "in which " + properties : "that fits the schema of \"contains\"";
    }

    public static Value[] ListedIn(Subschema schema) => schema.Rules switch
    {
        { Const: { } only } => [only],
        { Enum: { } table } => [.. Enumerable.Range(0, table.Count).Select(number => table[number])],
        _ => [],
    };

    private static string? OfTypes(Rules rules) =>
        rules.Types != Types.Any && rules.Passing == rules.Types ? Expectation.Describe(rules.Types) : null;

    private static string? OfProperties(Subschema schema)
    {
        const int MostProperties = 3;
        var rules = schema.Rules.Object;
        var numbers = Enumerable.Range(0, rules?.Names?.Count ?? 0);
        var phrases = numbers.Select(number => OfProperty(rules!, number)).OfType<string>().Take(MostProperties).ToList();
        return phrases.Count > 0 ? Words.List(phrases, "and") : null;
    }

    private static string? OfProperty(ObjectRules rules, int number)
    {
        var name = SafeText.Quote(rules.Names![number].Text);
        if (rules.Properties[number] is { } member && OfValue([member]) is { } sketch)
        {
            return $"{name} is {sketch}";
        }

        return number < rules.RequiredCount ? $"{name} is set" : null;
    }

    private static string? First(List<Subschema> parts, Func<Subschema, string?> describe) =>
        parts.Select(describe).FirstOrDefault(words => words is not null);
}
