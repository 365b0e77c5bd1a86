namespace SchemaBuildTasks.Programs;

/// <summary>What is known of a value without running the program.</summary>
internal abstract record AbstractValue
{
    public static readonly AbstractValue Unknown = new UnknownValue(TypeName.Unknown);
    public static readonly AbstractValue Null = new NullValue();

    public bool MayBeNull { get; init; }

    /// <summary>The type that it has at least.</summary>
    public virtual TypeName Type => TypeName.Unknown;

    /// <summary>What a branch makes of it; null when that depends on the run.</summary>
    public virtual bool? IsTrue => MayBeNull ? null : true;

    /// <summary>Whether something is lost when code that is not followed gets hold of it.</summary>
    public virtual bool IsTracked => false;

    public static AbstractValue Of(bool? truth) => truth is { } known ? new NumberValue(known ? 1 : 0) : Unknown;

    /// <summary>What is known of a value that is one or the other. Returns <paramref name="first"/> itself when that says it all.</summary>
    public static AbstractValue Join(AbstractValue first, AbstractValue second, Action<AbstractValue> lose)
    {
        switch (first, second)
        {
            case var _ when first == second:
            case (UnknownValue or EitherValue or { MayBeNull: true }, NullValue):
            case (SettingValue, TextValue):
                return first;
            case (TextValue, SettingValue):
                return second;
            case (NullValue, _):
                return second with { MayBeNull = true };
            case (_, NullValue):
                return first with { MayBeNull = true };
            case var _ when first with { MayBeNull = second.MayBeNull } == second:
                return first.MayBeNull ? first : second;
            case (EitherValue either, _):
                if (second.IsTracked && second != either.First && second != either.Second)
                {
                    lose(second);
                }

                return first;
            case ({ IsTracked: true }, _) or (_, { IsTracked: true }):
                return new EitherValue(first, second);
            default:
                return first is UnknownValue && first.Type.Equals(second.Type) ? first : Unknown;
        }
    }
}

internal sealed record UnknownValue(TypeName Declared) : AbstractValue
{
    public override TypeName Type => Declared;

    public override bool? IsTrue => null;
}

/// <summary>An unknown value that may be one of these. They count as lost only if it is used, since a dead variable loses nothing.</summary>
internal sealed record EitherValue(AbstractValue First, AbstractValue Second) : AbstractValue
{
    public override TypeName Type => First.Type.Equals(Second.Type) ? First.Type : TypeName.Unknown;

    public override bool? IsTrue => null;

    public override bool IsTracked => true;
}

internal sealed record NullValue : AbstractValue
{
    public override bool? IsTrue => false;
}

/// <summary>An integer, a boolean or a character.</summary>
internal sealed record NumberValue(int Number) : AbstractValue
{
    public override bool? IsTrue => MayBeNull ? null : Number != 0;
}

/// <summary>A string, of which parts may be unknown.</summary>
internal sealed record TextValue(string Text) : AbstractValue
{
    /// <summary>Stands for text that is not known.</summary>
    public const char Hole = '\uFFFF';

    /// <summary>Stands for the key of each child of a section in turn.</summary>
    public const char AnyKey = '\uFFFE';

    private const int Longest = 1000;

    /// <summary>The section, when this is the key of its children.</summary>
    public SectionValue? KeyIn { get; init; }

    public bool IsWhole => !Text.Contains(Hole) && !Text.Contains(AnyKey);

    public override bool IsTracked => KeyIn is not null;

    public static AbstractValue Of(string text) => text.Length <= Longest && text.Trim(Hole).Length + (text.Length == 0 ? 1 : 0) > 0
        ? new TextValue(text)
        : Unknown;

    /// <summary>A value as concatenation would write it.</summary>
    public static string Show(AbstractValue value) => value switch
    {
        TextValue { MayBeNull: false } text => text.Text,
        NullValue => "",
        _ => Hole.ToString(),
    };

    /// <summary>The text of a value that is known whole; otherwise null.</summary>
    public static string? Whole(AbstractValue? value) => value is TextValue { IsWhole: true, MayBeNull: false } text ? text.Text : null;
}

/// <summary>The result of <c>typeof</c>.</summary>
internal sealed record TypeValue(TypeName Named) : AbstractValue;

internal sealed record ObjectValue(HeapObject Object) : AbstractValue
{
    public override TypeName Type => Object.Type;

    public override bool IsTracked => true;
}

/// <summary>A delegate, or before that the address of its method.</summary>
internal sealed record DelegateValue(MethodInstance Method, AbstractValue Target, bool IsVirtual) : AbstractValue
{
    public override bool IsTracked => true;
}

/// <summary>The address of a variable of the current frame.</summary>
internal sealed record AddressValue(int Slot) : AbstractValue;
