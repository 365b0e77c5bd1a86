namespace SchemaBuildTasks.Programs;

/// <summary>What is known of a value without running the program.</summary>
internal abstract record AbstractValue
{
    public static readonly AbstractValue Unknown = new UnknownValue(TypeName.Unknown);
    public static readonly AbstractValue Null = new NullValue();

    /// <summary>The result of a call that never returns.</summary>
    public static readonly AbstractValue Never = new ValueSet([]);

    /// <summary>The type that it has at least.</summary>
    public virtual TypeName Type => TypeName.Unknown;

    /// <summary>What a branch makes of it; null when that depends on the run.</summary>
    public virtual bool? IsTrue => true;

    /// <summary>Whether it is unknown, in whole or in part.</summary>
    public virtual bool IsVague => false;

    /// <summary>Whether it matters that code which is not followed gets hold of it.</summary>
    public virtual bool IsTracked => false;

    /// <summary>Each value that it may be.</summary>
    public virtual AbstractValue[] Members => [this];

    /// <summary>Its items, if it is a sequence that keeps none in <see cref="Memory"/>.</summary>
    public virtual ItemsValue? Items => null;

    public static AbstractValue Of(bool? truth) => truth is { } known ? new NumberValue(known ? 1 : 0) : Unknown;

    /// <summary>The same value, marked as one that the program may well never have here.</summary>
    public virtual AbstractValue AsGuess() => this;

    /// <summary>The same item of a list, after a filter that may have left it out.</summary>
    public virtual AbstractValue AsFiltered() => AsGuess();

    /// <summary>The same item of a list, where the code takes only the one at some position.</summary>
    public virtual AbstractValue AsOneOfMany() => AsFiltered();

    /// <summary>The question that comparing it with a number asks, where 0 also stands for null; null when there is none to note.</summary>
    public virtual TestValue? Is(int number) => null;
}

internal sealed record UnknownValue(TypeName Declared) : AbstractValue
{
    public override TypeName Type => Declared;

    public override bool? IsTrue => null;

    public override bool IsVague => true;
}

internal sealed record NullValue : AbstractValue
{
    public override bool? IsTrue => false;
}

/// <summary>An integer, a boolean or a character.</summary>
internal sealed record NumberValue(int Number) : AbstractValue
{
    public override bool? IsTrue => Number != 0;
}

/// <summary>
/// A boolean that is true when a question has this answer. The <see cref="Domain"/> asks it, and the engine only notes it.
/// </summary>
internal sealed record TestValue(object Question, bool Answer) : AbstractValue
{
    public override bool? IsTrue => null;

    public TestValue Negated => this with { Answer = !Answer };

    public override TestValue Is(int number) => number == 0 ? Negated : this;
}

/// <summary>The result of <c>typeof</c>.</summary>
internal sealed record TypeValue(TypeName Named, bool IsGuess = false) : AbstractValue
{
    public override AbstractValue AsGuess() => this with { IsGuess = true };
}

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

/// <summary>The address of a variable or a field; with a position, that of one of the items there.</summary>
internal sealed record AddressValue(Cell Cell, int? Position = null) : AbstractValue
{
    public override bool IsTracked => true;
}
