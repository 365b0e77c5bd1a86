using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A compiled program and what its code reads. It holds its assemblies until it is disposed.</summary>
internal sealed class AnalysedProgram : IDisposable
{
    private readonly Symbols symbols = new();
    private readonly string? packageFolder;

    /// <summary><paramref name="stored"/> reads the <see cref="Summaries"/> of an earlier run.</summary>
    public AnalysedProgram(AssemblySet assemblies, string? packageFolder, BinaryReader? stored, CancellationToken cancellation)
    {
        this.packageFolder = packageFolder;
        Assemblies = assemblies;
        Summaries = new Summaries(assemblies, stored);
        Found = new ProgramReads(IsOwnCode, [.. Library.All.SelectMany(library => library.Methods)]);
        ProgramAnalysis.Run(assemblies, Summaries, Found, cancellation);
        Found.Reads.FindAll(read => read.Kind == ReadKind.Library).ForEach(NarrowToItsSection);
    }

    public AssemblySet Assemblies { get; }

    public Summaries Summaries { get; }

    public ProgramReads Found { get; }

    /// <summary>The user's code. Options classes may be changed in assemblies that never touch configuration, so those are in it too.</summary>
    public CodeSearch Code => field ??= new CodeSearch([.. Assemblies.Names.Where(IsOwnCode).Select(Assemblies.Open).OfType<AssemblyFile>()]);

    /// <summary>Words that end a message, such as <c> (SmtpOptions, read at Program.cs(12))</c>.</summary>
    public string NoteOn(Read read) => (read.Type, read.Site) switch
    {
        (null, null) => "",
        ({ } type, null) => $" (read as {type.Display()})",
        (var type, { } site) => $" (read{(type is null ? "" : " as " + type.Display())} at {PlaceOf(site)})",
    };

    /// <summary>The file and line of a call, with the user's own call that led there when it is in a helper.</summary>
    public string PlaceOf(CallSite site)
    {
        var place = LineOf(site);
        var caller = site.Caller;
        while (caller is not null && (!IsOwnCode(caller.Method.Assembly.Name) || symbols.LineOf(caller.Method, caller.Offset) is null))
        {
            caller = caller.Caller;
        }

        return caller is null || LineOf(caller) == place ? place : $"{place}, called from {LineOf(caller)}";
    }

    public bool IsOwnCode(string assembly)
    {
        var isMicrosofts = Platform.Owns(assembly) || assembly.StartsWith("Microsoft.", StringComparison.Ordinal) || assembly == "WindowsBase";
        var isPackage = packageFolder is null ? isMicrosofts : Assemblies.PathOf(assembly) is not { } path || IsInstalled(path, packageFolder);
        return !isPackage || assembly == Assemblies.Own?.Name;
    }

    public void Dispose()
    {
        symbols.Dispose();
        Assemblies.Dispose();
    }

    // The frameworks' assemblies are in folders such as packs/Microsoft.AspNetCore.App.Ref and Reference Assemblies.
    private static bool IsInstalled(string path, string packageFolder) => Paths.IsUnder(path, packageFolder)
        || path.Contains(".App.Ref", StringComparison.OrdinalIgnoreCase) || path.Contains("Reference Assemblies", StringComparison.Ordinal);

    // A library may be given the whole configuration, and take one section of it.
    private void NarrowToItsSection(Read read)
    {
        var key = Library.Of(read).KeyIn(read.Handover!);
        var given = new SectionValue(read.Root, string.Join(':', read.Steps));
        Found.Reads[Found.Reads.IndexOf(read)] = key is null
            ? new Read(given, ReadKind.Lost, read.Site)
            : new Read(key.Length == 0 ? given : given.Below(key), ReadKind.Library, read.Site) { Handover = read.Handover };
    }

    private string LineOf(CallSite site)
    {
        var method = site.Method;
        var owner = method.Member.Owner;
        var isGenerated = owner.IsGenerated || method.Name.Contains('<');
        return symbols.LineOf(method, site.Offset) ?? (isGenerated ? method.Assembly.Name : $"{owner.Display()}.{method.Name}");
    }
}
