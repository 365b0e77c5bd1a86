using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

// The keywords for arrays and objects.
internal sealed partial class Evaluator
{
    /// <summary>
    /// Whether a key is no extra property: the <c>$schema</c> with which a file names its schema, or one that stands for others.
    /// </summary>
    public bool IsExemptKey(int owner, int key) =>
        (owner == Root && nodes[key + 1].Kind == ValueKind.String && Document.Text(key).SequenceEqual("$schema"u8))
            || (uncertainties is not null && IsUnknown(key));

    /// <summary>Whether an object has no more properties than it may.</summary>
    public bool IsWithinMaxProperties(ObjectRules rules, int index) =>
        nodes[index].Length <= rules.MaxProperties
        || IsOpen(index)
        || (nodes[index].Length - 1 == rules.MaxProperties && Document.Find(index, "$schema"u8) is > 0 and var value && IsExemptKey(index, value - 1));

    public bool Has(int index, Value name) => Document.Find(index, name.Document.Text(name.Index)) >= 0;

    /// <summary>The declared name that a key is so close to that it is probably a slip, or null.</summary>
    public string? NearestName(ObjectRules rules, int key)
    {
        var name = Document.String(key);
        var names = new string[rules.Names?.Count ?? 0];
        Budget.Spend(names.Length, key);
        for (var number = 0; number < names.Length; number++)
        {
            names[number] = rules.Names![number].Text;
        }

        var mostEdits = name.Length switch { < 4 => 0, < 12 => 1, _ => 2 };
        return Reporting.NearMiss.Find(name, names, mostEdits);
    }

    public void NoteNearMiss(ObjectRules rules, int key)
    {
        if (NearestName(rules, key) is not null)
        {
            MarkMayWarn(key + 1);
        }
    }

    public int CountContained(Subschema schema, ArrayRules rules, int index, bool[]? seen)
    {
        seen = schema.Resource.Dialect.ContainsEvaluates ? seen : null;
        var enough = seen is null && rules.MaxContains == int.MaxValue ? rules.MinContains : int.MaxValue;
        var (count, sure) = (0, 0);
        for (int position = 0, item = index + 1; position < nodes[index].Length && count < enough; position++, item += nodes[item].Size)
        {
            var before = guesses;
            if (IsValid(rules.Contains!, item))
            {
                count++;
                sure += guesses == before ? 1 : 0;
                seen?[position] = true;
            }
        }

        // Where there is doubt, the count is whichever suits the rule best.
        return IsOpen(index) ? rules.MinContains : Math.Clamp(rules.MinContains, sure, count);
    }

    private bool IsValidArray(Subschema schema, ArrayRules rules, int index, bool[]? seen)
    {
        var count = nodes[index].Length;
        if (!(uncertainties is not null && IsOpen(index)) && (count < rules.MinItems || count > rules.MaxItems))
        {
            return false;
        }

        Budget.Spend(count, index);
        for (int position = 0, item = index + 1; position < count
            && rules.At(position) is { } itemSchema; position++, item += nodes[item].Size)
        {
            if (!IsValid(itemSchema, item))
            {
                return false;
            }

            seen?[position] = true;
        }

        if (rules.Contains is not null
            && CountContained(schema, rules, index, seen) is var found
            && (found < rules.MinContains || found > rules.MaxContains))
        {
            return false;
        }

        return !rules.Unique || count < 2 || AreUnique(index);
    }

    /// <summary>The steps that hashing or comparing an array or object takes.</summary>
    private long StepsToCompare(int index)
    {
        long bytes = 0;
        for (int at = index, end = index + nodes[index].Size; at < end; at++)
        {
            bytes += 16 + nodes[at].Length;
        }

        return bytes >> 4;
    }

    private bool AreUnique(int index)
    {
        const int FewItems = 8;
        Budget.Spend(StepsToCompare(index) >> 1, index);
        if (uncertainties is not null && Guess(HoldsUncertainty(index)))
        {
            return IsOpen(index) || AreKnownItemsUnique(index);
        }

        var table = nodes[index].Length > FewItems ? new ValueTable(Document, nodes[index].Length) : null;
        for (int position = 0, item = index + 1; position < nodes[index].Length; position++, item += nodes[item].Size)
        {
            if (table is not null && table.Add(item) != position)
            {
                return false;
            }

            for (var earlier = index + 1; table is null && earlier < item; earlier += nodes[earlier].Size)
            {
                if (ValueTable.AreEqual(Document, earlier, Document, item))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool IsValidObject(Subschema schema, ObjectRules rules, int index, bool[]? seen)
    {
        var count = nodes[index].Length;
        var isOpen = uncertainties is not null && IsOpen(index);
        if ((!isOpen && (count < rules.MinProperties || count < rules.RequiredCount))
            || (count > rules.MaxProperties && !IsWithinMaxProperties(rules, index)))
        {
            return false;
        }

        Budget.Spend(count * (1L + rules.Patterns.Length), index);
        var required = 0;
        for (int position = 0, key = index + 1; position < count; position++, key += 1 + nodes[key + 1].Size)
        {
            var evaluated = false;
            if (rules.Names?.FindKey(Document, key) is >= 0 and int number)
            {
                required += number < rules.RequiredCount ? 1 : 0;
                evaluated = rules.Properties[number] is not null;
                if (evaluated && !IsValid(rules.Properties[number]!, key + 1))
                {
                    return false;
                }
            }
            else if (rules.WarnsOfNearMisses)
            {
                NoteNearMiss(rules, key);
            }

            if ((rules.Patterns.Length > 0 || rules.PropertyNames is not null || (!evaluated && rules.Additional is not null))
                && !IsExemptKey(index, key) && !IsValidByOtherKeywords(rules, key, ref evaluated))
            {
                return false;
            }

            seen?[position] |= evaluated;
        }

        return (required >= rules.RequiredCount || isOpen)
            && (rules.Dependencies.Length == 0 || AreDependenciesMet(schema, rules, index, seen));
    }

    private bool IsValidByOtherKeywords(ObjectRules rules, int key, ref bool evaluated)
    {
        foreach (var pattern in rules.Patterns)
        {
            if (Matches(pattern, key))
            {
                evaluated = true;
                if (!IsValid(pattern.Schema!, key + 1))
                {
                    return false;
                }
            }
        }

        var isAdditional = !evaluated && rules.Additional is not null;
        evaluated |= isAdditional;
        return (!isAdditional || IsValid(rules.Additional!, key + 1)) && (rules.PropertyNames is null || IsValid(rules.PropertyNames, key));
    }

    private bool AreDependenciesMet(Subschema schema, ObjectRules rules, int index, bool[]? seen)
    {
        foreach (var holder in rules.Dependencies)
        {
            var text = holder.Document;
            Budget.Spend((long)text.Nodes[holder.Index].Size * nodes[index].Length >> 4, index);
            for (int key = holder.Index + 1, end = text.Next(holder.Index); key < end; key = text.Next(key + 1))
            {
                if (Has(index, new Value(text, key))
                    && !(schema.Tree.At(key + 1) is { } dependent ? IsValid(dependent, index, seen) : HasAll(index, new Value(text, key + 1))))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool HasAll(int index, Value names)
    {
        for (int at = names.Index + 1, end = names.Document.Next(names.Index); at < end; at = names.Document.Next(at))
        {
            if (names.Document.Nodes[at].Kind == ValueKind.String && !Has(index, new Value(names.Document, at)))
            {
                return IsOpen(index);
            }
        }

        return true;
    }

    /// <summary>Applies an <c>unevaluated</c> keyword, after which everything in the value is evaluated.</summary>
    private bool AreRestValid(Subschema rest, int index, bool[] evaluated, bool[]? seen)
    {
        Budget.Spend(evaluated.Length, index);
        var keys = nodes[index].Kind == ValueKind.Object ? 1 : 0;
        for (int position = 0, value = index + 1 + keys; position < evaluated.Length; position++, value += nodes[value].Size + keys)
        {
            if (!evaluated[position] && !(keys == 1 && IsExemptKey(index, value - 1)) && !IsValid(rest, value))
            {
                return false;
            }
        }

        seen?.AsSpan().Fill(true);
        return true;
    }
}
