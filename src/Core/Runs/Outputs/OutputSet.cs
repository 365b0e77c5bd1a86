using System.Text;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The files that a run writes. They wait until the end, when every input is known, so that none is overwritten.</summary>
internal sealed class OutputSet(RunContext run, Plan plan)
{
    private readonly List<Product> pending = [];
    private readonly List<Input> current = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Makes a product, unless its files are as the last run with this key left them. Thread-safe.</summary>
    public void Offer(long key, RunItem item, Action<Product> make)
    {
        var earlier = run.Memory.RecallFootprint(key);
        var product = new Product(key, item);
        if (earlier is null)
        {
            make(product);
        }

        lock (pending)
        {
            current.AddRange(earlier?.Inputs ?? []);
            pending.AddRange(earlier is null ? [product] : []);
        }
    }

    /// <summary>Writes what was offered, and returns it as inputs: deleting or editing an output makes it again.</summary>
    public List<Input> WriteAll(OutputGuard guard)
    {
        foreach (var product in pending.Count < 2 ? pending : [.. pending.OrderBy(product => product.Files.Keys.FirstOrDefault(), StringComparer.Ordinal)])
        {
            var isWhole = true;
            foreach (var (path, content) in product.Files)
            {
                isWhole &= TryWrite(guard, product.Item, "OutputFile", path, content, product.Inputs);
            }

            foreach (var path in product.Folder is null ? [] : Directory.GetFiles(product.Folder, "*", SearchOption.AllDirectories))
            {
                if (!product.Files.ContainsKey(path))
                {
                    File.Delete(path);
                }
            }

            if (isWhole)
            {
                run.Memory.Keep(product.Key, new Footprint(0, product.Inputs).Write);
                current.AddRange(product.Inputs);
            }
        }

        if (plan.Outputs.Count > 0 || File.Exists(CleanList))
        {
            guard.RememberOwnContent(current);
            WriteCleanList();
        }

        return current;
    }

    /// <summary>Writes a file and adds it to <paramref name="written"/>, or says at the value that names it why it cannot.</summary>
    public bool TryWrite(OutputGuard guard, RunItem item, string name, string path, byte[] content, List<Input> written)
    {
        string? problem;
        try
        {
            if ((problem = guard.Objection(path, content)) is null)
            {
                AtomicFile.WriteIfChanged(path, content);
                written.Add(Input.Stamp(path).WithContent(content));
                return true;
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            problem = failure.Message;
        }

        Diagnostics.Add(Diagnostic.Error(Codes.OutputNotWritten, run.Host.Locate(item, name), $"{run.Relative(path)} was not written: {problem}"));
        return false;
    }

    private string CleanList => Path.Combine(run.Request.StateFolder, "outputs.txt");

    // Clean deletes only what a run has written, never what an OutputFile merely names.
    private void WriteCleanList()
    {
        var written = new HashSet<string>(File.Exists(CleanList) ? File.ReadAllLines(CleanList) : [], Paths.Comparer);
        written.UnionWith(current.Select(output => output.Path));
        var lines = plan.Outputs.Keys.Where(written.Contains).Order(StringComparer.Ordinal);
        AtomicFile.WriteIfChanged(CleanList, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
    }
}
