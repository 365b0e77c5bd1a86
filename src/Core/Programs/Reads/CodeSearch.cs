using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// Searches all the code of some assemblies, reached or not, for a reason to say nothing. That takes a while, so it is
/// asked only when there would otherwise be a diagnostic.
/// </summary>
internal sealed class CodeSearch(List<AssemblyFile> ownCode)
{
    private readonly Dictionary<AssemblyFile, HashSet<string>> assigned = [];

    private HashSet<string> Literals => field ??= ReadLiterals();

    /// <summary>Whether a string in the code is this key, or a path that has it. Code that reflection finds may read it.</summary>
    public bool Mentions(string key) => Literals.Contains(key);

    /// <summary>Whether code outside a constructor sets a property, as <c>PostConfigure</c> does, so that the file's value may not be the last.</summary>
    public bool Assigns(DefinedType owner, string property)
    {
        List<string> keys = [.. owner.Lineage().SelectMany(type => type.Interfaces.Append(type.Name)).Select(type => $"{type.Name}::set_{property}")];
        return ownCode.Append(owner.Assembly).Any(assembly => keys.Exists(SettersIn(assembly).Contains));
    }

    private static void AddSetters(DefinedMethod method, HashSet<string> setters)
    {
        var owner = method.Member.Owner.Name;
        foreach (var instruction in owner.StartsWith(Platform.GeneratedBinder, StringComparison.Ordinal) ? [] : method.Code)
        {
            var called = instruction.Code is ILOpCode.Call or ILOpCode.Callvirt ? method.Assembly.MemberAt(instruction.Token) : null;
            if (called?.Name is ['s', 'e', 't', '_', ..] && !(method.Name == ".ctor" && called.Owner.Name == owner))
            {
                setters.Add(called.Key);
            }
        }
    }

    private HashSet<string> SettersIn(AssemblyFile assembly)
    {
        if (assembly.HasCode && assigned.TryAdd(assembly, []))
        {
            foreach (var handle in assembly.Reader.MethodDefinitions)
            {
                AddSetters(assembly.MethodAt(handle), assigned[assembly]);
            }
        }

        return assigned.GetValueOrDefault(assembly) ?? [];
    }

    private HashSet<string> ReadLiterals()
    {
        var literals = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var reader in ownCode.ConvertAll(assembly => assembly.Reader))
        {
            for (var handle = reader.GetNextHandle(default(UserStringHandle)); !handle.IsNil; handle = reader.GetNextHandle(handle))
            {
                literals.UnionWith(reader.GetUserString(handle).Split(':'));
            }
        }

        return literals;
    }
}
