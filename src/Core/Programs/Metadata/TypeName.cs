namespace SchemaBuildTasks.Programs;

/// <summary>A type as a signature names it. Its assembly is read only when its definition is asked for.</summary>
internal sealed class TypeName(string name, TypeName[] arguments, Func<DefinedType?>? find = null)
{
    public const string Array = "[]";

    public static readonly TypeName Unknown = new("?", []);

    /// <summary>The full name, such as <c>System.Collections.Generic.List`1</c>, or <see cref="Array"/>.</summary>
    public string Name { get; } = name;

    /// <summary>Its generic arguments, or an array's element.</summary>
    public TypeName[] Arguments { get; } = arguments;

    /// <summary>How many names it is made of. A generic type that holds ever larger forms of itself has no bound on this.</summary>
    public long Size { get; } = Math.Min(int.MaxValue, 1 + arguments.Sum(argument => argument.Size));

    public bool IsOfTheRuntime => Name.StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The type itself, or the one that it makes nullable.</summary>
    public TypeName WithoutNull => Name == "System.Nullable`1" && Arguments is [var inner] ? inner : this;

    /// <summary>Null when its assembly is not among the references.</summary>
    public DefinedType? Define() => find?.Invoke()?.With(Arguments);

    public TypeName With(TypeName[] arguments) => new(Name, arguments, find);

    public override string ToString() => Arguments.Length == 0 ? Name : $"{Name}({string.Join(",", Arguments.AsEnumerable())})";
}
