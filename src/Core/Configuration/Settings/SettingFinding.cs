using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// What a program would do about a mistake, the gravest first. A rule says which, and <see cref="Policy"/> what comes of it.
/// </summary>
internal enum Effect
{
    /// <summary>It throws, exits or refuses the value.</summary>
    Throws,

    /// <summary>It throws unless something else steps in: a handler, another source, or code that is not known.</summary>
    MayThrow,

    /// <summary>It takes the value for something that its author hardly meant.</summary>
    Misreads,

    /// <summary>It passes over the setting, and there is evidence of a slip.</summary>
    Ignores,

    /// <summary>The files alone would not do, but the value may arrive at run time; or nothing reads a key, which may be meant.</summary>
    Unproven,
}

/// <summary>What one rule has found in .NET settings.</summary>
internal sealed record SettingFinding(string Code, Effect Effect, Location Location, string Detail, string DataPath = "")
{
    public Fix? Fix { get; init; }

    public SettingFinding Adding(string words) =>
        this with { Detail = Detail + (Detail.EndsWith('?') && words is [';', ..] ? Capitalised(words) : words) };

    /// <summary>The same where the program goes on after all.</summary>
    public SettingFinding Softened(bool when) => when && Effect == Effect.Throws ? this with { Effect = Effect.MayThrow } : this;

    private static string Capitalised(string clause) => $" {char.ToUpperInvariant(clause[2])}{clause[3..]}";
}

/// <summary>The one place where what a program would do becomes a severity.</summary>
internal static class Policy
{
    /// <summary>Null for a finding that is not reported. Strict mode makes errors of the warnings later, with all the others.</summary>
    public static Diagnostic? Weigh(SettingFinding finding, bool isStrict = false, bool onlyWarns = false)
    {
        var severity = finding.Effect == Effect.Throws && !onlyWarns ? Severity.Error : Severity.Warning;
        return finding.Effect == Effect.Unproven && !isStrict
            ? null
            : new Diagnostic(finding.Code, severity, finding.Location, finding.Detail, finding.DataPath) { Fix = finding.Fix };
    }
}
