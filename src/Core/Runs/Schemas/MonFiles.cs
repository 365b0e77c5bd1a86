using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The MON files of one run, each with its imports as inputs of it. Thread-safe.</summary>
internal sealed class MonFiles(string? builtinFolder, InputSet inputs, ResultCache cache)
{
    private readonly Dictionary<string, MonAnalysis> analyses = [];
    private readonly Spellings spellings = new();
    private readonly List<Diagnostic> warnings = [];
    private MonResolver? resolver;

    /// <summary>The imports in the wrong case. While there is one, nothing is to be cached, so that the next build finds it again.</summary>
    public List<Diagnostic> Warnings
    {
        get
        {
            lock (analyses)
            {
                return warnings.Count == 0 ? [] : [.. warnings.OrderBy(warning => warning.Identity, StringComparer.Ordinal)];
            }
        }
    }

    public MonAnalysis Resolve(string path)
    {
        lock (analyses)
        {
            if (analyses.TryGetValue(path, out var known))
            {
                return known;
            }

            resolver ??= new MonResolver(builtinFolder);
        }

        var analysis = resolver.Resolve(path);
        inputs.AddRange(analysis.Inputs);
        lock (analyses)
        {
            foreach (var (import, file) in analysis.Imports)
            {
                if (spellings.Find(file, import.Text.Replace("mon:", ""), path) is { } misspelling)
                {
                    warnings.Add(misspelling.At(import.PathSpan.ToLocation()));
                }
            }

            return analyses[path] = analysis;
        }
    }

    /// <summary>A hash of a file and all that it imports. None of them is parsed while all are as an earlier run found them.</summary>
    public long Fingerprint(string path)
    {
        var key = ContentHash.Of("mon " + path + builtinFolder);
        var dependencies = cache.RecallUnchanged(key) ?? Dependencies.OfContent(Resolve(path).Inputs);
        if (Warnings.Count == 0)
        {
            cache.Keep(key, dependencies.Write);
        }

        inputs.AddRange(dependencies.Inputs);
        return dependencies.Fingerprint;
    }
}
