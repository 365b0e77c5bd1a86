using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Finds what a build would tell a run about a program, from the folder that it was built or published to.</summary>
internal static class BuiltProgram
{
    public static CompiledProgram At(string path)
    {
        // The launcher has the name of the assembly.
        var assembly = Array.Find([path + ".dll", Path.ChangeExtension(path, ".dll"), path], File.Exists) ?? path;
        using (var own = new AssemblySet(assembly, [], []))
        {
            if (Directory.Exists(assembly) || own.Own?.EntryPoint is null)
            {
                throw new UsageException($"{path} is not the assembly of a .NET program; a single file or a native one cannot be read");
            }
        }

        var folder = Path.GetDirectoryName(assembly)!;
        var version = VersionOf(assembly);
        return new CompiledProgram(assembly, [.. Beside(folder), .. OfTheFramework(version)])
        {
            Folder = folder,
            Framework = version is null ? "" : ".NETCoreApp,Version=v" + version,
        };
    }

    /// <summary>Such as <c>8.0</c>.</summary>
    private static string? VersionOf(string assembly)
    {
        var options = Document.Load(Path.ChangeExtension(assembly, ".runtimeconfig.json"));
        return options.Count > 0 && options.Root["runtimeOptions"]?["tfm"]?.Text.Split('-')[0] is ['n', 'e', 't', .. var version] ? version : null;
    }

    // A self-contained program has ASP.NET Core's own code beside it, which a build does not follow either.
    private static IEnumerable<string> Beside(string folder)
    {
        var isSelfContained = File.Exists(Path.Combine(folder, "Microsoft.AspNetCore.dll"));
        return Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal)
            .Where(path => !(isSelfContained && Path.GetFileName(path).StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal)));
    }

    /// <summary>The framework's assemblies that options may take types from, as far as this machine has them.</summary>
    private static IEnumerable<string> OfTheFramework(string? version)
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var web = Path.GetFullPath(Path.Combine(runtime, "../../Microsoft.AspNetCore.App"));
        var installed = Directory.Exists(web) ? Directory.GetDirectories(web) : [];
        var same = installed.Where(path => Path.GetFileName(path).StartsWith(version + ".", StringComparison.Ordinal));
        return same.Order(StringComparer.Ordinal).TakeLast(1).Append(runtime)
            .SelectMany(folder => Directory.GetFiles(folder, "*.dll"))
            .Where(path => Platform.Owns(Path.GetFileNameWithoutExtension(path)));
    }
}
