namespace SchemaBuildTasks.Programs;

/// <summary>Finds the method that a virtual call runs on an object of a known type.</summary>
internal static class Dispatch
{
    /// <summary>The first method of this name, or null.</summary>
    public static MethodInstance? Find(List<DefinedType> lineage, string name) => All(lineage, method => method.Name == name).Find(_ => true);

    /// <summary>The methods with a body that pass a test, the type's own first.</summary>
    public static List<MethodInstance> All(List<DefinedType> lineage, Predicate<DefinedMethod> test)
    {
        var found = new List<MethodInstance>();
        foreach (var type in lineage)
        {
            var methods = type.Methods.FindAll(method => method.HasBody && test(method));
            found.AddRange(methods.ConvertAll(method => new MethodInstance(method.Member, type.Name, [])));
        }

        return found;
    }

    /// <summary>Null when the type has none at hand.</summary>
    public static MethodInstance? Override(List<DefinedType> lineage, MethodInstance called)
    {
        var (name, signature, parameters) = (called.Member.Name, called.Signature, called.Parameters);
        var candidates = All(lineage, method => method.SlotName == name && (method.IsVirtual || !signature.HasThis));
        return candidates.ConvertAll(candidate => candidate with { TypeArguments = called.TypeArguments }).Find(candidate =>
            candidate.Signature.HasThis == signature.HasThis
            && candidate.Signature.GenericArity == signature.GenericArity
            && candidate.Parameters.SequenceEqual(parameters));
    }

    public static bool Implements(List<DefinedType> lineage, TypeName type) =>
        lineage.Exists(one => one.Name.Equals(type) || one.Interfaces.Contains(type));
}
