using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The files that were written or found up to date, and why others were not. Deleting or editing one of them makes it again.
/// </summary>
internal sealed record WrittenFiles(List<Input> Written, List<Diagnostic> Problems);

/// <summary>Writes a run's outputs. That comes last, when every input is known, so that none is overwritten.</summary>
internal sealed class OutputWriter(RunRequest request, Plan plan, List<Input> inputs, ResultCache cache)
{
    private readonly OutputGuard guard = new(request, plan, inputs, cache);

    public WrittenFiles Write(List<Product> products)
    {
        var result = new WrittenFiles([], []);
        if (!request.WritesOutputs)
        {
            return result;
        }

        products.Sort((one, other) => string.CompareOrdinal(one.Files.Keys.FirstOrDefault(), other.Files.Keys.FirstOrDefault()));
        foreach (var product in products)
        {
            if (Write(product, result.Problems))
            {
                cache.Keep(product.Key, new Dependencies(0, product.Inputs).Write);
                result.Written.AddRange(product.Inputs);
            }
        }

        if (plan.Outputs.Origins.Count > 0)
        {
            guard.RememberOwnContent(result.Written);
        }

        return result;
    }

    public WrittenFiles WriteErrorLog(List<Diagnostic> diagnostics, List<Diagnostic> ofFirstRun)
    {
        var result = new WrittenFiles([], []);
        if (request is { ErrorLog: { } log, WritesOutputs: true })
        {
            // Each run asks for the log to stay as it left it. So when the first one writes it again, the second adds its part again.
            if (TryWrite(log.Path, ErrorLog.Of(request, diagnostics, ofFirstRun, inputs), result.Written) is { } problem)
            {
                result.Problems.Add(NotWritten(log.Path, problem, log.Declaration()));
            }
        }

        return result;
    }

    /// <summary>
    /// Returns why it cannot. Case counts, because a file or folder that is only written over keeps its old spelling on Windows.
    /// </summary>
    private static string? TryRemoveStrays(string folder, Product product)
    {
        var wanted = new HashSet<string>(product.Files.Keys, StringComparer.Ordinal);
        var present = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories) : [];
        foreach (var path in present.Where(path => !wanted.Contains(path)).OrderByDescending(path => path.Length))
        {
            try
            {
                AtomicFile.DeleteIfPresent(path);
                if (Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
                {
                    RetryPolicy.Full.Change(path, () => Directory.Delete(path));
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                return $"{Path.GetFileName(path)} in it cannot be deleted: {failure.Message}";
            }
        }

        return null;
    }

    /// <summary>Returns whether all of it is there now.</summary>
    private bool Write(Product product, List<Diagnostic> problems)
    {
        var before = problems.Count;
        if (product.Folder is { } folder && TryRemoveStrays(folder, product) is { } obstacle)
        {
            problems.Add(NotWritten(folder, obstacle, product.Declaration()));
        }

        foreach (var (path, content) in product.Files)
        {
            if (TryWrite(path, content, product.Inputs) is { } problem)
            {
                problems.Add(NotWritten(path, problem, product.Declaration(nameof(DataItem.OutputFile))));
            }
        }

        return problems.Count == before;
    }

    /// <summary>Writes a file and adds it to <paramref name="written"/>, or returns why it cannot.</summary>
    private string? TryWrite(string path, byte[] content, List<Input> written)
    {
        try
        {
            if (guard.Objection(path, content) is { } objection)
            {
                return objection;
            }

            var onDisk = CommittedFile.WriteIfChanged(path, content);
            written.Add(Input.Stamp(path).WithContent(onDisk));
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure.Message;
        }
    }

    private Diagnostic NotWritten(string path, string why, Location namedAt) =>
        Diagnostic.Error(Codes.OutputNotWritten, namedAt, $"{request.Relative(path)} was not written: {why}");
}
