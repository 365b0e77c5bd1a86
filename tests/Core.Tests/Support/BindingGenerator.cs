using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Runs the real binding source generator, whose code then takes the place of the binder's.</summary>
internal static class BindingGenerator
{
    private const string Name = "Microsoft.Extensions.Configuration.Binder.SourceGeneration";

    public static CSharpCompilation Run(CSharpCompilation compilation, int version)
    {
        var pack = Path.GetDirectoryName(CompiledCode.ReferencePack("Microsoft.AspNetCore.App.Ref")[0])!;
        var folder = version < 10 ? $"{AppContext.BaseDirectory}/generators/{version}" : pack + "/../../analyzers/dotnet/cs";
        var assembly = new AssemblyLoadContext(null).LoadFromAssemblyPath(Path.GetFullPath($"{folder}/{Name}.dll"));
        var generator = (IIncrementalGenerator)Activator.CreateInstance(assembly.GetType(Name + ".ConfigurationBindingGenerator")!)!;
        var options = CSharpParseOptions.Default.WithFeatures([new("InterceptorsNamespaces", Name)]);
        var trees = compilation.SyntaxTrees.Select(tree => tree.WithRootAndOptions(tree.GetRoot(), options));
        var result = CSharpGeneratorDriver.Create([generator.AsSourceGenerator()], parseOptions: options)
            .RunGeneratorsAndUpdateCompilation(compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(trees), out var generated, out _)
            .GetRunResult();
        Assert.True(result.GeneratedTrees.Length > 0, string.Join("\n", result.Diagnostics));
        return (CSharpCompilation)generated;
    }
}
