using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SchemaBuildTasks.Tests;

/// <summary>
/// Holds Core's folders to the order that docs/maintainers/architecture.md shows. Namespaces cannot, because released types keep theirs.
/// </summary>
public sealed class LayerTests
{
    private static readonly string Core = Repository.PathOf("src/Core");

    private static readonly string[] Layers =
    [
        "Files", "Reporting", "Documents", "Grammars", "Mon", "Reading", "Deployments", "Resolution", "Validation", "Explaining",
        "Programs/Metadata", "Programs/Flow", "Programs/Summaries", "Programs/Model", "Programs/Types", "Programs/Reads",
        "Configuration/Settings", "Configuration/Reads", "Configuration/Schemas", "Configuration/Binding", "Configuration/Hosting",
        "Configuration/Libraries", "Configuration/Rules", "Configuration/Editors", "Runs", "Api",
    ];

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        var files = Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories).Where(path => FolderOf(path) is not ("bin" or "obj"))
            .ToList();
        Assert.All(files, path => Assert.Contains(FolderOf(path), Layers));
        Assert.Empty(UsesOfLaterLayers(files.ToDictionary(path => path, File.ReadAllText)));
    }

    [Fact]
    public void A_use_is_seen_within_one_namespace_and_in_a_part_of_a_class()
    {
        var uses = UsesOfLaterLayers(new Dictionary<string, string>
        {
            [Path.Combine(Core, "Files", "A.cs")] = "partial class A { A Self() => Make(); B other; }",
            [Path.Combine(Core, "Api", "B.cs")] = "partial class A { static A Make() => new A(); } class B;",
        });
        Assert.Equal(["A.cs in Files uses Make of Api", "A.cs in Files uses B of Api"], uses);
    }

    private static List<string> UsesOfLaterLayers(Dictionary<string, string> sources)
    {
        const string ImplicitUsings =
            "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic;";
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Value, path: source.Key)).ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("SchemaBuildTasks", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Core", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], libraries);
        return [.. trees.SelectMany(tree => UsesOfLaterLayers(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<string> UsesOfLaterLayers(SemanticModel model)
    {
        var file = model.SyntaxTree.FilePath;
        foreach (var name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            if (model.GetSymbolInfo(name).Symbol is { Kind: not SymbolKind.Namespace, DeclaringSyntaxReferences: [_, ..] parts } symbol)
            {
                var layer = parts.Min(part => LayerOf(part.SyntaxTree.FilePath));
                if (layer > LayerOf(file))
                {
                    yield return $"{Path.GetFileName(file)} in {FolderOf(file)} uses {symbol.Name} of {Layers[layer]}";
                }
            }
        }
    }

    private static int LayerOf(string path) => Array.IndexOf(Layers, FolderOf(path));

    /// <summary>The subfolder, where the table lists that; otherwise the folder.</summary>
    private static string FolderOf(string path)
    {
        var steps = Path.GetRelativePath(Core, path).Split(Path.DirectorySeparatorChar);
        return Layers.Contains($"{steps[0]}/{steps[1]}") ? $"{steps[0]}/{steps[1]}" : steps[0];
    }
}
