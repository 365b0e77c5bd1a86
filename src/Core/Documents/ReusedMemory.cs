namespace SchemaBuildTasks.Documents;

/// <summary>
/// Room for one small file and its index, in which a thread reads one data file after another. A document that lies here
/// is good only until the next is read, so it must not outlive its file's check.
/// </summary>
/// <remarks>It halves what checking 1,000 JSON files allocates. That spares MSBuild a garbage collection, which is a quarter of the time.</remarks>
internal sealed class ReusedMemory
{
    public byte[] Bytes { get; } = new byte[1 << 16];

    public Node[] Nodes { get; } = new Node[1 << 12];
}
