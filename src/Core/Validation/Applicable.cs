using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>Lists the subschemas that apply to a value, each once, without validating it.</summary>
internal sealed class Applicable(Evaluator evaluator)
{
    private readonly Document document = evaluator.Document;

    /// <summary>
    /// These subschemas and those that they apply to the same value. Of alternatives and conditions it takes either every
    /// branch or the ones that the value meets; where the value meets no alternative, it takes them all.
    /// </summary>
    public List<Subschema> Around(IEnumerable<Subschema> schemas, int index, bool everyBranch)
    {
        var (found, known) = (new List<Subschema>(), new HashSet<Subschema>());
        AddAll([.. schemas]);
        for (var i = 0; i < found.Count; i++)
        {
            evaluator.Budget.Spend(4, index);
            AddAll(Dependents(found[i], index, everyBranch));
            if (found[i].Rules.InPlace is not { } rules)
            {
                continue;
            }

            AddAll(Array.ConvertAll(rules.References, evaluator.Closure.TargetOf));
            AddAll(rules.AllOf);
            AddAll(Branches(rules.AnyOf, index, everyBranch));
            AddAll(Branches(rules.OneOf, index, everyBranch));
            AddAll(Conditional(rules, index, everyBranch));
        }

        return found;

        void AddAll(ReadOnlySpan<Subschema?> more)
        {
            foreach (var schema in more)
            {
                if (schema is not null && known.Add(schema))
                {
                    found.Add(schema);
                }
            }
        }
    }

    /// <summary>The subschemas that one schema's own keywords give to the value under a key.</summary>
    public List<Subschema> OfProperty(Subschema schema, int key, bool orAdditional = true)
    {
        var found = new List<Subschema>();
        if (schema.Rules.Object is not { } rules)
        {
            return found;
        }

        if (rules.Names?.FindKey(document, key) is >= 0 and int number && rules.Properties[number] is { } named)
        {
            found.Add(named);
        }

        found.AddRange(rules.Patterns.Where(pattern => pattern.Pattern is not null && evaluator.Matches(pattern, key)).Select(pattern => pattern.Schema!));
        if (found.Count == 0 && orAdditional && rules.Additional is not null)
        {
            found.Add(rules.Additional);
        }

        return found;
    }

    /// <summary>The subschemas that these give to one member of an object or array.</summary>
    public List<Subschema> OfMember(List<Subschema> schemas, int owner, int value, int position)
    {
        var kind = document.Nodes[owner].Kind;
        var found = schemas.SelectMany(schema => kind == ValueKind.Object ? OfProperty(schema, value - 1) : OfItem(schema, position)).ToList();
        if (found.Count == 0)
        {
            found.AddRange(schemas.Select(schema => schema.Rules.InPlace?.UnevaluatedFor(kind)).OfType<Subschema>());
        }

        return found;
    }

    /// <summary>The names that these subschemas declare or require.</summary>
    public static IEnumerable<string> NamesIn(IEnumerable<Subschema> schemas)
    {
        var tables = schemas.Select(schema => schema.Rules.Object?.Names).OfType<ValueTable>();
        return tables.SelectMany(names => Enumerable.Range(0, names.Count).Select(number => names[number].Text));
    }

    /// <summary>The subschemas that these give to a property of this name, less those that forbid it.</summary>
    public static IEnumerable<Subschema> Declarations(IEnumerable<Subschema> schemas, string name)
    {
        var utf8 = Encoding.UTF8.GetBytes(name);
        return schemas.Select(Declaration).OfType<Subschema>().Where(schema => schema.Rules.Types != Types.None);

        Subschema? Declaration(Subschema schema) =>
            schema.Rules.Object is { } rules && rules.Names?.FindText(utf8) is >= 0 and int number ? rules.Properties[number] : null;
    }

    public static IEnumerable<string> RequiredBy(Subschema schema) => NamesIn([schema]).Take(schema.Rules.Object?.RequiredCount ?? 0);

    private static List<Subschema> OfItem(Subschema schema, int position) => schema.Rules.Array?.At(position) is { } item ? [item] : [];

    private Subschema[] Branches(Subschema[]? branches, int index, bool everyBranch)
    {
        if (branches is null || everyBranch)
        {
            return branches ?? [];
        }

        var met = Array.FindAll(branches, branch => evaluator.IsValid(branch, index));
        return met.Length > 0 ? met : branches;
    }

    private Subschema?[] Conditional(InPlaceRules rules, int index, bool everyBranch) => rules.If switch
    {
        null => [],
        _ when everyBranch => [rules.If, rules.Then, rules.Else],
        _ when evaluator.IsValid(rules.If, index) => [rules.If, rules.Then],
        _ => [rules.Else],
    };

    private Subschema?[] Dependents(Subschema schema, int index, bool everyBranch)
    {
        if (schema.Rules.Object is not { Dependencies: [_, ..] holders })
        {
            return [];
        }

        var triggered = holders.SelectMany(holder => holder.Properties).Where(entry => everyBranch || evaluator.Has(index, entry.Key));
        return [.. triggered.Select(entry => schema.Tree.At(entry.Value.Index))];
    }
}
