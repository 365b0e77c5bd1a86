using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Programs;

/// <summary>A project's assembly and its references, each read when it is first needed and then added to the inputs.</summary>
internal sealed class AssemblySet : IDisposable
{
    private readonly string ownPath;
    private readonly List<Input> inputs;
    private readonly Dictionary<string, string> pathsByName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Input> stamps = [];
    private readonly Dictionary<string, AssemblyFile?> files = [];

    /// <summary>Of several references with one name, the first counts.</summary>
    public AssemblySet(string ownPath, IReadOnlyList<string> referencePaths, List<Input> inputs)
    {
        this.ownPath = ownPath;
        this.inputs = inputs;
        foreach (var path in (string[])[ownPath, .. referencePaths])
        {
            pathsByName.TryAdd(Path.GetFileNameWithoutExtension(path), path);
        }
    }

    public string OwnPath => ownPath;

    /// <summary>Null when the project has not been compiled.</summary>
    public AssemblyFile? Own => OpenAt(ownPath);

    /// <summary>The simple names of the project's assembly and of all its references.</summary>
    public IEnumerable<string> Names => pathsByName.Keys;

    /// <summary>The types that a search has passed over, for a suggestion.</summary>
    public List<string> NamesSeen { get; } = [];

    public string? PathOf(string assemblyName) => pathsByName.GetValueOrDefault(assemblyName);

    /// <summary>Null when there is no such assembly, or it cannot be read.</summary>
    public AssemblyFile? Open(string assemblyName) => PathOf(assemblyName) is { } path ? OpenAt(path) : null;

    /// <summary>
    /// Makes a file an input. With no hash of an assembly, a compilation that leaves a schema as it was leaves its results too.
    /// </summary>
    public Input Stamp(string path)
    {
        if (!stamps.TryGetValue(path, out var stamp))
        {
            inputs.Add(stamps[path] = stamp = Input.Stamp(path));
        }

        return stamp;
    }

    /// <summary>Finds a type by its full name, in which <c>.</c> or <c>+</c> comes before a nested type's name.</summary>
    public DefinedType? Search(string name)
    {
        // An assembly is mostly named for its namespace, so few are read before the right one.
        var references = pathsByName.Values.Where(path => path != ownPath);
        var likely = references.OrderByDescending(path => name.AsSpan().CommonPrefixLength(Path.GetFileNameWithoutExtension(path)));
        foreach (var path in likely.Prepend(ownPath))
        {
            if (OpenAt(path) is not { } file)
            {
                continue;
            }

            if (file.Find(name) is { } found)
            {
                return found;
            }

            NamesSeen.AddRange(file.TypeNames(publicOnly: path != ownPath));
            Close(file);
        }

        return null;
    }

    /// <summary>Finds a type in the assembly with this simple name, or in the one that it is forwarded to.</summary>
    public DefinedType? Find(string assemblyName, string typeName)
    {
        const int MostForwards = 8;
        var file = Open(assemblyName);
        for (var forwards = 0; file is not null && forwards < MostForwards; forwards++)
        {
            if (file.Find(typeName) is { } found)
            {
                return found;
            }

            file = file.ForwardOf(typeName) is { } next ? Open(next) : null;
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

    private void Close(AssemblyFile file)
    {
        files.Remove(file.Path);
        file.Dispose();
    }

    private AssemblyFile? OpenAt(string path)
    {
        if (!files.TryGetValue(path, out var file) && path.Length > 0)
        {
            Stamp(path);
            files[path] = file = AssemblyFile.Read(path, this);
        }

        return file;
    }
}
