using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What the run before the compiler leaves to the run after it. The file exists only when there is such work.</summary>
/// <param name="waiting">
/// The data files that have a check with a <c>dotnet:type:</c> schema; null when that is not known, and all are checked.
/// </param>
/// <param name="reported">What the first run has already reported or silenced.</param>
/// <param name="coverage">What it has checked.</param>
internal sealed class Deferral(HashSet<string>? waiting, List<Diagnostic> reported, Coverage coverage)
{
    public List<Diagnostic> Reported { get; } = reported;

    public Coverage Coverage { get; } = coverage;

    public static Deferral Load(RunRequest request, InputSet inputs)
    {
        var bytes = request is { IsSecondRun: true, State: { HasLostDeferral: false } state } ? Read(PathIn(state), inputs) : [];
        using var reader = StateFile.Open(bytes, ResultCache.Version);
        return reader is null
            ? new Deferral(null, [], Coverage.None())
            : new Deferral(Coverage.ReadPaths(reader), StoredDiagnostics.Read(reader), Coverage.Read(reader));
    }

    /// <summary>
    /// Returns the files as they are left, present or not, if this run is one that decides that. When one is
    /// <see cref="Input.IsUnsaved"/>, the host has to start the second run anyway, with <see cref="StateFolders.HasLostDeferral"/>.
    /// </summary>
    public List<Input> Save(RunRequest request, FileResult[] results, bool hasSettings, bool needsTypes, List<Diagnostic> diagnostics)
    {
        if (request is not { State: { } state, IsSecondRun: false })
        {
            return [];
        }

        var content = StateFile.Seal(ResultCache.Version, writer =>
        {
            var waiting = Array.FindAll(results, result => result.WaitsForCompiler);
            writer.Write(string.Join('\0', Array.ConvertAll(waiting, result => result.Path)));
            StoredDiagnostics.Write(writer, diagnostics);
            Coverage.Write(writer);
        });

        // A type that was asked for is worth compiling for. Bindings are found only when something else compiles.
        var isFollowed = IsFollowed(request, hasSettings, needsTypes);
        var mustCompile = needsTypes || (isFollowed && request.AcceptsFindings);
        return [Leave(PathIn(state), isFollowed ? content : null), Leave(Path.Combine(state.Own, "needs-types"), mustCompile ? [] : null)];
    }

    /// <summary>Whether a run leaves something to one after the compiler.</summary>
    public static bool IsFollowed(RunRequest request, bool hasSettings, bool needsTypes) =>
        request is { State: not null, IsSecondRun: false } && (needsTypes || hasSettings);

    public List<DataFile> Narrow(List<DataFile> files) => waiting is null ? files : files.FindAll(file => waiting.Contains(file.Path));

    public List<Diagnostic> Unreported(List<Diagnostic> diagnostics) =>
        Reported.Count == 0 ? diagnostics : [.. diagnostics.Except(Reported)];

    private static byte[] Read(string path, InputSet inputs)
    {
        var stamp = Input.Stamp(path);
        var bytes = StateFile.TryRead(path) ?? [];
        inputs.Add(stamp.WithContent(bytes));
        return bytes;
    }

    private static Input Leave(string path, byte[]? content)
    {
        if (content is null)
        {
            return StateFile.TryDelete(path) ? Input.Stamp(path) : Input.Unsaved(path);
        }

        return StateFile.TryWriteIfChanged(path, content) ? Input.Stamp(path).WithContent(content) : Input.Unsaved(path);
    }

    private static string PathIn(StateFolders state) => Path.Combine(state.Own, "deferred");
}
