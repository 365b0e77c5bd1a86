using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What a request asks for, with globs expanded and mistakes set aside.</summary>
internal sealed class Plan
{
    private readonly Dictionary<string, DataFile> byPath = new(Paths.Comparer);

    public List<Source> Sources { get; } = [];

    public List<SchemaPackage> Packages { get; } = [];

    public List<DataFile> Files { get; } = [];

    /// <summary>The files that the project asks a run to write, each with the file that it is made from.</summary>
    public Dictionary<string, string> Outputs { get; } = new(Paths.Comparer);

    /// <summary>Outputs that would be checked if they were not outputs, so that one may be written by hand.</summary>
    public HashSet<string> DoubtfulOutputs { get; } = new(Paths.Comparer);

    public DataFile? Find(string path) => byPath.GetValueOrDefault(path);

    public void AddOutput(string? output, string from, RunItem item, Setup setup)
    {
        if (output is not null && !Outputs.TryAdd(output, from) && !Paths.Comparer.Equals(Outputs[output], from))
        {
            setup.Error(Codes.InvalidSetting, item, "OutputFile",
                $"several files have the OutputFile {item["OutputFile"]}; give each its own, as %(Filename) does in an Update of the items");
        }
    }

    public void Add(string path, Check check)
    {
        if (!byPath.TryGetValue(path, out var file))
        {
            byPath[path] = file = new DataFile(path);
            Files.Add(file);
        }

        file.Checks.Add(check);
    }
}
