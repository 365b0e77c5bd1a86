using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Keeps an output from overwriting a file that someone wrote.</summary>
/// <param name="run">The run that writes.</param>
/// <param name="plan">Its plan.</param>
/// <param name="inputs">All that it has read.</param>
internal sealed class OutputGuard(RunContext run, Plan plan, List<Input> inputs)
{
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
        if (inputs.Exists(input => input.IsFile && (Paths.Comparer.Equals(input.Path, path) || (input.Agrees(existing) && Paths.Comparer.Equals(RealPath.Of(input.Path), RealPath.Of(path))))))
        {
            return "it is an input of this build, which an output may never overwrite";
        }

        return plan.DoubtfulOutputs.Contains(path) && existing.IsFile && File.ReadAllBytes(path) is var old && !old.AsSpan().SequenceEqual(content) && !IsOwn(path, old)
            ? "the file that is there was not written by this build; delete it if it may be replaced"
            : null;
    }

    /// <summary>Notes what was written, and keeps what is known of the outputs that this run did not write.</summary>
    public void RememberOwnContent(List<Input> written)
    {
        foreach (var output in written)
        {
            run.Memory.Keep(KeyOf(output.Path, output.Hash), _ => { });
        }

        foreach (var path in plan.DoubtfulOutputs.Where(File.Exists))
        {
            IsOwn(path, File.ReadAllBytes(path));
        }
    }

    private static long KeyOf(string path, long content) => ContentHash.Combine(ContentHash.Of("own " + path), content);

    private bool IsOwn(string path, byte[] content)
    {
        using var known = run.Memory.Recall(KeyOf(path, ContentHash.Of(content)));
        return known is not null;
    }
}
