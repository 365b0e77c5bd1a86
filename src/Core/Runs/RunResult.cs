using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What a run has to say.</summary>
/// <param name="Diagnostics">In the order in which to show them.</param>
/// <param name="Lines">
/// The other lines that the user asked for: a listing, downloads and loaded schemas. They are not yet safe to print.
/// </param>
internal sealed record RunResult(List<Diagnostic> Diagnostics, List<string> Lines)
{
    /// <summary>Null unless files were validated.</summary>
    public RunRecord? Record { get; init; }

    /// <summary>The JSON that was asked for; empty after an error.</summary>
    public byte[] Content { get; init; } = [];

    /// <summary>Null unless they were asked for, and could be worked out.</summary>
    public SettingsInEffect? Settings { get; init; }

    public bool HasErrors => Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>The diagnostics that the project has accepted.</summary>
    public List<Diagnostic> Silenced { get; init; } = [];

    /// <summary>For the baseline; null unless the request <see cref="RunRequest.AcceptsFindings"/>.</summary>
    public AcceptedFindings? Accepted { get; init; }
}

/// <summary>What a validation did, which lets a host tell when it has to be done again.</summary>
/// <param name="Summary">How many files came to what.</param>
/// <param name="Read">All that it read or looked for.</param>
/// <param name="Written">Its outputs as it left them.</param>
/// <param name="Outputs">The outputs that the request names, written or not.</param>
/// <param name="IsRepeatable">
/// Whether the same request would again give no error and the same warnings, while those files stay as they are.
/// </param>
internal sealed record RunRecord(Summary Summary, List<Input> Read, List<Input> Written, List<string> Outputs, bool IsRepeatable);
