namespace SchemaBuildTasks.Grammars;

/// <summary>What the program's copy of a library says of itself.</summary>
/// <param name="Version">That of its package, not of its assembly. Null when it is not known.</param>
/// <param name="Keywords">Empty when they were not read from metadata.</param>
internal sealed record LibraryFacts(Version? Version, IReadOnlyList<string> Keywords)
{
    public static LibraryFacts Unknown { get; } = new(null, []);
}
