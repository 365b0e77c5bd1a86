namespace SchemaBuildTasks.Programs;

/// <summary>A type as a signature names it. Its assembly is read only when its definition is asked for.</summary>
internal sealed class TypeName(string name, TypeName[] arguments, string assembly = "", Func<DefinedType?>? find = null) : IEquatable<TypeName>
{
    public const string Array = "[]";

    public static readonly TypeName Unknown = new("?", []);

    private const int LargestSubstituted = 32;

    /// <summary>The full name, such as <c>System.Collections.Generic.List`1</c>, or <see cref="Array"/>.</summary>
    public string Name { get; } = name;

    /// <summary>Its generic arguments, or an array's element.</summary>
    public TypeName[] Arguments { get; } = arguments;

    /// <summary>The simple name of the assembly that it is said to be in; empty for a primitive type or an array.</summary>
    public string Assembly { get; } = assembly;

    /// <summary>How many names it is made of. A generic type that holds ever larger forms of itself has no bound on this.</summary>
    public long Size { get; } = SizeOf(arguments);

    public bool IsOfTheRuntime => Name.StartsWith("System.", StringComparison.Ordinal);

    /// <summary>Whether it is one type, and not one that depends on a generic parameter or could not be read.</summary>
    public bool IsKnown => Name is not (['!', ..] or "?") && System.Array.TrueForAll(Arguments, argument => argument.IsKnown);

    /// <summary>Whether the compiler made it, for a closure or a state machine.</summary>
    public bool IsGenerated => Name.Contains('<');

    /// <summary>The name as <c>Type.Name</c> has it.</summary>
    public string ShortName => Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>The type itself, or the one that it makes nullable.</summary>
    public TypeName WithoutNull => Name == "System.Nullable`1" && Arguments is [var inner] ? inner : this;

    /// <summary>A generic parameter, which is written <c>!0</c> for a type's and <c>!!0</c> for a method's.</summary>
    private int Position { get; init; } = -1;

    public static TypeName Parameter(int position, bool ofMethod) => new((ofMethod ? "!!" : "!") + position, []) { Position = position };

    /// <summary>Null when its assembly is not among the references.</summary>
    public DefinedType? Define() => find?.Invoke()?.With(Arguments);

    public TypeName With(TypeName[] arguments) => new(Name, arguments, Assembly, find);

    /// <summary>Puts arguments in the place of generic parameters.</summary>
    public TypeName Substitute(TypeName[] ofType, TypeName[] ofMethod)
    {
        if (Position >= 0)
        {
            var given = Name[1] == '!' ? ofMethod : ofType;
            return Position < given.Length ? given[Position] : Unknown;
        }

        var result = Arguments.Length == 0 ? this : With(System.Array.ConvertAll(Arguments, argument => argument.Substitute(ofType, ofMethod)));
        return result.Size > LargestSubstituted ? Unknown : result;
    }

    /// <summary>The name as C# writes it, without namespaces.</summary>
    public string Display() => (Name, Arguments) switch
    {
        (Array, [var item]) => item.Display() + "[]",
        ("System.Nullable`1", [var inner]) => inner.Display() + "?",
        (_, []) => ShortName,
        _ => $"{ShortName.Split('`')[0]}<{string.Join(", ", System.Array.ConvertAll(Arguments, argument => argument.Display()))}>",
    };

    public bool Equals(TypeName? other) => other is not null && Name == other.Name && Arguments.SequenceEqual(other.Arguments);

    public override bool Equals(object? obj) => Equals(obj as TypeName);

    public override int GetHashCode() => Name.GetHashCode();

    public override string ToString() => Arguments.Length == 0 ? Name : $"{Name}({string.Join(",", Arguments.AsEnumerable())})";

    private static long SizeOf(TypeName[] arguments)
    {
        long size = 1;
        foreach (var argument in arguments)
        {
            size += argument.Size;
        }

        return Math.Min(int.MaxValue, size);
    }
}
