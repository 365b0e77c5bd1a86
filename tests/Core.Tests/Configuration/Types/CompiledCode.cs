using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Configuration;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>C# source, compiled to an assembly in a folder of its own.</summary>
internal sealed class CompiledCode : IDisposable
{
    private const string Usings = "using System; using System.Collections.Generic; using System.ComponentModel; "
        + "using System.ComponentModel.DataAnnotations; using Microsoft.Extensions.Configuration;\n";

    private static readonly string[] RuntimeNames =
    [
        "System.Private.CoreLib", "System.Runtime", "System.Collections", "System.ComponentModel.Annotations",
        "System.ComponentModel.TypeConverter", "System.ObjectModel", "System.Private.Uri", "System.Text.Json",
    ];

    private static readonly string[] Runtime =
    [
        .. RuntimeNames.Select(name => Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll")),
        typeof(ConfigurationKeyNameAttribute).Assembly.Location,
    ];

    private static readonly MetadataReference[] RuntimeMetadata = [.. Runtime.Select(path => MetadataReference.CreateFromFile(path))];

    private readonly ScratchFolder folder = new();

    public CompiledCode(string source, string name = "App", CompiledCode? library = null, bool optimize = false, bool referenceOnly = false)
    {
        File = folder[name + ".dll"];
        References = library is null ? Runtime : [.. Runtime, library.File];
        var level = optimize ? OptimizationLevel.Release : OptimizationLevel.Debug;
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level);
        var metadata = library is null ? RuntimeMetadata : [.. RuntimeMetadata, MetadataReference.CreateFromFile(library.File)];
        var compilation = CSharpCompilation.Create(name, [CSharpSyntaxTree.ParseText(Usings + source)], metadata, options);
        using var stream = System.IO.File.Create(File);
        var result = compilation.Emit(stream, options: new EmitOptions(metadataOnly: referenceOnly, includePrivateMembers: !referenceOnly));
        Assert.True(result.Success, string.Join("\n", result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).Take(10)));
    }

    public string File { get; }

    public string[] References { get; }

    public TypeSchemas Schemas => new(File, References);

    public void Dispose() => folder.Dispose();
}
