namespace SchemaBuildTasks.Grammars;

/// <summary>The versions from <paramref name="Since"/> on that come before <paramref name="Until"/>.</summary>
internal sealed record VersionRange(Version Since, Version Until)
{
    public static VersionRange All { get; } = new(new(0, 0), new(int.MaxValue, 0));

    public bool Covers(Version? version) => version >= Since && version < Until;

    /// <summary>A version that a grammar was not written for may take what the others refuse.</summary>
    public Flaw? Weigh(Flaw? flaw, Version? version) =>
        flaw is null || version is null || Covers(version) ? flaw : flaw with { Throws = false };
}
