using System.Reflection;
using System.Runtime.Loader;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// A custom resolver's assembly with its own dependencies, and with this library in place of any copy beside it. They are
/// loaded from memory for one run, so that a reused build process neither locks the files nor keeps their old code.
/// </summary>
internal sealed class ResolverLoadContext(string mainPath, List<Input> inputs) : AssemblyLoadContext(Path.GetFileName(mainPath), isCollectible: true)
{
    private readonly Assembly core = typeof(ISchemaResolver).Assembly;
    private readonly Dictionary<string, Assembly> loaded = new(Paths.Comparer);
    private AssemblyDependencyResolver? dependencies;

    /// <summary>Loads the assembly and all that it brings, since any of it can change an answer. Null when there is no such file.</summary>
    public Assembly? LoadMain()
    {
        if (LoadFile(mainPath) is not { } main)
        {
            return null;
        }

        var manifest = Input.Stamp(Path.ChangeExtension(mainPath, ".deps.json"));
        inputs.Add(manifest);
        dependencies = manifest.IsFile ? new AssemblyDependencyResolver(mainPath) : null;
        List<Assembly> reached = [main];
        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var name in reached[i].GetReferencedAssemblies())
            {
                if (Load(name) is { } assembly && GetLoadContext(assembly) == this && !reached.Contains(assembly))
                {
                    reached.Add(assembly);
                }
            }
        }

        return main;
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == core.GetName().Name)
        {
            return core;
        }

        var path = dependencies?.ResolveAssemblyToPath(assemblyName)
            ?? Path.Combine(Path.GetDirectoryName(mainPath)!, assemblyName.CultureName ?? "", assemblyName.Name + ".dll");
        if (File.Exists(path))
        {
            return LoadFile(path);
        }

        // A resolver that leaves this library out of its output leaves out the library's parsers too.
        return assemblyName.Name is "YamlDotNet" or "Tomlyn" ? GetLoadContext(core)!.LoadFromAssemblyName(assemblyName) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        dependencies?.ResolveUnmanagedDllToPath(unmanagedDllName) is { } path ? LoadUnmanagedDllFromPath(path) : 0;

    private Assembly? LoadFile(string path)
    {
        lock (loaded)
        {
            if (loaded.TryGetValue(path, out var assembly))
            {
                return assembly;
            }

            var stamp = Input.Stamp(path);
            inputs.Add(stamp);
            if (FileBytes.Read(path) is not { } image)
            {
                return null;
            }

            inputs[^1] = stamp.WithContent(image);
            var symbols = FileBytes.Read(Path.ChangeExtension(path, ".pdb"));
            return loaded[path] = LoadFromStream(new MemoryStream(image), symbols is null ? null : new MemoryStream(symbols));
        }
    }
}
