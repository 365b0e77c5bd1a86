using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Keeps an output from overwriting a file that someone wrote.</summary>
/// <param name="run">The run that writes.</param>
/// <param name="plan">Its plan.</param>
/// <param name="inputs">All that it has read.</param>
internal sealed class OutputGuard(RunContext run, Plan plan, List<Input> inputs)
{
    private const string IsAnInput = "it is an input of this build, which an output may never overwrite";

    /// <summary>Why this content may not be written here; null when it may.</summary>
    public string? Objection(string path, byte[] content)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (Paths.IsUnder(path, run.Request.StateFolder))
        {
            return null;
        }

        if (extension is ".cs" or ".fs" or ".vb" or ".props" or ".targets" or ".sln" or ".slnx" || extension.EndsWith("proj", StringComparison.Ordinal))
        {
            return "that is the name of a source or project file, and the output is JSON";
        }

        var existing = Input.Stamp(path);
        var isInput = existing.IsFile && inputs.Exists(input => input.IsFile && (Paths.Comparer.Equals(input.Path, path) || (input.Agrees(existing) && IsSameFile(input.Path, path))));
        if (isInput && !MayBeGeneratedData(path))
        {
            return IsAnInput;
        }

        var needsProof = isInput || (existing.IsFile && plan.DoubtfulOutputs.Contains(path));
        return !needsProof || (File.ReadAllBytes(path) is var old && (old.AsSpan().SequenceEqual(content) || IsOwn(path, old))) ? null
            : isInput ? IsAnInput + "; if an earlier build wrote it, delete it"
            : "the file that is there was not written by this build; delete it if it may be replaced";
    }

    /// <summary>Notes what was written, and keeps what is known of the outputs that this run did not write.</summary>
    public void RememberOwnContent(List<Input> written)
    {
        foreach (var output in written)
        {
            run.Memory.Keep(KeyOf(output.Path, output.Hash), _ => { });
        }

        foreach (var path in plan.Outputs.Keys.Except(written.Select(output => output.Path)).Where(File.Exists))
        {
            IsOwn(path, File.ReadAllBytes(path));
        }
    }

    private static long KeyOf(string path, long content) => ContentHash.Combine(ContentHash.Of("own " + path), content);

    private static bool IsSameFile(string one, string other) => Paths.Comparer.Equals(RealPath.Of(one), RealPath.Of(other));

    /// <summary>Whether an output is read only to be checked, or as the layer under another settings file, and not to make itself.</summary>
    private bool MayBeGeneratedData(string path) =>
        plan.Outputs.TryGetValue(path, out var origin) && !IsSameFile(origin, path) && (plan.Find(path) is not null || WellKnownFiles.IsAppSettings(path));

    private bool IsOwn(string path, byte[] content)
    {
        if (Paths.Comparer.Equals(path, run.Settings.ErrorLog))
        {
            return content.Length == 0 || (content.AsSpan().IndexOf("\"runs\""u8) >= 0 && content.AsSpan().IndexOf("\"driver\""u8) >= 0);
        }

        using var known = run.Memory.Recall(KeyOf(path, ContentHash.Of(content)));
        return known is not null;
    }
}
