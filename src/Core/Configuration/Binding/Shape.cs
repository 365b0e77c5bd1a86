using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>What some subschemas, in any of their branches, expect of one setting. It plays the part of the binder's target type.</summary>
internal sealed class Shape
{
    internal readonly List<Subschema> Parts = [];

    /// <summary>The declared names, as they are first spelled, by any case.</summary>
    internal readonly Dictionary<string, string> Names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The declared names that are paths, such as <c>Db:Host</c>.</summary>
    internal readonly List<string> PathNames = [];

    /// <summary>The types that are asked for by name or by a listed value. None when any will do.</summary>
    internal Types Types;

    /// <summary>Whether keys of any name have a schema.</summary>
    internal bool IsDictionary;

    private readonly HashSet<Subschema> known = [];
    private readonly Conversions conversions;

    public Shape(List<Subschema> schemas, SchemaClosure closure, Conversions conversions)
    {
        this.conversions = conversions;
        foreach (var schema in schemas)
        {
            Add(schema);
        }

        for (var i = 0; i < Parts.Count; i++)
        {
            var rules = Parts[i].Rules;
            Types |= rules.Types == Types.Any ? Types.None : rules.Types;
            if (rules.Object is not null)
            {
                AddObject(Parts[i], rules.Object);
            }

            if (rules.InPlace is not null)
            {
                AddInPlace(rules.InPlace, closure);
            }
        }

        foreach (var listed in Listed())
        {
            Types |= listed.Kind is ValueKind.True or ValueKind.False ? Types.Boolean : Rules.TypeOf(listed.Kind);
        }
    }

    public bool Wants(Types types) => (Types & types) != 0;

    /// <summary>The values of every <c>enum</c> and <c>const</c>.</summary>
    public List<Value> Listed()
    {
        var values = new List<Value>();
        foreach (var part in Parts)
        {
            for (var i = 0; i < part.Rules.Enum?.Count; i++)
            {
                values.Add(part.Rules.Enum![i]);
            }

            if (part.Rules.Const is { } only)
            {
                values.Add(only);
            }
        }

        return values;
    }

    public bool Requires(string name)
    {
        var text = Encoding.UTF8.GetBytes(name);
        return Parts.Exists(part =>
        {
            var rules = part.Rules.Object;
            var number = rules?.Names?.FindText(text) ?? -1;
            return number >= 0 && number < rules!.RequiredCount;
        });
    }

    /// <summary>A key in the case in which the schema declares it, or in one in which a pattern matches it.</summary>
    public string Spell(Setting setting)
    {
        var name = setting.Name;
        if (Names.TryGetValue(name, out var declared))
        {
            return declared;
        }

        return name.Length == 0 || !Parts.Exists(part => part.Rules.Object is { Patterns.Length: > 0 }) ? name : SpellForPatterns(setting);
    }

    public List<Subschema> OfProperty(string name, Setting setting)
    {
        var (found, text) = (new List<Subschema>(), Encoding.UTF8.GetBytes(name));
        foreach (var part in Parts)
        {
            if (part.Rules.Object is not { } rules)
            {
                continue;
            }

            var before = found.Count;
            if (rules.Names?.FindText(text) is >= 0 and int number && rules.Properties[number] is { } named)
            {
                found.Add(named);
            }

            foreach (var pattern in rules.Patterns)
            {
                if (conversions.Matches(pattern, text, setting))
                {
                    found.Add(pattern.Schema!);
                }
            }

            if (found.Count == before && rules.Additional is not null)
            {
                found.Add(rules.Additional);
            }
        }

        return OrUnevaluated(found, ValueKind.Object);
    }

    public List<Subschema> OfItem(int position)
    {
        var found = new List<Subschema>();
        foreach (var part in Parts)
        {
            if (part.Rules.Array?.At(position) is { } item)
            {
                found.Add(item);
            }

            if (part.Rules.Array?.Contains is { } contained)
            {
                found.Add(contained);
            }
        }

        return OrUnevaluated(found, ValueKind.Array);
    }

    private List<Subschema> OrUnevaluated(List<Subschema> found, ValueKind kind)
    {
        for (var i = 0; found.Count == 0 && i < Parts.Count; i++)
        {
            if (Parts[i].Rules.InPlace?.UnevaluatedFor(kind) is { } rest)
            {
                found.Add(rest);
            }
        }

        return found;
    }

    private string SpellForPatterns(Setting setting)
    {
        var name = setting.Name;
        var pascalCase = char.ToUpperInvariant(name[0]) + name[1..];
        var camelCase = char.ToLowerInvariant(name[0]) + name[1..];
        string[] spellings = [name, pascalCase, camelCase, name.ToLowerInvariant(), name.ToUpperInvariant()];
        return Array.Find(spellings, spelling => MatchesAnyPattern(Encoding.UTF8.GetBytes(spelling), setting)) ?? name;
    }

    private bool MatchesAnyPattern(byte[] key, Setting setting) =>
        Parts.Exists(part => Array.Exists(part.Rules.Object?.Patterns ?? [], pattern => conversions.Matches(pattern, key, setting)));

    private void AddObject(Subschema schema, ObjectRules rules)
    {
        IsDictionary |= rules.Patterns.Length > 0 || rules.Additional is { Value.Kind: not ValueKind.False };
        for (var i = 0; i < rules.Names?.Count; i++)
        {
            AddName(rules.Names[i].Text);
        }

        if (rules.Dependencies.Length > 0)
        {
            AddDependencies(schema, rules);
        }
    }

    private void AddDependencies(Subschema schema, ObjectRules rules)
    {
        foreach (var holder in rules.Dependencies)
        {
            foreach (var (key, needs) in holder.Properties)
            {
                AddName(key.Text);
                Add(schema.Tree.At(needs.Index));
                foreach (var name in needs.Items)
                {
                    AddName(name.Text);
                }
            }
        }
    }

    private void AddName(string name)
    {
        if (Names.TryAdd(name, name) && name.Contains(':'))
        {
            PathNames.Add(name);
        }
    }

    private void AddInPlace(InPlaceRules rules, SchemaClosure closure)
    {
        foreach (var reference in rules.References)
        {
            Add(closure.TargetOf(reference));
        }

        AddAll(rules.AllOf);
        AddAll(rules.AnyOf);
        AddAll(rules.OneOf);
        AddAll([rules.Then, rules.Else, rules.If]);
    }

    private void AddAll(Subschema?[]? schemas)
    {
        foreach (var schema in schemas ?? [])
        {
            Add(schema);
        }
    }

    private void Add(Subschema? schema)
    {
        if (schema is not null && known.Add(schema))
        {
            Parts.Add(schema);
        }
    }
}
