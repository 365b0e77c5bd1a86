using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>A program that is both checked and run, with the binder and the JSON provider of some version of .NET.</summary>
internal sealed class RunnableProgram : AssemblyLoadContext, IDisposable
{
    private readonly Type reads;

    /// <summary>
    /// Each of <paramref name="statements"/> has <c>config</c>. The program runs them all, and a test runs one at a time.
    /// </summary>
    public RunnableProgram(
        IReadOnlyList<string> statements, string types = "", int dotnet = 10, bool isGenerated = false, string? serilog = null)
    {
        var calls = statements.Select((_, i) => $"Reads.Read{i}(config);\n");
        var methods = statements.Select((body, i) => $"public static void Read{i}(IConfiguration config) {{ {body} }}\n");
        var source = $"public static class Reads {{\n{string.Concat(methods)}}}\n{types}";
        App = new ProgramProject(string.Concat(calls), source, generator: isGenerated ? dotnet : null);
        App.Overrides.AddRange(dotnet < 10 ? FilesIn($"binders/{dotnet}") : []);
        App.Overrides.AddRange(serilog is null ? [] : FilesIn("serilog/" + serilog));
        reads = LoadFromStream(new MemoryStream(File.ReadAllBytes(App.Code.File))).GetType("Reads")!;
    }

    public ProgramProject App { get; }

    /// <summary>What the real JSON provider makes of some files, which may be marked.</summary>
    public IConfiguration Read(params string[] files)
    {
        const string Json = "Microsoft.Extensions.Configuration.Json";
        var add = LoadFromAssemblyName(new AssemblyName(Json))
            .GetType(typeof(JsonConfigurationExtensions).FullName!)!.GetMethod("AddJsonStream")!;
        var builder = new ConfigurationBuilder();
        Array.ForEach(files, file => add.Invoke(null, [builder, new MemoryStream(Encoding.UTF8.GetBytes(new MarkedText(file).Text))]));
        return builder.Build();
    }

    /// <summary>Null when the statement runs to its end.</summary>
    public Exception? Run(IConfiguration configuration, int statement = 0)
    {
        // A library then finds the program by its name.
        using var scope = EnterContextualReflection();
        return Record.Exception(() => reads.GetMethod($"Read{statement}")!.Invoke(null, [configuration]))?.GetBaseException();
    }

    public List<Diagnostic> Errors(string json) =>
        App.Settings(json).Build().Diagnostics.FindAll(found => found.Severity == Severity.Error);

    /// <summary>A file after the fixes for its one line, which a build's log does not show.</summary>
    public string Fixed(string json)
    {
        var model = App.Code.Analyse();
        var file = ConfigurationFile.Read("appsettings.json", Encoding.UTF8.GetBytes(json), DataFormat.Json);
        using var assemblies = new AssemblySet(App.Code.File, App.Code.References, []);
        var context =
            new RuleContext(model, new LayerStack([Layer.Of(file, "")]).For(""), [.. model.Reads]) { Assemblies = new(assemblies) };
        new SettingsCheck(context).Run();
        var fixes = context.Findings.Select(finding => finding.Fix).OfType<Fix>().OrderByDescending(fix => fix.Span.Column);
        return fixes.Aggregate(json, (text, fix) => text[..(fix.Span.Column - 1)] + fix.Text + text[(fix.Span.EndColumn - 1)..]);
    }

    public void Dispose() => App.Dispose();

    protected override Assembly? Load(AssemblyName assemblyName) =>
        App.Overrides.Find(path => Path.GetFileNameWithoutExtension(path) == assemblyName.Name) is { } found
            ? LoadFromAssemblyPath(found)
            : null;

    private static string[] FilesIn(string folder) => Directory.GetFiles(Path.GetFullPath(folder, AppContext.BaseDirectory));
}
