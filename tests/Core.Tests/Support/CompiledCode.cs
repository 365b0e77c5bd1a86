using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>C# source, compiled to an assembly in a folder of its own. Source with top-level statements makes a program.</summary>
internal sealed class CompiledCode : IDisposable
{
    private const string Usings = """
        global using System; global using System.Collections.Generic; global using System.ComponentModel; global using System.Linq;
        global using System.ComponentModel.DataAnnotations; global using System.Threading.Tasks; global using Microsoft.AspNetCore.Builder;
        global using Microsoft.Extensions.Configuration; global using Microsoft.Extensions.DependencyInjection;
        global using Microsoft.Extensions.Hosting; global using Microsoft.Extensions.Options;
        """;

    private static readonly string[] Installed =
    [
        .. ReferencePack("Microsoft.NETCore.App.Ref"),
        .. ReferencePack("Microsoft.AspNetCore.App.Ref"),
        .. Directory.GetFiles(AppContext.BaseDirectory, "Serilog*.dll"),
        .. Directory.GetFiles(AppContext.BaseDirectory, "Yarp*.dll"),
        Path.Combine(AppContext.BaseDirectory, "Microsoft.Extensions.DependencyModel.dll"),
    ];

    private static readonly MetadataReference[] InstalledMetadata = [.. Installed.Select(path => MetadataReference.CreateFromFile(path))];

    private readonly ScratchFolder folder = new();

    /// <summary><paramref name="generator"/> is the major version of the binding source generator, if it is to run.</summary>
    public CompiledCode(
        string source, string name = "App", CompiledCode? library = null, bool optimize = false, bool referenceOnly = false,
        int? generator = null, string[]? packages = null)
    {
        File = folder[name + ".dll"];
        string[] others = [.. packages ?? [], .. library is null ? [] : (string[])[library.File]];
        References = [.. Installed, .. others];
        var tree = CSharpSyntaxTree.ParseText(source, path: folder["Program.cs"], encoding: System.Text.Encoding.UTF8);
        var isProgram = tree.GetCompilationUnitRoot().Members.Any(member => member.IsKind(SyntaxKind.GlobalStatement));
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: optimize ? OptimizationLevel.Release : OptimizationLevel.Debug,
            deterministic: true);
        var metadata = InstalledMetadata.Concat(others.Select(path => MetadataReference.CreateFromFile(path)));
        var compilation = CSharpCompilation.Create(name, [CSharpSyntaxTree.ParseText(Usings), tree], metadata, options);
        compilation = generator is { } version ? BindingGenerator.Run(compilation, version) : compilation;
        using var stream = System.IO.File.Create(File);
        using var comments = isProgram ? System.IO.File.Create(Documentation) : null;
        var symbols = referenceOnly ? DebugInformationFormat.PortablePdb : DebugInformationFormat.Embedded;
        var result = compilation.Emit(
            stream, xmlDocumentationStream: comments, options: new(referenceOnly, symbols, includePrivateMembers: !referenceOnly));
        Assert.True(
            result.Success, string.Join("\n", result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).Take(10)));
    }

    public string File { get; }

    public string Documentation => Path.ChangeExtension(File, ".xml");

    public string[] References { get; }

    public TypeSchemas Schemas => new(File, References);

    public ProgramModel Analyse()
    {
        using var program = new ProgramFiles(new AssemblySet(File, References, []), AppContext.BaseDirectory);
        return ProgramAnalysis.Run(program, new Summaries(program.Assemblies, program.IsOwnCode, null), CancellationToken.None);
    }

    public void Dispose() => folder.Dispose();

    public static string[] ReferencePack(string name)
    {
        var packs = Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "../../../packs", name);
        var newest = Directory.GetDirectories(packs).MaxBy(path => Version.Parse(Path.GetFileName(path).Split('-')[0]))!;
        return Directory.GetFiles(Path.GetFullPath(Path.Combine(newest, "ref")), "*.dll", SearchOption.AllDirectories);
    }
}
