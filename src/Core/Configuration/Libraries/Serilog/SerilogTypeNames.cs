using System.Reflection;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Looks up the type, or the static member, that an argument names.</summary>
internal sealed class SerilogTypeNames(Setting argument, AssemblySet assemblies)
{
    /// <summary>Splits <c>Type::Member, Assembly</c>. Null for any other text, such as the address <c>fe80::1</c>.</summary>
    public static (string Type, string Member)? AsMember(string text)
    {
        if (text.Split(':') is not [[_, ..] owner, "", [var first, ..] rest] || !char.IsAsciiLetter(first))
        {
            return null;
        }

        var length = rest.TakeWhile(char.IsAsciiLetterOrDigit).Count();
        return (owner.Trim() + rest[length..].TrimEnd(), rest[..length]);
    }

    public SettingFinding? OfType(string text) => Find(text, SerilogMethods.Reader).Refusal;

    /// <summary>For a parameter of an abstract type, Serilog makes an object of the named class.</summary>
    public SettingFinding? OfInstance(string text)
    {
        var (type, refusal) = Find(text, "Serilog");
        return type is null || type.Methods.Exists(IsDefaultConstructor)
            ? refusal
            : Throws(
                $"Serilog cannot make a {type.Name.Display()} without arguments; give an object with the key \"type\" and its arguments");
    }

    public SettingFinding? OfMember(string owner, string member, bool takesAMethod)
    {
        var (type, refusal) = Find(owner, SerilogMethods.Reader);
        if (type is null)
        {
            return refusal;
        }

        // Serilog does not look in base classes.
        var methods = type.Methods.FindAll(method => method.IsPublic && !method.Signature.HasThis).ConvertAll(method => method.Name);
        List<string> names =
        [
            .. type.Fields.Where(field => field.IsPublic && field.Is(FieldAttributes.Static)).Select(field => field.Name),
            .. methods.Where(name => name.StartsWith("get_", StringComparison.Ordinal)).Select(name => name[4..]),
            .. takesAMethod ? methods : [],
        ];
        if (names.Contains(member))
        {
            return null;
        }

        var nearest = NearMiss.Find(member, names);
        var isSure = nearest is not null && NearMiss.Find(member, names.Where(name => name != nearest)) is null;
        return Throws($"{type.Name.Display()} has no public static member {SafeText.Quote(member)}{NearMiss.Suggest(nearest)}") with
        {
            Fix = isSure ? argument.FixValue(argument.Text!.Replace("::" + member, "::" + nearest)) : null,
        };
    }

    private static bool IsDefaultConstructor(DefinedMethod method) =>
        method.Name == ".ctor"
            && Enumerable.Range(1, method.Signature.Parameters.Length).All(n => method.ParameterAt(n)?.IsOptional == true);

    private SettingFinding Throws(string detail) => argument.AtValue(Codes.UnknownName, Effect.Throws, detail);

    /// <summary>
    /// Both are null for a name that cannot be looked up. <paramref name="implied"/> is the assembly of a name that has none.
    /// </summary>
    private (DefinedType? Type, SettingFinding? Refusal) Find(string text, string implied)
    {
        var parts = text.Split(',', StringSplitOptions.TrimEntries);
        var (name, assembly) = (parts[0], parts.Length > 1 ? parts[1] : implied);
        if (text.Contains('['))
        {
            return default;
        }

        // The runtime's types are not all in the assemblies that a program is compiled against.
        if (Platform.Owns(assembly) || name.StartsWith("System.", StringComparison.Ordinal))
        {
            var declared = assemblies.Find(assembly, name) ?? assemblies.Find("System.Runtime", name);
            return (implied == SerilogMethods.Reader ? declared : null, null);
        }

        return assemblies.Find(assembly, name) is { } type ? (type, null) : (null, NotFound(name, assembly, isQualified: parts.Length > 1));
    }

    private SettingFinding NotFound(string name, string assembly, bool isQualified)
    {
        var home = assemblies.Names.Where(other => !Platform.Owns(other))
            .FirstOrDefault(other => assemblies.Open(other)?.Find(name) is not null);
        var advice = (home, assemblies.Open(assembly)) switch
        {
            ({ }, _) => $"; end it with \", {home}\"",
            (_, null) => $", since the project does not reference {SafeText.Quote(assembly)}",
            (_, { } named) => NearMiss.Suggest(NearMiss.Find(name, named.TypeNames(publicOnly: true), 3)),
        };
        return Throws($"Serilog cannot find the type {SafeText.Quote(name)}{advice}") with
        {
            Fix = home is null || isQualified ? null : argument.FixValue($"{argument.Text!.TrimEnd()}, {home}"),
        };
    }
}
