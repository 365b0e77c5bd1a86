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
        ?? First(parts, part => part.Rules is { Types: not Types.Any } rules && rules.Passing == rules.Types ? new Expectation(rules.Types, [], []).ToString() : null);

    /// <summary>The words after "at least 1 item".</summary>
    public static string OfItem(Evaluator evaluator, Subschema wanted)
    {
        List<Subschema> parts = [wanted, .. (wanted.Rules.InPlace?.References ?? []).Select(evaluator.Closure.TargetOf).OfType<Subschema>()];
        return OfValue(parts) is { } sketch ? "that is " + sketch
            : First(parts, OfProperties) is { } properties ? "in which " + properties
            : "that fits the schema of \"contains\"";
    }

    public static Value[] ListedIn(Subschema schema) =>
        schema.Rules.Const is { } only ? [only] : schema.Rules.Enum is { } table ? [.. Enumerable.Range(0, table.Count).Select(number => table[number])] : [];

    private static string? OfProperties(Subschema schema)
    {
        var rules = schema.Rules.Object;
        var phrases = Enumerable.Range(0, rules?.Names?.Count ?? 0)
            .Select(number => (Name: SafeText.Quote(rules!.Names![number].Text), Is: (rules.Properties[number] is { } member ? OfValue([member]) : null) ?? (number < rules.RequiredCount ? "set" : null)))
            .Where(property => property.Is is not null).Take(3).Select(property => $"{property.Name} is {property.Is}").ToList();
        return phrases.Count > 0 ? Words.List(phrases, "and") : null;
    }

    private static string? First(List<Subschema> parts, Func<Subschema, string?> describe) => parts.Select(describe).FirstOrDefault(words => words is not null);
}
