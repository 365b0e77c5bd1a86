using SchemaBuildTasks.Files;
using SchemaBuildTasks.Mon;

namespace SchemaBuildTasks.Runs;

/// <summary>The MON files of one run, each with its imports as inputs of it. Thread-safe.</summary>
internal sealed class MonFiles(string? builtinFolder, InputSet inputs, ResultCache cache)
{
    private readonly Dictionary<string, MonAnalysis> analyses = [];
    private MonResolver? resolver;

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
            return analyses[path] = analysis;
        }
    }

    /// <summary>A hash of a file and all that it imports. None of them is parsed while all are as an earlier run found them.</summary>
    public long Fingerprint(string path)
    {
        var key = ContentHash.Of("mon " + path + builtinFolder);
        var dependencies = cache.RecallUnchanged(key) ?? Dependencies.OfContent(Resolve(path).Inputs);
        cache.Keep(key, dependencies.Write);
        inputs.AddRange(dependencies.Inputs);
        return dependencies.Fingerprint;
    }
}
