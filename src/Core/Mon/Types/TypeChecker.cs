using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Stage four: checks a value, from MON or any other format, against a type. It recurses along the value, never along
/// the type, so the limit on nesting bounds it.
/// </summary>
/// <param name="findings">Receives the mistakes.</param>
/// <param name="trail">Leads to the value that is checked.</param>
/// <param name="budget">Limits the defaults that are filled in, and the work.</param>
/// <param name="demand">Gives the value of a default that is needed at a place, or null when it is not ready.</param>
internal sealed class TypeChecker(Findings findings, DataTrail trail, Budget budget, Func<Definition, SourceSpan, MonValue?> demand)
{
    private readonly Mismatches mismatches = new(findings, trail);

    /// <summary>When false, only the findings count, and no new value is put together.</summary>
    public bool FillsDefaults { get; init; } = true;

    /// <summary>
    /// Returns the value with its defaults filled in. What does not fit becomes invalid, so that it is not reported
    /// again through an alias. <paramref name="rule"/> is where the type is asked for.
    /// </summary>
    public MonValue Check(MonValue value, MonType type, SourceSpan rule)
    {
        if (value == MonValue.Invalid || type.Kind == MonTypeKind.Any)
        {
            return value;
        }

        Recursion.Descend();
        budget.Spend(1, value);
        if (!IsOfKind(value, type))
        {
            mismatches.WrongType(value, type, rule);
            return MonValue.Invalid;
        }

        switch (type.Kind)
        {
            case MonTypeKind.Struct:
                return CheckStruct(value, type);
            case MonTypeKind.Collection:
                return CheckCollection(value, type);
            case MonTypeKind.Enum when !type.HasVariant(value.Text):
                mismatches.UnknownVariant(value, type);
                return MonValue.Invalid;
            default:
                return value;
        }
    }

    private static bool IsOfKind(MonValue value, MonType type) => type.Kind switch
    {
        MonTypeKind.String => value.Kind == ValueKind.String && value is not ScalarValue { Enum: not null },
        MonTypeKind.Enum => value is ScalarValue scalar ? scalar.Enum?.IsSameAs(type) == true : value.Kind == ValueKind.String,
        MonTypeKind.Number => value.Kind == ValueKind.Number,
        MonTypeKind.Boolean => value.Kind is ValueKind.True or ValueKind.False,
        MonTypeKind.Null => value.Kind == ValueKind.Null,
        MonTypeKind.Object or MonTypeKind.Struct => value.Kind == ValueKind.Object,
        _ => value.Kind == ValueKind.Array,
    };

    /// <summary>The type of an item of an array whose length fits the collection.</summary>
    private static MonType ItemType(MonType collection, int position, int count) => collection.RepeatedItem is { } repeated && position >= repeated
        ? collection.Items[Math.Max(repeated, collection.Items.Count - (count - position))]
        : collection.Items[position];

    private MonValue CheckCollection(MonValue array, MonType type)
    {
        // Where items may be missing, it is known which type each has only if all have the same.
        if (array.IsPartial && type is not { Items.Count: 1, RepeatedItem: 0 })
        {
            return array;
        }

        var items = array.Items;
        if (type.RepeatedItem is null ? items.Count != type.Items.Count : items.Count < type.Items.Count - 1)
        {
            mismatches.WrongCount(array, items.Count, type);
            return MonValue.Invalid;
        }

        List<MonValue>? changed = null;
        for (var i = 0; i < items.Count; i++)
        {
            trail.Push(null, i);
            var given = items[i];
            var item = Check(given, ItemType(type, i, items.Count), type.Span);
            trail.Pop();
            if (item != given && FillsDefaults)
            {
                (changed ??= [.. items])[i] = item;
            }
        }

        budget.Spend(items.Count, array);
        return changed is null ? array : new ContainerValue(changed, array.Span, array.IsPartial);
    }

    private MonValue CheckStruct(MonValue value, MonType type)
    {
        var members = value.Members;
        budget.Spend(members.Count + type.Fields.Count, value);
        var isGiven = new bool[type.Fields.Count];
        var mark = mismatches.Mark;
        var result = new List<Member>(isGiven.Length);
        List<Key>? extras = null;
        var isChanged = false;
        for (var i = 0; i < members.Count; i++)
        {
            var member = members[i];
            if (type.IndexOf(member.Key.Text) is >= 0 and var index)
            {
                isGiven[index] = true;
                trail.Push(member.Key.Text);
                var inner = CheckField(member.Value, type.Fields[index]);
                trail.Pop();
                isChanged |= inner != member.Value;
                result.Add(inner == member.Value ? member : new Member(member.Key, inner));
            }
            else if (value is DocumentValue && trail.Depth == 0 && member.Key.Text == "$schema")
            {
                result.Add(member);
            }
            else
            {
                (extras ??= []).Add(member.Key);
            }
        }

        isChanged |= Complete(value, type, isGiven, extras, result, mark);
        return isChanged && FillsDefaults ? new ContainerValue(result, value.Span, value.Heading, value.IsPartial) : value;
    }

    private MonValue CheckField(MonValue value, MonField field)
    {
        var isNull = value != MonValue.Invalid && value.Kind == ValueKind.Null;
        var typeAllowsNull = field.Type.Kind is MonTypeKind.Any or MonTypeKind.Null;

        // A default that is invalid or not ready has the kind of null, and so lets null pass.
        var isAllowedNull = isNull && !typeAllowsNull && field.MayDefaultToNull && DefaultOf(field, value.Span).Kind == ValueKind.Null;
        return isAllowedNull ? value : Check(value, field.Type, field.Key.Span);
    }

    /// <summary>Reports the keys that are no field, and adds the fields that have no key. Returns whether there were any.</summary>
    private bool Complete(MonValue value, MonType type, bool[] isGiven, List<Key>? extras, List<Member> result, int mark)
    {
        var before = result.Count;
        var misspelt = extras is null ? null : mismatches.ExtraKeys(extras, type, isGiven, mark);

        // The members that a failed spread would have brought are neither missing nor in need of a default.
        for (var i = 0; i < isGiven.Length && !value.IsPartial; i++)
        {
            var field = type.Fields[i];
            if (isGiven[i] || (field.DefaultDefinition is not null && !FillsDefaults))
            {
                continue;
            }

            if (field.DefaultDefinition is null && misspelt?.Contains(field.Name) != true)
            {
                mismatches.MissingField(value, field, mark);
            }

            var filled = field.DefaultDefinition is null ? MonValue.Invalid : DefaultOf(field, value.Heading);
            if (FillsDefaults)
            {
                budget.Copy(filled.Extent + Extent.Of(field.Key), value.Heading, "the defaults of fields");
                result.Add(new Member(field.Key, filled));
            }
        }

        return extras is not null || result.Count > before;
    }

    private MonValue DefaultOf(MonField field, SourceSpan use) => demand(field.DefaultDefinition!, use) ?? MonValue.Invalid;
}
