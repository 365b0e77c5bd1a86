using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds what a schema accepts but warns of: deprecated values, and keys that are almost a known one.</summary>
/// <param name="firstPass">The evaluator that validated the document, and so knows which values are worth a look.</param>
internal sealed class Warnings(Evaluator firstPass)
{
    private readonly Evaluator evaluator = firstPass.Aside;
    private readonly Applicable applicable = new(firstPass.Aside);
    private readonly Document document = firstPass.Document;
    private readonly List<Finding> findings = [];

    public List<Finding> Find(Subschema root, int index)
    {
        try
        {
            Visit([root], index, index);
        }
        catch (DiagnosticException)
        {
            // This looks into branches that validation did not need. What is broken or slow there must not fail the file.
        }

        return findings;
    }

    private void Visit(List<Subschema> schemas, int index, int reportAt)
    {
        var around = applicable.Around(schemas, index, everyBranch: false);
        if (around.Exists(schema => schema.Rules.IsDeprecated))
        {
            AddDeprecation(schemas, around, index, reportAt);
        }

        var keys = document.Nodes[index].Kind == ValueKind.Object ? 1 : 0;
        var count = new Value(document, index).Count;
        var member = index + 1 + keys;
        for (var position = 0; position < count && findings.Count < Explainer.MostFindings; position++, member = document.Next(member) + keys)
        {
            if (!firstPass.MayWarnWithin(member))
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

    private void AddDeprecation(List<Subschema> schemas, List<Subschema> around, int index, int reportAt)
    {
        if (schemas.Select(schema => Deprecating(schema, index, [])).FirstOrDefault(found => found is not null) is not { } deprecated)
        {
            return;
        }

        var isOneChoice = deprecated.Rules.HasList && !schemas.Contains(deprecated) && around.Exists(HasAlternatives);
        var (at, what) = reportAt == index || isOneChoice ? (index, "value") : (reportAt, "property");
        findings.Add(new Finding(Codes.Deprecated, at, deprecated, "deprecated")
        {
            IsWarning = true,
            Says = $"this {what} is deprecated",
            AuthorsWords = deprecated.Value["deprecationMessage"] is { Kind: ValueKind.String } message ? Words.Prose(message.Text) : null,
        });

        static bool HasAlternatives(Subschema schema) => schema.Rules.InPlace is { AnyOf: not null } or { OneOf: not null };
    }

    /// <summary>The deprecated subschema that a value cannot do without. A value that another alternative takes is not deprecated.</summary>
    private Subschema? Deprecating(Subschema schema, int index, HashSet<Subschema> visited)
    {
        const int MostVisited = 200;
        if (schema.Rules.IsDeprecated || schema.Rules.InPlace is not { } rules || visited.Count > MostVisited || !visited.Add(schema))
        {
            return schema.Rules.IsDeprecated ? schema : null;
        }

        IEnumerable<Subschema?> always = [.. rules.References.Select(evaluator.Closure.TargetOf), .. rules.AllOf, Consequence()];
        var inParts = always.OfType<Subschema>().Select(part => Deprecating(part, index, visited));
        return inParts.Append(InAll(rules.AnyOf)).Append(InAll(rules.OneOf)).FirstOrDefault(found => found is not null);

        Subschema? Consequence() => rules.If switch
        {
            null => null,
            var test => evaluator.IsValid(test, index) ? rules.Then : rules.Else,
        };

        Subschema? InAll(Subschema[]? branches)
        {
            var met = branches?.Where(branch => evaluator.IsValid(branch, index));
            var found = met?.Select(branch => Deprecating(branch, index, visited)).ToList();
            return found is [var first, ..] && !found.Contains(null) ? first : null;
        }
    }

    private void AddNearMiss(List<Subschema> around, int owner, int key)
    {
        var watching = around.FindAll(schema => schema.Rules.Object is { WarnsOfNearMisses: true });
        if (watching.Count == 0 || evaluator.IsExemptKey(owner, key) || around.Exists(DeclaresKey))
        {
            return;
        }

        evaluator.Budget.Spend(document.Nodes[owner].Length >> 4, key);
        foreach (var schema in watching)
        {
            if (evaluator.NearestName(schema.Rules.Object!, key) is { } name && new Value(document, owner)[name] is null)
            {
                findings.Add(new Finding(Codes.MistypedKey, key, schema, "properties")
                {
                    IsWarning = true,
                    Says = "this is not a known key",
                    Hint = NearMiss.Suggest(name),
                    Name = name,
                });
                return;
            }
        }

        bool DeclaresKey(Subschema schema) => applicable.OfProperty(schema, key, orAdditional: false).Count > 0;
    }
}
