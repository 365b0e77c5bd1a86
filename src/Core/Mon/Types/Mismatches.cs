using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Reports the ways in which a value does not fit a type, each once however many aliases lead to it.</summary>
internal sealed class Mismatches(Findings findings, DataTrail trail)
{
    public void WrongType(MonValue value, MonType type, SourceSpan rule)
    {
        if (!findings.IsNew(value.Span, type.Name))
        {
            return;
        }

        var isSecret = IsSecret(value);
        var hint = value switch
        {
            ScalarValue { Enum: { } other } when other.Name == type.Name => $", which is of another type with that name, at {RuleSource.Of(other.Span)}",
            ScalarValue { Enum: null, Kind: ValueKind.String } when !isSecret && type.HasVariant(value.Text) => $"; write ${SafeText.Shorten(type.Name)}.{SafeText.Shorten(value.Text)}",
            _ => "",
        };
        Add(Codes.WrongType, value.Span, $"expected {Wording.Expected(type)}, found {Wording.Found(value, isSecret)}{hint}", rule);
    }

    public void UnknownVariant(MonValue value, MonType type)
    {
        if (findings.IsNew(value.Span, type.Name))
        {
            var isSecret = IsSecret(value);
            var hint = isSecret ? "" : findings.Suggest(value.Text, type.Variants);
            Add(Codes.ValueNotAllowed, value.Span, $"expected {Wording.Variants(type)}, found {(isSecret ? "another string" : Wording.Found(value, false))}{hint}", type.Span);
        }
    }

    public void WrongCount(MonValue array, int count, MonType type)
    {
        if (findings.IsNew(array.Span, type.Name))
        {
            var (bound, needed) = type.RepeatedItem is null ? ("exactly", type.Items.Count) : ("at least", type.Items.Count - 1);
            var hint = type is { RepeatedItem: null, Items: [var only] } && count > 1 ? $"; the type for any number of items is [{only.Name}...]" : "";
            Add(Codes.WrongCount, array.Span, $"expected {bound} {needed} {(needed == 1 ? "item" : "items")} for {type.Name}, found {count}{hint}", type.Span);
        }
    }

    public void MissingField(MonValue value, MonField field)
    {
        if (findings.IsNew(value.Heading, "missing " + field.Name))
        {
            Add(Codes.MissingProperty, value.Heading, $"the required field {SafeText.Quote(field.Name)} is missing", field.Key.Span);
        }
    }

    /// <summary>Returns the absent fields that the keys were probably meant to be, whose absence is then the same mistake.</summary>
    public HashSet<string> ExtraKeys(List<Key> keys, MonType type, bool[] isGiven)
    {
        var meant = new HashSet<string>();
        foreach (var key in keys)
        {
            var nearest = findings.IsFull ? null : findings.Nearest(key.Text, type.Fields.Where((_, i) => !isGiven[i]).Select(field => field.Name));
            if (findings.IsNew(key.Span, type.Name))
            {
                Add(Codes.PropertyNotAllowed, key.Span, $"{SafeText.Shorten(type.Name)} has no field {SafeText.Quote(key.Text)}{NearMiss.Suggest(nearest)}", type.Span);
            }

            if (nearest is not null)
            {
                meant.Add(nearest);
            }
        }

        return meant;
    }

    /// <summary>A value is secret by the keys that it is used under, and by those that it is written under.</summary>
    private bool IsSecret(MonValue value)
    {
        for (var key = value.Under; key is not null; key = key.Outer)
        {
            if (Secrets.IsSecretKey(key.Text))
            {
                return true;
            }
        }

        return trail.IsUnderSecretKey || (value.Kind == ValueKind.String && Secrets.HoldsSecret(value.Text));
    }

    private void Add(string code, SourceSpan span, string detail, SourceSpan rule) => findings.Add(code, span, $"{detail} ({RuleSource.Of(rule)})", trail.ToString());
}
