using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Finds what a build would tell a run about a program, from the folder that it was built or published to.</summary>
internal static class BuiltProgram
{
    private const string Web = "Microsoft.AspNetCore";

    private static string Runtime => Path.GetDirectoryName(typeof(object).Assembly.Location)!;

    public static CompiledProgram At(string path) => At(path, Path.GetFullPath("../../..", Runtime));

    /// <summary><paramref name="dotnet"/> is the folder that .NET is installed in.</summary>
    public static CompiledProgram At(string path, string dotnet)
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
        return new CompiledProgram(assembly, ReferencesOf(folder, dotnet, version))
        {
            Folder = folder,
            Framework = version is null ? "" : ".NETCoreApp,Version=v" + version,
        };
    }

    /// <summary>Such as <c>8.0</c>.</summary>
    private static string? VersionOf(string assembly)
    {
        var options = Document.Load(Path.ChangeExtension(assembly, ".runtimeconfig.json"));
        return options.Count > 0 && options.Root["runtimeOptions"]?["tfm"]?.Text.Split('-')[0] is ['n', 'e', 't', .. var version]
            ? version
            : null;
    }

    /// <summary>
    /// A build has ASP.NET Core as reference assemblies: all its types, which options may derive from, and none of its code.
    /// With no SDK, the runtime's assemblies stand in for them, less those whose code would read configuration as the host.
    /// </summary>
    private static List<string> ReferencesOf(string folder, string dotnet, string? version)
    {
        var pack = Installed(Path.Combine(dotnet, "packs", Web + ".App.Ref"), version);
        var runtime = Installed(Path.Combine(dotnet, "shared", Web + ".App"), version);
        var packed = AssembliesIn(pack is null ? null : Path.Combine(pack, "ref", "net" + version));
        var web = packed.Count > 0 ? packed : AssembliesIn(runtime).FindAll(path => !IsOfTheHost(path));
        if (web.Count == 0)
        {
            // The types of the tool's own version will do. Its configuration libraries will not, since their version decides rules.
            var other = AssembliesIn(Installed(Path.Combine(dotnet, "shared", Web + ".App"), Environment.Version.ToString(2)));
            web = other.FindAll(path => !IsOfTheHost(path) && !Platform.Owns(Path.GetFileNameWithoutExtension(path)));
        }

        // A self-contained program has the runtime's assemblies beside it.
        var names = packed.Select(Path.GetFileName).Where(name => name!.StartsWith(Web, StringComparison.Ordinal)).ToHashSet();
        var isSelfContained = File.Exists(Path.Combine(folder, Web + ".dll"));
        var beside = AssembliesIn(folder).Where(path => !isSelfContained || !(names.Contains(Path.GetFileName(path)) || IsOfTheHost(path)));
        return [.. beside, .. web, .. AssembliesIn(Runtime).Where(path => Platform.Owns(Path.GetFileNameWithoutExtension(path)))];
    }

    private static bool IsOfTheHost(string path) =>
        Path.GetFileName(path) is Web + ".dll" or Web + ".Hosting.dll" or Web + ".Hosting.Abstractions.dll";

    /// <summary>The folder of a patch of this version; null when there is none.</summary>
    private static string? Installed(string parent, string? version) => (Directory.Exists(parent) ? Directory.GetDirectories(parent) : [])
        .Where(path => Path.GetFileName(path).StartsWith(version + ".", StringComparison.Ordinal))
        .Max(StringComparer.Ordinal);

    private static List<string> AssembliesIn(string? folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal)] : [];
}
