using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Reporting;

/// <summary>Finds what a schema accepts but warns of: deprecated values, and keys that are almost a known one.</summary>
internal sealed class Warnings(Evaluator evaluator)
{
    private readonly Applicable applicable = new(evaluator);
    private readonly Document document = evaluator.Document;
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
            var says = reportAt == index || deprecated.Rules.Enum is not null || deprecated.Rules.Const is not null ? "this value is deprecated" : "this property is deprecated";
            var why = deprecated.Value["deprecationMessage"] is { Kind: ValueKind.String } message ? Words.Prose(message.Text) : null;
            findings.Add(new Finding(Codes.Deprecated, says.Contains("value") ? index : reportAt, deprecated, "deprecated") { IsWarning = true, Says = says, AuthorsWords = why });
        }

        var keys = document.Nodes[index].Kind == ValueKind.Object ? 1 : 0;
        var count = new Value(document, index).Count;
        for (int position = 0, member = index + 1 + keys; position < count && findings.Count < Explainer.MostFindings; position++, member = document.Next(member) + keys)
        {
            if (keys == 1 && around.Find(schema => schema.Rules.Object is { WarnsOfNearMisses: true }) is { } watching)
            {
                AddNearMiss(watching, around, index, member - 1);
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

    private void AddNearMiss(Subschema schema, List<Subschema> around, int owner, int key)
    {
        var name = document.String(key);
        evaluator.Budget.Spend(around.Sum(other => other.Rules.Object?.Names?.Count ?? 0), key);
        if (!around.Exists(other => applicable.OfProperty(other, key, orAdditional: false).Count > 0) && !evaluator.IsSchemaKey(owner, key)
            && NearMiss.Find(name, Applicable.NamesIn(around), name.Length < 4 ? 0 : name.Length < 12 ? 1 : 2) is { } nearest && new Value(document, owner)[nearest] is null)
        {
            findings.Add(new Finding(Codes.MistypedKey, key, schema, "properties") { IsWarning = true, Says = "this is not a known key", Hint = NearMiss.Suggest(nearest), Name = nearest });
        }
    }
}
