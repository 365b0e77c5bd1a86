using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds the keywords of one subschema that no value can satisfy together.</summary>
internal sealed class Contradictions(Subschema schema, Evaluator evaluator, List<Diagnostic> warnings)
{
    public void Report()
    {
        var rules = schema.Rules;
        if (rules.Number is { Bounds: [_, _, ..] bounds })
        {
            CheckBounds(bounds);
        }

        CheckCounts("minLength", rules.String?.MinLength, "maxLength", rules.String?.MaxLength, "string");
        CheckCounts("minItems", rules.Array?.MinItems, "maxItems", rules.Array?.MaxItems, "array");
        CheckCounts("minProperties", rules.Object?.MinProperties, "maxProperties", rules.Object?.MaxProperties, "object");
        CheckCounts("required", rules.Object?.RequiredCount, "maxProperties", rules.Object?.MaxProperties, "object");
        if (rules.Array?.Contains is not null)
        {
            CheckCounts("minContains", rules.Array.MinContains, "maxContains", rules.Array.MaxContains, "array");
        }

        if (rules.Object is { Additional.Value.Kind: ValueKind.False } closed)
        {
            CheckRequired(closed);
        }

        if (rules.HasList && rules.Types != Types.Any)
        {
            CheckListedTypes();
        }
    }

    private void CheckBounds(Bound[] bounds)
    {
        foreach (var least in Array.FindAll(bounds, bound => bound.IsMinimum))
        {
            if (Array.Find(bounds, most => !most.IsMinimum && !(least.Admits(most.Number) && most.Admits(least.Number))) is { } crossed)
            {
                Add(crossed.Written, $"no number can satisfy both this upper bound and the lower bound {Words.Literal(least.Written)}");
            }
        }
    }

    private void CheckCounts(string lower, int? least, string upper, int? most, string noun)
    {
        if (least > most && schema.Value[upper] is { } written)
        {
            Add(written, $"no {noun} can satisfy both \"{upper}\" and \"{lower}\", which needs at least {least}");
        }
    }

    private void CheckRequired(ObjectRules rules)
    {
        for (var number = 0; number < rules.RequiredCount; number++)
        {
            var name = rules.Names![number];
            if (rules.Properties[number] is null && name.Text != "$schema" && !Array.Exists(rules.Patterns, pattern => evaluator.Matches(pattern, name.Index)))
            {
                var nearest = NearMiss.Find(name.Text, Applicable.NamesIn([schema]));
                var advice = nearest is null ? "; add it to \"properties\"" : NearMiss.Suggest(nearest);
                Add(name, $"{Words.Literal(name)} is required, but \"additionalProperties\" forbids it, so no object is valid{advice}");
            }
        }
    }

    private void CheckListedTypes()
    {
        var table = schema.Rules.Enum;
        for (var number = 0; number < table?.Count; number++)
        {
            if (evaluator.HasType(schema, table[number].Index))
            {
                return;
            }
        }

        if ((table is { Count: > 0 } ? table[0] : schema.Value["const"]) is { } first && !evaluator.HasType(schema, first.Index))
        {
            var advice = schema.Rules.Types == Types.Array ? "; if they are for the items, list them inside \"items\"" : "";
            Add(first, $"no listed value is {Expectation.Describe(schema.Rules.Types)}, as \"type\" requires, so none is valid{advice}");
        }
    }

    private void Add(Value at, string problem) => warnings.Add(Diagnostic.Warning(Codes.UnsatisfiableSchema, at.Location, problem));
}
