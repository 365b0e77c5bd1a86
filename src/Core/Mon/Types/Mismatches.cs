using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Reports the ways in which a value does not fit a type, each once however many aliases lead to it.</summary>
internal sealed class Mismatches(Findings findings, DataTrail trail)
{
    // A key at the wrong level is extra in one object and missing in the next. The inner object is checked first.
    private readonly List<KeyReport> keyReports = [];

    /// <summary>Taken before an object's members are checked, it tells their mistakes from earlier ones.</summary>
    public int Mark => keyReports.Count;

    public void WrongType(MonValue value, MonType type, SourceSpan rule)
    {
        if (!findings.IsNew(value.Span, type.Name))
        {
            return;
        }

        var isSecret = IsSecret(value);
        var hint = value switch
        {
            ScalarValue { Enum: { } other } when other.Name == type.Name =>
                $", which is of another type with that name, at {RuleSource.Of(other.Span)}",
            ScalarValue { Enum: null, Kind: ValueKind.String } when !isSecret && type.HasVariant(value.Text) =>
                "; write " + Wording.EnumValue(type, value.Text),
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
            var meant = hint.Length == 0 ? null : NearMiss.FindSure(value.Text, type.Variants);
            var fix = meant is null ? null : Respelling.AsText(value.Span, value.Text, meant);
            var found = isSecret ? "another string" : Wording.Found(value, false);
            Add(Codes.ValueNotAllowed, value.Span, $"expected {Wording.Variants(type)}, found {found}{hint}", type.Span, fix);
        }
    }

    public void WrongCount(MonValue array, int count, MonType type)
    {
        if (findings.IsNew(array.Span, type.Name))
        {
            var (bound, needed) = type.RepeatedItem is null ? ("exactly", type.Items.Count) : ("at least", type.Items.Count - 1);
            var expected = $"{bound} {needed} {(needed == 1 ? "item" : "items")} for {Wording.Notation(type.Name)}";
            var hint = type is { RepeatedItem: null, Items: [var only] } && count > 1
                ? "; the type for any number of items is " + Wording.Notation($"[{only.Name}...]")
                : "";
            Add(Codes.WrongCount, array.Span, $"expected {expected}, found {count}{hint}", type.Span);
        }
    }

    public void MissingField(MonValue value, MonField field, int mark)
    {
        if (!findings.IsNew(value.Heading, "missing " + field.Name))
        {
            return;
        }

        if (FindInner(mark, field.Name, Codes.PropertyNotAllowed) is { } extra)
        {
            findings.All.Remove(extra.Diagnostic);
            var detail = $"the field {SafeText.Quote(field.Name)} does not belong here; did you mean to put it one level up?";
            findings.Add(Codes.PropertyNotAllowed, extra.Span, WithRule(detail, field.Key.Span), extra.Diagnostic.DataPath);
        }
        else
        {
            Add(Codes.MissingProperty, value.Heading, $"the required field {SafeText.Quote(field.Name)} is missing", field.Key.Span);
            Remember(field.Name, value.Heading);
        }
    }

    /// <summary>Returns the absent fields that the keys were probably meant to be, whose absence is then the same mistake.</summary>
    public HashSet<string> ExtraKeys(List<Key> keys, MonType type, bool[] isGiven, int mark)
    {
        var meant = new HashSet<string>();
        foreach (var key in keys)
        {
            var nearest = findings.IsFull
                ? null
                : findings.Nearest(key.Text, type.Fields.Where((_, i) => !isGiven[i]).Select(field => field.Name));
            if (findings.IsNew(key.Span, type.Name))
            {
                var missing = nearest is null ? FindInner(mark, key.Text, Codes.MissingProperty) : null;
                var hint = NearMiss.Suggest(nearest);
                if (missing is not null && findings.All.Remove(missing.Diagnostic))
                {
                    hint = $"; did you mean to put it inside {SafeText.Quote(missing.Under!)}?";
                }

                var detail = $"{SafeText.Shorten(type.Name)} has no field {SafeText.Quote(key.Text)}{hint}";
                Add(Codes.PropertyNotAllowed, key.Span, detail, type.Span, nearest is null ? null : Renaming(key, nearest, keys, type));
                Remember(key.Text, key.Span);
            }

            if (nearest is not null)
            {
                meant.Add(nearest);
            }
        }

        return meant;
    }

    /// <summary>The fix for a key that is surely meant to be an absent field, when no other key may be meant so too.</summary>
    private Fix? Renaming(Key key, string field, List<Key> extras, MonType type)
    {
        var isSure = NearMiss.FindSure(key.Text, type.Fields.Select(one => one.Name)) == field;
        var others = extras.Where(other => !ReferenceEquals(other, key)).Select(other => other.Text);
        return isSure && findings.Nearest(field, others) is null ? Respelling.AsText(key.Span, key.Text, field) : null;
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

        if (trail.IsUnderSecretKey)
        {
            return true;
        }

        return value is DocumentValue read ? read.IsSecretAnywhere : value.Kind == ValueKind.String && Secrets.HoldsSecret(value.Text);
    }

    private static string WithRule(string detail, SourceSpan rule) => $"{detail} ({RuleSource.Of(rule)})";

    private void Add(string code, SourceSpan span, string detail, SourceSpan rule, Fix? fix = null) =>
        findings.Add(code, span, WithRule(detail, rule), trail.ToString(), fix);

    private void Remember(string name, SourceSpan span) =>
        keyReports.Add(new KeyReport(name, span, trail.Depth, trail.LastKey, findings.All[^1]));

    /// <summary>The report of a key that is extra or missing in an object directly under the current one.</summary>
    private KeyReport? FindInner(int mark, string name, string code)
    {
        var oneLevelDown = keyReports.Skip(mark).Where(report => report.Depth == trail.Depth + 1 && report.Under is not null);
        return oneLevelDown.FirstOrDefault(report => report.Name == name && report.Diagnostic.Code == code);
    }

    private sealed record KeyReport(string Name, SourceSpan Span, int Depth, string? Under, Diagnostic Diagnostic);
}
