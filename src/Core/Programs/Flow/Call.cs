namespace SchemaBuildTasks.Programs;

/// <summary>One call.</summary>
/// <param name="Method">What is called.</param>
/// <param name="Arguments">What it is given, starting with the receiver if it has one.</param>
/// <param name="Site">Null for the entry point.</param>
internal sealed record Call(MethodInstance Method, AbstractValue[] Arguments, CallSite? Site)
{
    public string Name => Method.Member.Name;

    public string Owner => Method.Owner.Name;

    public bool IsVirtual { get; init; }

    /// <summary>The type that has the method, for a call through a generic parameter.</summary>
    public TypeName? Constraint { get; init; }

    /// <summary>Where the receiver is, if it is a struct.</summary>
    public AddressValue? ReceiverAddress { get; init; }

    /// <summary>Whether the program makes either this call, or the same with other arguments.</summary>
    public bool IsOneOfSeveral { get; init; }

    public AbstractValue First => Arguments.Length > 0 ? Arguments[0] : AbstractValue.Unknown;

    public AbstractValue Last => Arguments.Length > 0 ? Arguments[^1] : AbstractValue.Unknown;

    /// <summary>The result when nothing is known but its type.</summary>
    public AbstractValue Unknown => new UnknownValue(Method.Result);

    /// <summary>The type that is given as the first generic argument, or else as a <c>Type</c>.</summary>
    public TypeName TypeArgument => Method.TypeArguments is [var type, ..]
        ? type
        : (ArgumentOf("System.Type") as TypeValue)?.Named ?? TypeName.Unknown;

    public static Call Of(DelegateValue callback, AbstractValue[] arguments, CallSite? site)
    {
        var signature = callback.Method.Signature;
        var takesTarget = signature.HasThis == signature.Parameters.Length <= arguments.Length
            && (signature.HasThis || callback.Target is not NullValue);
        return new Call(callback.Method, takesTarget ? [callback.Target, .. arguments] : arguments, site)
        {
            IsVirtual = callback.IsVirtual,
        };
    }

    /// <summary>The argument of the first parameter whose type has this name, or null.</summary>
    public AbstractValue? ArgumentOf(string type) => ArgumentOf(parameter => parameter.Name == type);

    public AbstractValue? ArgumentOf(Predicate<TypeName> test) => At(Array.FindIndex(Method.Signature.Parameters, test));

    /// <summary>The argument of the parameter with this name; null when there is none, or the method's assembly is not at hand.</summary>
    public AbstractValue? Argument(string name) => At(Method.Member.Definition?.PositionOf(name) ?? -1);

    public Call On(AbstractValue receiver) => this with { Arguments = [receiver, .. Arguments.Skip(1)] };

    private AbstractValue? At(int position) =>
        position < 0 ? null : Arguments.ElementAtOrDefault(position + (Method.Signature.HasThis ? 1 : 0));
}
