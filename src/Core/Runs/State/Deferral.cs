using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What the run before the compiler leaves to the run after it. The file exists only when there is such work.</summary>
/// <param name="waiting">The data files that have a check with a <c>dotnet:type:</c> schema; null when there was no earlier run.</param>
/// <param name="reported">What the first run has already reported.</param>
internal sealed class Deferral(HashSet<string>? waiting, List<Diagnostic> reported)
{
    public List<Diagnostic> Reported { get; } = reported;

    public static Deferral Load(RunRequest request, InputSet inputs)
    {
        var bytes = request.IsSecondRun ? FileBytes.Read(PathIn(request.State!), inputs.Add) : null;
        using var reader = StateFile.Open(bytes ?? [], ResultCache.Version);
        return reader is null
            ? new Deferral(null, [])
            : new Deferral(new HashSet<string>(reader.ReadString().Split('\0'), Paths.Comparer), StoredDiagnostics.Read(reader));
    }

    /// <summary>Returns the file as it is left, present or not, if this run is one that decides that.</summary>
    public static List<Input> Save(RunRequest request, FileResult[] results, bool isNeeded, List<Diagnostic> reported)
    {
        if (request is not { State: { } state, IsSecondRun: false })
        {
            return [];
        }

        var path = PathIn(state);
        if (!isNeeded)
        {
            AtomicFile.DeleteIfPresent(path);
            return [Input.Stamp(path)];
        }

        var content = StateFile.Seal(ResultCache.Version, writer =>
        {
            writer.Write(string.Join('\0', results.Where(result => result.WaitsForCompiler).Select(result => result.Path)));
            StoredDiagnostics.Write(writer, reported);
        });
        AtomicFile.WriteIfChanged(path, content);
        return [Input.Stamp(path).WithContent(content)];
    }

    public List<DataFile> Narrow(List<DataFile> files) => waiting is null ? files : files.FindAll(file => waiting.Contains(file.Path));

    public List<Diagnostic> Unreported(List<Diagnostic> diagnostics) => Reported.Count == 0 ? diagnostics : [.. diagnostics.Except(Reported)];

    private static string PathIn(StateFolders state) => Path.Combine(state.Own, "deferred");
}
