namespace SchemaBuildTasks.Resolution;

/// <summary>What the lock file records of one URL.</summary>
/// <param name="Sha256">The hash of its text; empty when the server has no such document and another one stands in for it.</param>
/// <param name="RedirectedTo">Where redirects led, which is the base of its relative references; or null.</param>
/// <param name="IsYaml">Whether it is read as YAML rather than JSON.</param>
internal sealed record LockEntry(string Sha256, string? RedirectedTo = null, bool IsYaml = false)
{
    public static LockEntry Absent { get; } = new("");

    public bool IsAbsent => Sha256.Length == 0;
}
