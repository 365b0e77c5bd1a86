using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>
/// Narrows alternatives by the values inside an object or tuple that some of them list with <c>const</c>, <c>enum</c> or
/// <c>pattern</c> and others refuse. It looks at the members, and then at the properties of those, as in <c>spec.kind</c>.
/// </summary>
internal sealed class Discriminators(Evaluator evaluator, Subschema holder, Value value)
{
    private const int MostTried = 16;

    private readonly Applicable applicable = new(evaluator);

    /// <summary>The nodes that some branch refuses and none lists.</summary>
    public List<int> Unmatched { get; } = [];

    /// <summary>Says which property chose the branches, as in <c>when "kind" is "file"</c>.</summary>
    public string? Condition { get; private set; }

    public List<Branch> Narrow(List<Branch> branches)
    {
        var refused = branches.SelectMany(branch => branch.Findings).Where(finding => finding.Discriminates).ToLookup(finding => finding.Index);
        var ways = refused.Count == 0 ? [] : Ways(branches).Where(way => refused.Contains(way[^1].Value.Index)).Take(MostTried);

        // A list is a surer sign than a pattern.
        foreach (var way in ways.OrderBy(way => !refused[way[^1].Value.Index].Any(finding => finding.ListsValues)).ToList())
        {
            var node = way[^1].Value;
            var listing = branches.FindAll(branch => branch.Refusal(node.Index) is null && Lists(branch, way));
            if (listing.Count == 0)
            {
                Unmatched.Add(node.Index);
            }
            else if (listing.Count < branches.Count)
            {
                branches = listing;
                Condition ??= value.Kind == ValueKind.Object && way.Length == 1 ? WordCondition(node) : null;
            }
        }

        return branches;
    }

    private string? WordCondition(Value property)
    {
        var name = value.Document.String(property.Index - 1);
        var isSecret = DataPath.IsSecretProperty(applicable, [holder], value.Index, property) || Secrets.IsSecretAnywhere(property);
        return isSecret ? null : $"when {SafeText.Quote(name)} is {Words.Literal(property)}";
    }

    private IEnumerable<Member[]> Ways(List<Branch> branches)
    {
        var tupleLength = branches.SelectMany(branch => branch.Parts).Max(part => part.Rules.Array?.Prefix.Length ?? 0);
        var members = value.Kind == ValueKind.Object
            ? value.Properties.Select(property => new Member(property.Value, 0))
            : value.Items.Take(tupleLength).Select((item, position) => new Member(item, position));
        return members.Select(member => new[] { member })
            .Concat(members.SelectMany(member => member.Value.Properties.Select(property => new[] { member, new Member(property.Value, 0) })));
    }

    private bool Lists(Branch branch, Member[] way)
    {
        var (owner, schemas) = (value.Index, branch.Parts);
        foreach (var (member, position) in way)
        {
            schemas = applicable.Around(applicable.OfMember(schemas, owner, member.Index, position), member.Index, everyBranch: true);
            owner = member.Index;
        }

        return schemas.Exists(schema => schema.Rules.HasList ? evaluator.IsListed(schema.Rules, owner) : MatchesPattern(schema, owner));
    }

    private bool MatchesPattern(Subschema schema, int index) =>
        value.Document.Nodes[index].Kind == ValueKind.String && schema.Rules.String?.Pattern is { Pattern: not null } rule && evaluator.Matches(rule, index);

    private sealed record Member(Value Value, int Position);
}
