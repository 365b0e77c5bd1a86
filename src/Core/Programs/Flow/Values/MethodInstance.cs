namespace SchemaBuildTasks.Programs;

/// <summary>A method with the generic arguments of its type and its own.</summary>
internal sealed record MethodInstance(Member Member, TypeName Owner, TypeName[] TypeArguments)
{
    public Signature Signature => Member.Signature ?? throw new BadImageFormatException("a field is called");

    public TypeName[] Parameters => Array.ConvertAll(Signature.Parameters, Substitute);

    public TypeName Result => Substitute(Signature.Result);

    /// <summary>The methods with a body that pass a test, the type's own first.</summary>
    public static List<MethodInstance> In(List<DefinedType> lineage, Predicate<DefinedMethod> test)
    {
        var found = new List<MethodInstance>();
        foreach (var type in lineage)
        {
            var methods = type.Methods.FindAll(method => method.HasBody && test(method));
            found.AddRange(methods.ConvertAll(method => new MethodInstance(method.Member, type.Name, [])));
        }

        return found;
    }

    /// <summary>The first method of this name, or null.</summary>
    public static MethodInstance? Named(List<DefinedType> lineage, string name) =>
        In(lineage, method => method.SlotName == name).FirstOrDefault();

    /// <summary>
    /// The method that a virtual call of this one runs on an object of a known type; null when the type has none at hand.
    /// </summary>
    public MethodInstance? OverrideIn(List<DefinedType> lineage)
    {
        var parameters = Parameters;
        var candidates = In(lineage, method => method.SlotName == Member.Name && (method.IsVirtual || !Signature.HasThis));
        return candidates.ConvertAll(candidate => candidate with { TypeArguments = TypeArguments }).Find(candidate =>
            candidate.Signature.HasThis == Signature.HasThis
            && candidate.Signature.GenericArity == Signature.GenericArity
            && candidate.Parameters.SequenceEqual(parameters));
    }

    public TypeName Substitute(TypeName type) => type.Substitute(Owner.Arguments, TypeArguments);

    /// <summary>What a token in this method's code stands for.</summary>
    public MethodInstance Resolve(Member named) => new(named, Substitute(named.Owner), Array.ConvertAll(named.TypeArguments, Substitute));

    public bool Equals(MethodInstance? other) =>
        other is not null && Member == other.Member && Owner.Equals(other.Owner) && TypeArguments.SequenceEqual(other.TypeArguments);

    public override int GetHashCode() => Member.GetHashCode();
}
