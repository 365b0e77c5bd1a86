using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>
/// Finds why a value fails a subschema. Only the evaluator decides what is valid: this looks only into what it refuses, and
/// has at least one finding for everything that it refuses.
/// </summary>
internal sealed partial class Explainer(Evaluator evaluator)
{
    /// <summary>Past this many findings in one array or object, its other members are not looked at.</summary>
    public const int MostFindings = 100_000;

    // Each is kept, and a long list of alternatives makes thousands for one wrong value.
    private const int MostRefusals = 1_000_000;

    private static readonly List<Finding> None = [];

    private readonly Document document = evaluator.Document;
    private readonly Applicable applicable = new(evaluator);
    private readonly KeySuggestions suggestions = new(evaluator.Document);

    // Alternatives lead to one subschema and value by many ways, which would take exponential time.
    private readonly Dictionary<(Subschema, int), List<Finding>> explained = [];
    private int refusals;

    /// <summary>The list may be shared, and must not be changed.</summary>
    public List<Finding> Explain(Subschema schema, int index)
    {
        if (!evaluator.HasDynamicScope && explained.TryGetValue((schema, index), out var known))
        {
            return known;
        }

        return evaluator.IsValid(schema, index) ? None : ExplainRefusal(schema, index);
    }

    private bool WantsMore(List<Finding> findings) => findings.Count < (refusals < MostRefusals ? MostFindings : 1);

    private List<Finding> ExplainRefusal(Subschema schema, int index)
    {
        if (!evaluator.Budget.Enter(schema, index))
        {
            return ExplainOnNewStack(schema, index);
        }

        refusals++;
        var entered = evaluator.EnterScope(schema.Rules);
        var findings = new List<Finding>();
        AddKeywords(schema, index, findings);
        if (entered)
        {
            evaluator.LeaveScope();
        }

        evaluator.Budget.Leave();
        if (findings.Count == 0)
        {
            findings.Add(new Finding(Codes.NoAlternative, index, schema, "") { Says = "this value does not fit its schema" });
        }

        evaluator.Budget.Spend(findings.Count, index);
        findings = Annotations.Apply(schema, new Value(document, index), findings);
        if (!evaluator.HasDynamicScope)
        {
            explained[(schema, index)] = findings;
        }

        return findings;
    }

    private List<Finding> ExplainOnNewStack(Subschema schema, int index) => NewStack.Run(() => ExplainRefusal(schema, index));

    private void AddKeywords(Subschema schema, int index, List<Finding> findings)
    {
        var rules = schema.Rules;
        if (!evaluator.HasType(schema, index) || !evaluator.IsListed(rules, index))
        {
            findings.Add(WrongTypeOrValue(schema, index));
            return;
        }

        switch (evaluator.IsUnknown(index) ? ValueKind.Null : document.Nodes[index].Kind)
        {
            case ValueKind.Number when rules.Number is not null:
                AddNumber(schema, rules.Number, index, findings);
                break;
            case ValueKind.String when rules.String is not null:
                AddString(schema, rules.String, index, findings);
                break;
            case ValueKind.Array when rules.Array is not null:
                AddArray(schema, rules.Array, index, findings);
                break;
            case ValueKind.Object when rules.Object is not null:
                AddObject(schema, rules.Object, index, findings);
                break;
        }

        if (rules.InPlace is not null)
        {
            AddInPlace(schema, rules.InPlace, index, findings);
        }
    }

    private void AddInPlace(Subschema schema, InPlaceRules rules, int index, List<Finding> findings)
    {
        var parts = rules.References.Select(evaluator.Follow).Concat(rules.AllOf);
        findings.AddRange(parts.SelectMany(part => Explain(part, index)).Distinct<Finding>(ReferenceEqualityComparer.Instance));
        AddAlternatives(schema, "anyOf", rules.AnyOf, index, findings);
        AddAlternatives(schema, "oneOf", rules.OneOf, index, findings);
        if (rules.Not is not null && evaluator.IsSurelyValid(rules.Not, index))
        {
            findings.AddRange(new Prohibition(evaluator, schema, index).Explain(rules.Not));
        }

        if (rules.If is { } test)
        {
            var holds = evaluator.IsValid(test, index);
            var mayGoEitherWay = holds && document.Uncertainties is not null && !evaluator.IsSurelyValid(test, index);
            var elseWillDo = mayGoEitherWay && (rules.Else is null || evaluator.IsValid(rules.Else, index));
            if (!elseWillDo && (holds ? rules.Then : rules.Else) is { } consequence)
            {
                findings.AddRange(new Conditions(evaluator, schema, index).Attach(Explain(consequence, index), test, holds, consequence));
            }
        }

        if (rules.UnevaluatedFor(document.Nodes[index].Kind) is { } rest && !evaluator.IsUnknown(index))
        {
            AddUnevaluated(schema, rest, index, findings);
        }
    }

    private void AddAlternatives(Subschema schema, string keyword, Subschema[]? branches, int index, List<Finding> findings)
    {
        if (branches is null || (keyword == "anyOf" && Array.Exists(branches, branch => evaluator.IsValid(branch, index))))
        {
            return;
        }

        evaluator.Budget.Spend(branches.Length, index);
        var alternatives = new Alternatives(evaluator, schema, keyword, index);
        var met = keyword == "anyOf" ? [] : Array.FindAll(branches, branch => evaluator.IsValid(branch, index));
        var surelyMet = document.Uncertainties is null ? met : Array.FindAll(met, branch => evaluator.IsSurelyValid(branch, index));
        if (surelyMet.Length > 1)
        {
            findings.Add(alternatives.ExplainSeveral(branches, surelyMet));
        }
        else if (met.Length == 0)
        {
            findings.AddRange(
                alternatives.ExplainNone([.. branches.Select(branch => new Branch(applicable, branch, index, Explain(branch, index)))]));
        }
    }
}
