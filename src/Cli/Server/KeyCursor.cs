namespace SchemaBuildTasks.Cli.Server;

/// <summary>The key or value that is being written at a place in a file, whose text may still be broken.</summary>
/// <param name="Keys">The keys that lead to the object of a key, or to a value.</param>
/// <param name="IsKey">Whether it is a key.</param>
/// <param name="Start">Where the word starts, with its quote if it has one.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Word">Its text, which may be empty.</param>
internal sealed record KeyCursor(List<string> Keys, bool IsKey, int Start, int End, string Word)
{
    /// <summary>The keys that are written beside it.</summary>
    public HashSet<string> Siblings { get; init; } = [];
}
