using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>A web application that refers to many assemblies. Each has a hundred methods, and every fourth binds a section.</summary>
internal static class Application
{
    private static readonly string Packs = Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "../../../packs");

    private static readonly MetadataReference[] Framework =
    [
        .. from pack in (string[])["Microsoft.NETCore.App.Ref", "Microsoft.AspNetCore.App.Ref"]
           let newest = Directory.GetDirectories(Path.Combine(Packs, pack), "10.*").Max()!
           from path in Directory.GetFiles(Path.Combine(newest, "ref"), "*.dll", SearchOption.AllDirectories)
           select MetadataReference.CreateFromFile(path),
    ];

    /// <summary>Returns its folder, after one build.</summary>
    public static string Make(Bench bench, string name, int assemblies, bool hasPackage)
    {
        var numbers = Enumerable.Range(0, assemblies).ToList();
        var references = numbers.Select(number => $"<Reference Include='{Library(bench, number)}' />");
        var calls = numbers.Select(number => $"Library{number}.Setup.Add(builder.Services);\n");
        var code = $"var builder = WebApplication.CreateBuilder(args);\n{string.Concat(calls)}builder.Build().Run();\n";
        return Bench.Built(bench.PlainProject(name, hasPackage, code, "Microsoft.NET.Sdk.Web", string.Concat(references)));
    }

    public static void Edit(string folder) => File.AppendAllText(Path.Combine(folder, "Code.cs"), "Console.WriteLine();\n");

    private static string Library(Bench bench, int number)
    {
        var path = bench[$"Library{number}.dll"];
        var setUp = number % 4 == 0 ? $"services.AddOptions<Options>().BindConfiguration(\"Library{number}\").ValidateDataAnnotations();" : "";
        var methods = Enumerable.Range(0, 100).Select(n => $"public static string M{n}(int a) => a > {n} ? M{n / 2}(a - 1) : a.ToString();");
        var source = $$"""
            using Microsoft.Extensions.DependencyInjection;
            namespace Library{{number}};
            public class Options
            {
                [System.ComponentModel.DataAnnotations.Range(1, 65535)] public int Port { get; set; }
                public System.TimeSpan Timeout { get; set; }
            }
            public static class Setup { public static void Add(IServiceCollection services) { {{setUp}} } {{string.Concat(methods)}} }
            """;
        if (!File.Exists(path))
        {
            var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
            var result = CSharpCompilation.Create($"Library{number}", [CSharpSyntaxTree.ParseText(source)], Framework, options).Emit(path);
            return result.Success ? path : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
        }

        return path;
    }
}
