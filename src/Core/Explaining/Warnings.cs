using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds what a schema accepts but warns of: deprecated values, and keys that are almost a known one.</summary>
/// <param name="judge">The evaluator that gave the verdict, and so knows which values are worth a look.</param>
internal sealed class Warnings(Evaluator judge)
{
    private readonly Evaluator evaluator = judge.Aside;
    private readonly Applicable applicable = new(judge.Aside);
    private readonly Document document = judge.Document;
    private readonly List<Finding> findings = [];

    public List<Finding> Find(Subschema root, int index)
    {
        try
        {
            Visit([root], index, index);
        }
        catch (DiagnosticException)
        {
            // This looks into branches that the verdict did not need. What is broken or slow there must not fail the file.
        }

        return findings;
    }

    private void Visit(List<Subschema> schemas, int index, int reportAt)
    {
        var around = applicable.Around(schemas, index, everyBranch: false);
        if (around.Exists(schema => schema.Rules.IsDeprecated) && schemas.Select(schema => Deprecating(schema, index, [])).FirstOrDefault(found => found is not null) is { } deprecated)
        {
            var isOneChoice = deprecated.Rules.HasList && !schemas.Contains(deprecated) && around.Exists(schema => schema.Rules.InPlace is { AnyOf: not null } or { OneOf: not null });
            var (at, what) = reportAt == index || isOneChoice ? (index, "value") : (reportAt, "property");
            var why = deprecated.Value["deprecationMessage"] is { Kind: ValueKind.String } message ? Words.Prose(message.Text) : null;
            findings.Add(new Finding(Codes.Deprecated, at, deprecated, "deprecated") { IsWarning = true, Says = $"this {what} is deprecated", AuthorsWords = why });
        }

        var keys = document.Nodes[index].Kind == ValueKind.Object ? 1 : 0;
        var count = new Value(document, index).Count;
        for (int position = 0, member = index + 1 + keys; position < count && findings.Count < Explainer.MostFindings; position++, member = document.Next(member) + keys)
        {
            if (!judge.MayWarnWithin(member))
            {
                continue;
            }

            if (keys == 1)
            {
                AddNearMiss(around, index, member - 1);
            }

            if (applicable.OfMember(around, index, member, position) is [_, ..] inner)
            {
                Visit(inner, member, member - keys);
            }
        }
    }

    /// <summary>The deprecated subschema that a value cannot do without. A value that another alternative takes is not deprecated.</summary>
    private Subschema? Deprecating(Subschema schema, int index, HashSet<Subschema> visited)
    {
        const int MostVisited = 200;
        if (schema.Rules.IsDeprecated || schema.Rules.InPlace is not { } rules || visited.Count > MostVisited || !visited.Add(schema))
        {
            return schema.Rules.IsDeprecated ? schema : null;
        }

        IEnumerable<Subschema?> always = [.. rules.References.Select(evaluator.Closure.TargetOf), .. rules.AllOf, rules.If is null ? null : evaluator.IsValid(rules.If, index) ? rules.Then : rules.Else];
        return always.OfType<Subschema>().Select(part => Deprecating(part, index, visited)).Append(InAll(rules.AnyOf)).Append(InAll(rules.OneOf)).FirstOrDefault(found => found is not null);

        Subschema? InAll(Subschema[]? branches) =>
            branches?.Where(branch => evaluator.IsValid(branch, index)).Select(branch => Deprecating(branch, index, visited)).ToList() is [var first, ..] all && !all.Contains(null) ? first : null;
    }

    private void AddNearMiss(List<Subschema> around, int owner, int key)
    {
        var watching = around.FindAll(schema => schema.Rules.Object is { WarnsOfNearMisses: true });
        if (watching.Count == 0 || evaluator.IsSchemaKey(owner, key) || around.Exists(other => applicable.OfProperty(other, key, orAdditional: false).Count > 0))
        {
            return;
        }

        evaluator.Budget.Spend(document.Nodes[owner].Length >> 4, key);
        findings.AddRange(watching.Select(schema => (Schema: schema, Name: evaluator.NearestName(schema.Rules.Object!, key)))
            .Where(near => near.Name is not null && new Value(document, owner)[near.Name] is null).Take(1)
            .Select(near => new Finding(Codes.MistypedKey, key, near.Schema, "properties") { IsWarning = true, Says = "this is not a known key", Hint = NearMiss.Suggest(near.Name), Name = near.Name }));
    }
}
