namespace SchemaBuildTasks.Programs;

/// <summary>A method with the generic arguments of its type and its own.</summary>
internal sealed record MethodInstance(Member Member, TypeName Owner, TypeName[] TypeArguments)
{
    public Signature Signature => Member.Signature ?? throw new BadImageFormatException("a field is called");

    public TypeName[] Parameters => Array.ConvertAll(Signature.Parameters, Substitute);

    public TypeName Result => Substitute(Signature.Result);

    public TypeName Substitute(TypeName type) => type.Substitute(Owner.Arguments, TypeArguments);

    /// <summary>What a token in this method's code stands for.</summary>
    public MethodInstance Resolve(Member named) => new(named, Substitute(named.Owner), Array.ConvertAll(named.TypeArguments, Substitute));

    public bool Equals(MethodInstance? other) =>
        other is not null && Member == other.Member && Owner.Equals(other.Owner) && TypeArguments.SequenceEqual(other.TypeArguments);

    public override int GetHashCode() => Member.GetHashCode();
}

/// <summary>An instruction, and the calls that led to it.</summary>
internal sealed record CallSite(DefinedMethod Method, int Offset, CallSite? Caller, bool IsGuarded)
{
    public int Depth { get; } = 1 + (Caller?.Depth ?? 0);
}

/// <summary>One call. <paramref name="Arguments"/> starts with the receiver, if the method has one.</summary>
/// <param name="Method">What is called.</param>
/// <param name="Arguments">What it is given.</param>
/// <param name="Site">Null when the host or dependency injection makes the call.</param>
internal sealed record MethodCall(MethodInstance Method, AbstractValue[] Arguments, CallSite? Site)
{
    public string Name => Method.Member.Name;

    public string Owner => Method.Owner.Name;

    public bool IsVirtual { get; init; }

    /// <summary>The type that has the method, for a call through a generic parameter.</summary>
    public TypeName? Constraint { get; init; }

    public AbstractValue First => Arguments.Length > 0 ? Arguments[0] : AbstractValue.Unknown;

    /// <summary>The result when nothing is known but its type.</summary>
    public AbstractValue Unknown => new UnknownValue(Method.Result);

    /// <summary>The argument of the first parameter whose type has this name, or null.</summary>
    public AbstractValue? ArgumentOf(string type) => ArgumentOf(parameter => parameter.Name == type);

    public AbstractValue? ArgumentOf(Predicate<TypeName> test) =>
        Array.FindIndex(Method.Signature.Parameters, test) is >= 0 and var index ? Arguments[index + (Method.Signature.HasThis ? 1 : 0)] : null;
}
