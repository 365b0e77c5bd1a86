using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

// The keywords for arrays and objects.
internal sealed partial class Explainer
{
    private static Finding Missing(Subschema schema, string keyword, int index, string name) =>
        new(Codes.MissingProperty, index, schema, keyword) { Name = name };

    private static Finding WrongCount(Subschema schema, int index, int count, int least, int most, string one, string many)
    {
        var (prefix, bound, limit) = count < least ? ("min", "at least", least) : ("max", "at most", most);
        var keyword = prefix + char.ToUpperInvariant(many[0]) + many[1..];
        var phrase = $"{(least == most ? "exactly" : bound)} {Words.Count(limit, one, many)}";
        return Expecting(Codes.WrongCount, index, schema, keyword, phrase, count == 0 ? "none" : $"{count}");
    }

    private void AddArray(Subschema schema, ArrayRules rules, int index, List<Finding> findings)
    {
        var count = document.Nodes[index].Length;
        var isOpen = evaluator.IsOpen(index);
        if (!isOpen && (count < rules.MinItems || count > rules.MaxItems))
        {
            findings.Add(WrongCount(schema, index, count, rules.MinItems, rules.MaxItems, "item", "items"));
        }

        evaluator.Budget.Spend(rules.Unique ? document.Nodes[index].Size : count, index);
        var unique = rules.Unique && !isOpen ? new ValueTable(document, count) : null;
        var firstPositions = new List<int>();
        for (int position = 0, item = index + 1; position < count && WantsMore(findings); position++, item = document.Next(item))
        {
            var isCompared = unique is not null && !evaluator.HoldsUncertainty(item);
            if (isCompared && unique!.Add(item) is var number && number < firstPositions.Count)
            {
                var says = $"this item repeats the one at index {firstPositions[number]}, but the items must all differ";
                findings.Add(new Finding(Codes.RepeatedItem, item, schema, "uniqueItems") { Says = says });
                continue;
            }

            if (isCompared)
            {
                firstPositions.Add(position);
            }

            if (position >= rules.Prefix.Length && rules.Rest?.Rules.Types == Types.None)
            {
                var says = $"this item is one too many: the array may hold at most {Words.Count(rules.Prefix.Length, "item")}";
                findings.AddRange(count > rules.MaxItems ? [] : [new Finding(Codes.WrongCount, item, rules.Rest, "") { Says = says }]);
                break;
            }

            findings.AddRange(rules.At(position) is { } itemSchema ? Explain(itemSchema, item) : None);
        }

        if (rules.Contains is not null)
        {
            AddContains(schema, rules, index, findings);
        }
    }

    private void AddContains(Subschema schema, ArrayRules rules, int index, List<Finding> findings)
    {
        var found = evaluator.CountContained(schema, rules, index, null);
        if (found < rules.MinContains || found > rules.MaxContains)
        {
            var (bound, limit) = found < rules.MinContains ? ("at least", rules.MinContains) : ("at most", rules.MaxContains);
            var phrase = $"{bound} {Words.Count(limit, "item")} {Sketch.OfItem(evaluator, rules.Contains!)}";
            findings.Add(Expecting(Codes.MissingItem, index, schema, "contains", phrase, found == 0 ? "none" : $"{found}"));
        }
    }

    private void AddObject(Subschema schema, ObjectRules rules, int index, List<Finding> findings)
    {
        evaluator.Budget.Spend((document.Nodes[index].Length * (4L + rules.Patterns.Length)) + rules.RequiredCount, index);
        var present = new bool[rules.RequiredCount];
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            if (rules.Names?.FindKey(document, key) is >= 0 and int number && number < present.Length)
            {
                present[number] = true;
            }
            else if (rules.WarnsOfNearMisses)
            {
                // The evaluator stopped at the first mistake, and did not see the keys after it.
                evaluator.NoteNearMiss(rules, key);
            }

            if (WantsMore(findings))
            {
                AddProperty(schema, rules, index, key, findings);
            }
        }

        var (missing, isOpen) = (0, evaluator.IsOpen(index));
        for (var number = 0; number < present.Length && !isOpen; number++)
        {
            if (!present[number])
            {
                findings.Add(Missing(schema, "required", index, rules.Names![number].Text));
                missing++;
            }
        }

        // Too few properties is a mistake of its own only if adding the required ones would not mend it.
        var count = document.Nodes[index].Length;
        if ((count + missing < rules.MinProperties && !isOpen) || !evaluator.IsWithinMaxProperties(rules, index))
        {
            findings.Add(WrongCount(schema, index, count, rules.MinProperties, rules.MaxProperties, "property", "properties"));
        }

        foreach (var holder in rules.Dependencies)
        {
            AddDependencies(schema, holder, index, findings);
        }
    }

    private void AddProperty(Subschema schema, ObjectRules rules, int index, int key, List<Finding> findings)
    {
        var isExempt = evaluator.IsExemptKey(index, key);
        if (!isExempt && rules.PropertyNames is not null && Explain(rules.PropertyNames, key) is [var why, ..])
        {
            findings.Add(
                why with { Code = Codes.PropertyNotAllowed, Name = null, Says = why.Expected is null ? Finding.NotAllowed : null });
            return;
        }

        var named = rules.Names?.FindKey(document, key) is >= 0 and int number ? rules.Properties[number] : null;
        if (isExempt && named is null)
        {
            return;
        }

        foreach (var member in isExempt ? [named!] : applicable.OfProperty(schema, key))
        {
            if (member == rules.Additional && member.Rules.Types == Types.None)
            {
                findings.Add(Unknown(schema, "additionalProperties", [schema], index, key));
            }
            else
            {
                findings.AddRange(Explain(member, key + 1).Select(found => Prohibition.MoveToKey(found, key)));
            }
        }
    }

    private void AddDependencies(Subschema schema, Value holder, int index, List<Finding> findings)
    {
        foreach (var (key, needs) in holder.Properties.Where(entry => evaluator.Has(index, entry.Key)))
        {
            var found = schema.Tree.At(needs.Index) is { } dependent
                ? Explain(dependent, index).Select(one => one.Index == index ? MoveToKey(one, key) : one)
                : needs.Items.Where(IsAbsent).Select(name => Missing(schema, holder.Document.String(holder.Index - 1), index, name.Text));
            findings.AddRange(found.Select(one => one with { Condition = one.Condition ?? $"when {SafeText.Quote(key.Text)} is set" }));
        }

        bool IsAbsent(Value name) => name.Kind == ValueKind.String && !evaluator.Has(index, name) && !evaluator.IsOpen(index);

        Finding MoveToKey(Finding finding, Value name) =>
            Prohibition.MoveToKey(finding, document.Find(index, name.Document.Text(name.Index)) - 1, index);
    }

    /// <summary>A member that a failing subschema declares is that subschema's mistake, so it is not reported as unevaluated too.</summary>
    private void AddUnevaluated(Subschema schema, Subschema rest, int index, List<Finding> findings)
    {
        var around = applicable.Around([schema], index, everyBranch: false);
        var (kind, premises) = (document.Nodes[index].Kind, new Conditions(evaluator, schema, index).PremisesOf(around));
        var keys = kind == ValueKind.Object ? 1 : 0;
        if (around.Skip(1).Any(other => other.Rules.InPlace?.UnevaluatedFor(kind) is not null))
        {
            return;
        }

        evaluator.Budget.Spend((long)document.Nodes[index].Length * around.Count, index);
        var count = document.Nodes[index].Length;
        for (int position = 0, value = index + 1 + keys; position < count
            && WantsMore(findings); position++, value = document.Next(value) + keys)
        {
            var isEvaluated = kind == ValueKind.Object
                ? evaluator.IsExemptKey(index, value - 1) || around.Exists(other => applicable.OfProperty(other, value - 1).Count > 0)
                : around.Exists(other => CoversItem(other, value, position));
            if (isEvaluated)
            {
                continue;
            }

            if (rest.Rules.Types != Types.None)
            {
                findings.AddRange(Explain(rest, value));
            }
            else if (kind == ValueKind.Object)
            {
                findings.Add(Unknown(schema, "unevaluatedProperties", around, index, value - 1) with { Premises = premises });
            }
            else
            {
                const string Says = "this item is not allowed: the schema describes no item here";
                findings.Add(new Finding(Codes.WrongCount, value, schema, "unevaluatedItems") { Says = Says });
            }
        }
    }

    private bool CoversItem(Subschema schema, int item, int position) => schema.Rules.Array switch
    {
        { } rules when rules.At(position) is not null => true,
        { Contains: { } wanted } => schema.Resource.Dialect.ContainsEvaluates && evaluator.IsValid(wanted, item),
        _ => false,
    };

    private Finding Unknown(Subschema schema, string keyword, List<Subschema> declaring, int index, int key) =>
        new(Codes.PropertyNotAllowed, key, schema, keyword)
        {
            Says = Finding.NotAllowed,
            Name = suggestions.Find(declaring, index, key),
            Declaring = declaring,
        };
}
