using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>The files that one piece of work makes, before they are written.</summary>
internal sealed class Product(long key, RunItem item)
{
    public long Key { get; } = key;

    /// <summary>The item that asks for it.</summary>
    public RunItem Item { get; } = item;

    public SortedDictionary<string, byte[]> Files { get; } = new(Paths.Comparer);

    /// <summary>What it is made from, beyond what <see cref="Key"/> covers.</summary>
    public List<Input> Inputs { get; } = [];

    /// <summary>A folder of our own that is to hold these files and no others.</summary>
    public string? Folder { get; set; }

    public void Add(string path, byte[] content) => Files[path] = content;
}
