using System.Reflection;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.Loader;
using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>One version of a package that the project downloads, loaded apart from the others.</summary>
internal sealed class RealLibrary : AssemblyLoadContext
{
    private static readonly string[] Frameworks =
        ["net10.0", "net9.0", "net8.0", "net7.0", "net6.0", "netcoreapp2.1", "netstandard2.1", "netstandard2.0"];

    private static readonly Dictionary<string, string[]> Downloads = Metadata("Downloads").Split(' ')
        .Select(download => download.Split(['[', ']', ';'], StringSplitOptions.RemoveEmptyEntries))
        .ToDictionary(words => words[0], words => words[1..], StringComparer.OrdinalIgnoreCase);

    private readonly string version;
    private readonly Assembly assembly;

    public RealLibrary(string package, string version)
    {
        this.version = version;
        var path = PathOf(package, version);
        assembly = LoadFromAssemblyPath(path);
        using var set = new AssemblySet(path, [], []);
        Facts = DriverKeywords.FactsOf(set.Own);
    }

    /// <summary>What the product reads from it.</summary>
    public LibraryFacts Facts { get; }

    /// <summary>The short string literals of its code, among which are its keywords.</summary>
    public IEnumerable<string> Literals()
    {
        using var set = new AssemblySet(assembly.Location, [], []);
        var reader = set.Own!.Reader;
        for (var handle = MetadataTokens.UserStringHandle(1); !handle.IsNil; handle = reader.GetNextHandle(handle))
        {
            var text = reader.GetUserString(handle);
            if (text.Length is > 0 and < 42 && text.All(c => char.IsAsciiLetter(c) || c is ' ' or '_' or '-'))
            {
                yield return text;
            }
        }
    }

    public static string[] VersionsOf(string package) => Downloads[package];

    public static string FolderOf(string package, string version) =>
        Path.Combine(Metadata("PackageFolder"), package.ToLowerInvariant(), version);

    public Type Type(string name) => assembly.GetType(name, throwOnError: true)!;

    public Action<string> Constructor(string type)
    {
        var constructor = Type(type).GetConstructor([typeof(string)])!;
        return text => constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [text], null);
    }

    /// <summary>A static method that takes the text and then the other arguments.</summary>
    public Action<string> Method(string type, string name, params object[] others)
    {
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var method = Type(type).GetMethod(name, Static, [typeof(string), .. others.Select(other => other.GetType())])!;
        Assert.NotNull(method);
        return text => method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [text, .. others], null);
    }

    protected override Assembly? Load(AssemblyName name) => Downloads.TryGetValue(name.Name!, out var versions)
        ? LoadFromAssemblyPath(PathOf(name.Name!, versions.Contains(version) ? version : versions[^1]))
        : null;

    private static string PathOf(string package, string version)
    {
        var root = FolderOf(package, version);
        string[] places = [Path.Combine(root, "runtimes", OperatingSystem.IsWindows() ? "win" : "unix", "lib"), Path.Combine(root, "lib")];
        var folder = places.SelectMany(_ => Frameworks, Path.Combine).First(Directory.Exists);
        return Directory.GetFiles(folder, "*.dll").MinBy(path => Path.GetFileNameWithoutExtension(path) != package)!;
    }

    private static string Metadata(string key) =>
        typeof(RealLibrary).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == key).Value!;
}
