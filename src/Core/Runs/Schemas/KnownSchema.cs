using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>A schema as a run knows it: resolved, or only recalled as unchanged, which is enough to replay a verdict.</summary>
internal sealed class KnownSchema(long fingerprint, bool usesTypes, List<Diagnostic> diagnostics)
{
    public long Fingerprint { get; } = fingerprint;

    /// <summary>Whether it has to wait for the compiler.</summary>
    public bool UsesTypes { get; } = usesTypes;

    public List<Diagnostic> Diagnostics { get; } = diagnostics;

    public bool IsUsable { get; } = !usesTypes && !diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    public ResolvedSchema? Schema { get; init; }

    public MonType? MonType { get; init; }

    public bool IsRecalled { get; init; }

    public static KnownSchema Recalled(Footprint footprint) => new(footprint.Fingerprint, footprint.UsesTypes, []) { IsRecalled = true };
}
