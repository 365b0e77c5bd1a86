using System.Globalization;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The step after the compiler that checks settings against what the code reads, and writes the schemas for editors.</summary>
/// <param name="Files">The result for each settings file.</param>
/// <param name="Products">The schemas for editors.</param>
/// <param name="Summary">A line for the log; null when the step was not made.</param>
internal sealed record FoundBindings(List<FileResult> Files, List<Product> Products, string? Summary)
{
    private const long SummariesKey = 1;

    public static FoundBindings Find(RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs, ResultCache cache)
    {
        if (request is not { FindsBindings: true, Program: not null })
        {
            return new([], [], null);
        }

        var key = KeyOf(request, plan);
        using var stored = cache.Recall(SummariesKey);
        using var earlier = cache.RecallUnchanged(key) is null ? null : cache.Recall(key);
        if (earlier is not null)
        {
            inputs.AddRange(Dependencies.Read(earlier).Inputs);
            return new(ReadFiles(earlier).ConvertAll(file => file.ToResult()), EditorFiles.Read(earlier).ProductsFor(request, cache), "Bindings: up to date");
        }

        var (read, assemblies) = (new InputSet(), new List<Input>());
        using var program = Analyse(request, assemblies, stored);
        var files = Check(request, plan, program, schemas, read);
        var forEditors = EditorFiles.Of(request, program, schemas, read);
        read.AddRange(assemblies);
        inputs.AddRange(read.ToList());

        cache.Keep(SummariesKey, program.Summaries.Write);
        cache.Keep(key, writer =>
        {
            new Dependencies(0, read.ToList()).Write(writer);
            Write(writer, files);
            forEditors.Write(writer);
        });
        var (reads, scanned) = (program.Found.Reads.Count, program.Summaries.Scanned.Count);
        var counts = string.Create(CultureInfo.InvariantCulture, $"{reads} reads found, {scanned} assemblies scanned");
        var outcome = program.Found.WhyNone is { } why ? "none, because " + why : counts;
        return new(files.ConvertAll(file => file.ToResult()), forEditors.ProductsFor(request, cache), "Bindings: " + outcome);
    }

    /// <summary>Each read, each that could not be followed, and how much of each file has a reader.</summary>
    public static List<string> List(RunRequest request, Plan plan, SchemaSet schemas)
    {
        using var program = Analyse(request, [], null);
        return BindingListing.Of(program, Check(request, plan, program, schemas, new InputSet()), request);
    }

    private static AnalysedProgram Analyse(RunRequest request, List<Input> inputs, BinaryReader? stored) =>
        new(new AssemblySet(request.Program!.Assembly, request.Program.References, inputs), request.PackageFolder, stored, request.Cancellation);

    private static List<BoundFile> Check(RunRequest request, Plan plan, AnalysedProgram program, SchemaSet schemas, InputSet inputs)
    {
        try
        {
            return new BindingCheck(request, plan, program, new DataFiles(request, inputs, ResultCache.None(), schemas.Mon), inputs).Run();
        }
        catch (Exception failure) when (failure is DiagnosticException || AssemblyFile.ShowsDamage(failure))
        {
            program.Found.GiveUp("a type that it binds cannot be read");
            return [];
        }
    }

    private static long KeyOf(RunRequest request, Plan plan)
    {
        var program = request.Program!;
        List<string?> parts = [program.Assembly, program.Documentation, program.Framework, .. program.References, request.SettingsSchema?.Path];
        parts.AddRange(request.Segments.ConvertAll(segment => segment.Path + segment.FilePathPattern));
        parts.Add($"{request.Strict} {request.HasDefaultItems} {request.PackageFolder}");
        foreach (var (item, origin, format, _, _, isConfiguration) in plan.Files.SelectMany(file => file.Checks))
        {
            parts.AddRange([item.Path, item.LinkedAs, item.Section, item.Schema?.Key.Namespace, .. item.Supplied]);
            parts.Add($"{(int)origin} {(int)format} {isConfiguration} {item.IsConfiguration} {item.OnlyWarns} {item.ExpectsInvalid}");
        }

        return ContentHash.Of(string.Join('\n', parts));
    }

    private static List<BoundFile> ReadFiles(BinaryReader reader) =>
    [
        .. Enumerable.Range(0, reader.ReadInt32()).Select(_ =>
            new BoundFile(reader.ReadString(), StoredDiagnostics.Read(reader), reader.ReadInt32(), 0) { MayHaveIgnoreComments = reader.ReadBoolean() }),
    ];

    private static void Write(BinaryWriter writer, List<BoundFile> files)
    {
        writer.Write(files.Count);
        foreach (var file in files)
        {
            writer.Write(file.Path);
            StoredDiagnostics.Write(writer, file.Mistakes);
            writer.Write(file.Values);
            writer.Write(file.MayHaveIgnoreComments);
        }
    }
}
