using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Programs;

/// <summary>A project's assembly and its references, each read when it is first needed and then added to <paramref name="inputs"/>.</summary>
internal sealed class AssemblySet(string ownPath, IReadOnlyList<string> referencePaths, List<Input> inputs) : IDisposable
{
    private readonly Dictionary<string, AssemblyFile?> files = [];

    /// <summary>The types that a search has passed over, for a suggestion.</summary>
    public List<string> NamesSeen { get; } = [];

    /// <summary>Finds a type by its full name, in which <c>.</c> or <c>+</c> comes before a nested type's name.</summary>
    public DefinedType? Search(string name)
    {
        // An assembly is mostly named for its namespace, so few are read before the right one.
        var likely = referencePaths.OrderByDescending(path => name.AsSpan().CommonPrefixLength(Path.GetFileNameWithoutExtension(path)));
        foreach (var path in likely.Prepend(ownPath))
        {
            if (Open(path) is not { } file)
            {
                continue;
            }

            if (file.Find(name) is { } found)
            {
                return found;
            }

            NamesSeen.AddRange(file.TypeNames(publicOnly: path != ownPath));
            files.Remove(path);
            file.Dispose();
        }

        return null;
    }

    /// <summary>Finds a type in the assembly with this simple name, or in the one that it is forwarded to.</summary>
    public DefinedType? Find(string assemblyName, string typeName)
    {
        const int MostForwards = 8;
        for (var forwards = 0; forwards < MostForwards; forwards++)
        {
            var path = referencePaths.Prepend(ownPath).FirstOrDefault(path => Path.GetFileNameWithoutExtension(path).Equals(assemblyName, StringComparison.OrdinalIgnoreCase));
            var file = path is null ? null : Open(path);
            if (file?.ForwardOf(typeName) is not { } next)
            {
                return file?.Find(typeName);
            }

            assemblyName = next;
        }

        return null;
    }

    public void Dispose()
    {
        foreach (var file in files.Values)
        {
            file?.Dispose();
        }
    }

    private AssemblyFile? Open(string path)
    {
        if (!files.TryGetValue(path, out var file) && path.Length > 0)
        {
            // With no hash of the assembly, a compilation that leaves the schema as it was leaves its verdicts too.
            if (!inputs.Exists(input => input.Path == path))
            {
                inputs.Add(Input.Stamp(path));
            }

            files[path] = file = AssemblyFile.Read(path, this);
        }

        return file;
    }
}
