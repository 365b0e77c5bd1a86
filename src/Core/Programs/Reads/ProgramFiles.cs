using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// A program's assemblies, symbols and comments, and which of them are the user's own. It holds them until it is disposed.
/// </summary>
/// <param name="assemblies">The program and its references.</param>
/// <param name="packageFolder">Where packages are unpacked; null when that is not known.</param>
internal sealed class ProgramFiles(AssemblySet assemblies, string? packageFolder) : IDisposable
{
    private readonly Symbols symbols = new();
    private readonly Dictionary<string, object> isOwn = [];
    private readonly Dictionary<string, object> isNamed = [];

    public AssemblySet Assemblies => assemblies;

    /// <summary>The XML comments of the program's own assembly.</summary>
    public string? Documentation { get; init; }

    /// <summary>Such as <c>.NETCoreApp,Version=v8.0</c>.</summary>
    public string Framework { get; init; } = "";

    /// <summary>What the paths of source files are given from.</summary>
    public string RepositoryRoot { get; init; } = "";

    public List<AssemblyFile> OwnAssemblies =>
        field ??= [.. assemblies.Names.Where(IsOwnCode).Select(assemblies.Open).OfType<AssemblyFile>()];

    private HashSet<string> Projects => field ??= ReadProjects();

    public bool IsOwnCode(string assembly) =>
        (bool)(isOwn.TryGetValue(assembly, out var known) ? known : isOwn[assembly] = FindIfOwn(assembly));

    /// <summary>The major version of an assembly that the program refers to, or null.</summary>
    public int? MajorVersionOf(string assembly) => assemblies.Open(assembly)?.Reader.GetAssemblyDefinition().Version.Major;

    /// <summary>A reader that also notes, of each property, what the rest of the program says of it.</summary>
    public TypeReader NewTypeReader(Summaries summaries, Predicate<TypeName> isConverted, CancellationToken cancellation)
    {
        var comments = new XmlComments(Documentation);
        return new TypeReader(cancellation)
        {
            IsConverted = isConverted,
            IsOwnCode = IsOwnCode,
            Describe = (declared, property) => property with
            {
                Traits = property.Traits | (IsAssigned(declared, summaries) ? PropertyTraits.Assigned : 0),
                Description = comments.OfProperty(declared.Owner, declared.Name),
                Place = IsOwnCode(declared.Owner.Assembly.Name) && LineOf(declared.Getter!, 0) is { } line ? new(TextOf(line), line) : null,
            },
        };
    }

    /// <summary>Whether the user's code calls a setter, given by its <see cref="Member.Key"/>, outside that class's constructors.</summary>
    public bool Calls(string setter, Summaries summaries) => OwnAssemblies.Exists(own => summaries.Of(own.Name).Setters.Contains(setter));

    /// <summary>
    /// Whether any of the user's code, reached or not, names another assembly's method. Its type's name starts with
    /// <paramref name="owner"/>.
    /// </summary>
    public bool Names(string method, string owner = "")
    {
        var key = $"{owner}::{method}";
        return (bool)(isNamed.TryGetValue(key, out var known) ? known : isNamed[key] = OwnAssemblies.Exists(IsIn));

        bool IsIn(AssemblyFile own) => own.Reader.MemberReferences.Any(handle =>
            own.Reader.StringComparer.Equals(own.Reader.GetMemberReference(handle).Name, method)
            && own.MemberAt(handle).Owner.Name.StartsWith(owner, StringComparison.Ordinal));
    }

    /// <summary>The line of a call. For one in a helper, that of the user's own call which led there too.</summary>
    public CodePlace PlaceOf(CallSite site)
    {
        var callers = site.Chain.Skip(1).TakeWhile(caller => caller.Timing == Timing.AtOnce);
        var own = PlaceOfOne(site);
        var outer = callers.Where(caller => IsOwnCode(caller.Method.Assembly.Name)).Select(PlaceOfOne)
            .FirstOrDefault(place => place.Source is not null);
        if (outer is null || outer.Text == own.Text)
        {
            return own;
        }

        var isInHelper = site.Method.Signature.GenericArity > 0
            || site.Method.Member.Owner.Name.Contains('`')
            || !IsOwnCode(site.Method.Assembly.Name);
        return isInHelper ? outer with { Text = $"{outer}, through {own}" } : own with { Text = $"{own}, called from {outer}" };
    }

    public void Dispose()
    {
        symbols.Dispose();
        assemblies.Dispose();
    }

    // The frameworks' assemblies are in folders such as packs/Microsoft.AspNetCore.App.Ref and Reference Assemblies.
    private static bool IsInstalled(string path, string packageFolder) =>
        Paths.IsUnder(path, packageFolder)
        || path.Contains(".App.Ref", StringComparison.OrdinalIgnoreCase)
        || path.Contains("Reference Assemblies", StringComparison.Ordinal);

    private bool FindIfOwn(string assembly)
    {
        if (assemblies.PathOf(assembly) is not { } path || assembly == assemblies.Own?.Name)
        {
            return assembly == assemblies.Own?.Name;
        }

        var isMicrosofts = Platform.Owns(assembly)
            || assembly.StartsWith("Microsoft.", StringComparison.Ordinal)
            || assembly == "WindowsBase";
        return packageFolder is not null
            ? !IsInstalled(path, packageFolder)
            : Projects.Count > 0 ? Projects.Contains(assembly)
            : !isMicrosofts;
    }

    /// <summary>In an output folder, the program's <c>.deps.json</c> says which assemblies were built from projects.</summary>
    private HashSet<string> ReadProjects()
    {
        var path = assemblies.Stamp(Path.ChangeExtension(assemblies.OwnPath, ".deps.json")).Path;
        var manifest = FileBytes.Read(path) is { } bytes ? DocumentReader.Read(path, bytes, DataFormat.Json) : null;
        return manifest is not { Count: > 0 } ? [] :
        [
            .. from target in manifest.Root["targets"]?.Properties ?? []
               from library in target.Value.Properties
               where manifest.Root["libraries"]?[library.Key.Text]?["type"]?.Text == "project"
               from file in library.Value["runtime"]?.Properties ?? []
               select Path.GetFileNameWithoutExtension(file.Key.Text),
        ];
    }

    private bool IsAssigned(DeclaredProperty property, Summaries summaries) =>
        property.Setter is not null
        && property.Owner.Lineage().SelectMany(type => type.Interfaces.Append(type.Name))
            .Any(type => Calls($"{type.Name}::set_{property.Name}", summaries));

    private SourceLine? LineOf(DefinedMethod method, int offset)
    {
        if (symbols.LineOf(method, offset) is not { } line)
        {
            return null;
        }

        // The symbols may be from another system, and a deterministic build writes /_/ for the repository's root.
        var path = line.Path.Replace('\\', '/');
        var isMapped = path.StartsWith("/_/", StringComparison.Ordinal) && IsOwnCode(method.Assembly.Name);
        return line with { Path = isMapped ? Paths.Full(RepositoryRoot, path[3..]) : line.Path };
    }

    private string TextOf(SourceLine line)
    {
        var isInRepository = RepositoryRoot.Length > 0 && Path.IsPathRooted(line.Path) && Paths.IsUnder(line.Path, RepositoryRoot);
        var path = isInRepository
            ? Path.GetRelativePath(RepositoryRoot, line.Path)
            : line.Path[(line.Path.LastIndexOfAny(['/', '\\']) + 1)..];
        return $"{path.Replace('\\', '/')}({line.Line})";
    }

    private CodePlace PlaceOfOne(CallSite site) => PlaceOf(site.Method, site.Offset);

    public CodePlace PlaceOf(DefinedMethod method, int offset)
    {
        var owner = method.Member.Owner;
        return LineOf(method, offset) is { } line ? new CodePlace(TextOf(line), line)
            : new CodePlace(owner.IsGenerated || method.Name.Contains('<') ? method.Assembly.Name : $"{owner.Display()}.{method.Name}");
    }
}
