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

    /// <summary>Why a part of someone else's schema is out of reach: it is on a host that is not allowed. Null when none is.</summary>
    public Diagnostic? RefusedRemote => Schema?.Closure.Trees.SelectMany(tree => tree.References)
        .Where(reference => Schema.Closure.TargetOf(reference) is null)
        .SelectMany(reference => reference.Problems)
        .FirstOrDefault(problem => problem.Code == Codes.RemoteNotAllowed);

    /// <summary>The problem for which a check goes without this schema and says nothing; null when there is none.</summary>
    public Diagnostic? ReasonToPassOver(Check check, SchemaName name) =>
        Diagnostics.Find(problem => Severities.OfSchemaProblem(problem, check, name) is null);

    public static KnownSchema Recalled(Dependencies dependencies) =>
        new(dependencies.Fingerprint, dependencies.UsesTypes, []) { IsRecalled = true };
}
