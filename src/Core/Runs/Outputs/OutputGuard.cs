using System.Text;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Runs;

/// <summary>Keeps an output from overwriting a file that someone wrote, such as one of the run's <paramref name="inputs"/>.</summary>
internal sealed class OutputGuard(RunRequest request, Plan plan, List<Input> inputs, ResultCache cache)
{
    private const string IsAnInput = "it is an input of this build, which an output may never overwrite";

    /// <summary>Why this content may not be written here; null when it may.</summary>
    public string? Objection(string path, byte[] content)
    {
        if (request.State is { } state && Paths.IsUnder(path, state.Own))
        {
            return null;
        }

        if (IsSourceOrProject(Path.GetExtension(RealPath.Behind(new FileInfo(path)).Name).ToLowerInvariant()))
        {
            return "that is the name of a source or project file, and the output is JSON";
        }

        var existing = Input.Stamp(path);
        if (!existing.IsFile)
        {
            return null;
        }

        if (!inputs.Exists(input => IsSameFile(input, existing)))
        {
            var isSafe = !MayBeHandWritten(path) || IsProvenOwn(path, content);
            return isSafe ? null : "the file that is there was not written by this build; delete it if it may be replaced";
        }

        if (!MayBeGeneratedData(path))
        {
            return IsAnInput;
        }

        return IsProvenOwn(path, content) ? null : IsAnInput + "; if an earlier build wrote it, delete it";
    }

    /// <summary>Notes what was written, and keeps what is known of the outputs that this run did not write.</summary>
    public void RememberOwnContent(List<Input> written)
    {
        foreach (var output in written)
        {
            cache.Keep(KeyOf(output.Path, output.Hash), _ => { });
        }

        foreach (var path in plan.Outputs.Origins.Keys.Except(written.Select(output => output.Path)).Where(File.Exists))
        {
            IsOwn(path, StateFile.TryRead(path) ?? []);
        }
    }

    private static long KeyOf(string path, long content) => ContentHash.Combine(ContentHash.Of("own " + path), content);

    // Git converts the file that an output is made from too, and with it each string of several lines.
    private static string WithoutCarriageReturns(byte[] json) =>
        Encoding.Latin1.GetString(CommittedFile.WithLineFeeds(json)).Replace(@"\r\n", @"\n");

    private static bool IsSourceOrProject(string extension) =>
        extension is ".cs" or ".fs" or ".vb" or ".props" or ".targets" or ".sln" or ".slnx"
        || extension.EndsWith("proj", StringComparison.Ordinal);

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static bool IsJson(string path) =>
        FileBytes.Read(path) is not [_, ..] bytes || DocumentReader.Read(path, bytes, DataFormat.Json).Count > 0;

    private static bool IsSameFile(Input input, Input file) =>
        input.IsFile && (Paths.Comparer.Equals(input.Path, file.Path) || (input.Agrees(file) && IsSameFile(input.Path, file.Path)));

    private static bool IsSameFile(string one, string other) => Paths.Comparer.Equals(RealPath.Of(one), RealPath.Of(other));

    private bool MayBeHandWritten(string path)
    {
        if (plan.Outputs.Doubtful.Contains(path) || Paths.Comparer.Equals(path, request.SettingsSchema?.Path))
        {
            return true;
        }

        var real = RealPath.Behind(new FileInfo(path)).FullName;
        if (Paths.IsUnderAny(real, request.BuildFolders))
        {
            return false;
        }

        // A committed output looks like any other JSON, so only its kind can be held against it.
        return Paths.Comparer.Equals(path, request.ErrorLog?.Path)
            ? !HasExtension(real, ".sarif")
            : Paths.Comparer.Equals(real, request.LockFile) || !(HasExtension(real, ".json") || IsJson(path));
    }

    /// <summary>
    /// Whether an output is read only to be checked, or as the layer under another settings file, and not to make itself.
    /// </summary>
    private bool MayBeGeneratedData(string path) =>
        plan.Outputs.Origins.TryGetValue(path, out var origin) && !IsSameFile(origin, path)
        && (WellKnownFiles.IsAppSettings(path) || plan.Files.Exists(file => Paths.Comparer.Equals(file.Path, path)));

    private bool IsProvenOwn(string path, byte[] newContent)
    {
        var old = AtomicFile.Read(path);
        return WithoutCarriageReturns(old) == WithoutCarriageReturns(newContent) || IsOwn(path, old);
    }

    private bool IsOwn(string path, byte[] content)
    {
        if (Paths.Comparer.Equals(path, request.ErrorLog?.Path))
        {
            return content.Length == 0 || (content.AsSpan().IndexOf("\"runs\""u8) >= 0 && content.AsSpan().IndexOf("\"driver\""u8) >= 0);
        }

        return (Paths.Comparer.Equals(path, request.SettingsSchema?.Path) && Encoding.UTF8.GetString(content).Contains(EditorSchema.Mark))
            || WasWritten(path, content)
            || WasWritten(path, CommittedFile.WithLineFeeds(content))
            || WasWritten(path, CommittedFile.WithCarriageReturns(content));
    }

    private bool WasWritten(string path, byte[] content)
    {
        using var known = cache.Recall(KeyOf(path, ContentHash.Of(content)));
        return known is not null;
    }
}
