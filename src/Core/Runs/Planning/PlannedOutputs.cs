using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The files that a request asks a run to write.</summary>
internal sealed class PlannedOutputs
{
    /// <summary>Each output, with the file that it is made from.</summary>
    public Dictionary<string, string> Origins { get; } = new(Paths.Comparer);

    /// <summary>Outputs that would be checked if they were not outputs, so that one may be written by hand.</summary>
    public HashSet<string> Doubtful { get; } = new(Paths.Comparer);

    public bool Contains(string path) => Origins.ContainsKey(path);

    /// <summary>Returns the mistake when another file has this output already.</summary>
    public Diagnostic? Add(string output, string origin, Declaration declaration, RunRequest request)
    {
        if (Origins.TryAdd(output, origin) || Paths.Comparer.Equals(Origins[output], origin))
        {
            return null;
        }

        var detail = $"several files have the OutputFile {request.Relative(output)}; give each its own, as %(Filename) does in an Update of the items";
        return Diagnostic.Error(Codes.InvalidSetting, declaration(nameof(DataItem.OutputFile)), detail);
    }
}
