namespace SchemaBuildTasks.Reporting;

/// <summary>How much a diagnostic matters.</summary>
public enum Severity
{
    /// <summary>The input is refused.</summary>
    Error,

    /// <summary>The input is accepted, but is probably not what its author wants.</summary>
    Warning,
}

/// <summary>What keeps a diagnostic from being shown.</summary>
internal enum Suppression
{
    None,
    Comment,
    Item,
    Baseline,
}

/// <summary>The one sure way to mend a mistake: the text to put in the place of a span, as the file's format writes it.</summary>
internal sealed record Fix(Location Span, string Text)
{
    public string Description => Text.Length == 0 ? "Remove it" : "Change to " + SafeText.Escape(SafeText.Shorten(Text));
}

/// <summary>One mistake, in one line of text, at the place where it is written.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(string code, Severity severity, Location location, string detail, string dataPath = "")
    {
        Code = code;
        Severity = severity;
        Location = location;
        Detail = SafeText.Escape(detail);
        DataPath = SafeText.Escape(dataPath);
    }

    /// <summary>The kind of mistake, such as <c>SBT3001</c>.</summary>
    public string Code { get; }

    /// <summary>Whether the input is refused.</summary>
    public Severity Severity { get; }

    /// <summary>Where the mistake is written.</summary>
    public Location Location { get; }

    /// <summary>What is wrong. It is one line, and holds no control character.</summary>
    public string Message => DataPath.Length == 0 ? Detail : DataPath + ": " + Detail;

    /// <summary>The path to the value in its document, such as <c>servers[0].port</c>; empty for the root.</summary>
    internal string DataPath { get; }

    internal string Detail { get; }

    /// <summary>Equal for two reports of one mistake, also when aliases or imports led to it by two paths.</summary>
    internal string Identity => field ??= SharedIdentity ?? $"{Location}{Code}{Detail}";

    /// <summary>The identity of a mistake whose place depends on where the search for it began, as an import cycle's does.</summary>
    internal string? SharedIdentity { get; init; }

    internal Suppression Suppression { get; init; }

    internal Fix? Fix { get; init; }

    /// <summary>The diagnostic as a compiler prints it.</summary>
    public override string ToString() => $"{Location}: {(Severity == Severity.Error ? "error" : "warning")} {Code}: {Message}";

    internal static Diagnostic Error(string code, Location location, string detail) => new(code, Severity.Error, location, detail);

    internal static Diagnostic Warning(string code, Location location, string detail) => new(code, Severity.Warning, location, detail);

    internal Diagnostic AsWarning() => Copy(Severity.Warning, Detail, Suppression.None);

    internal Diagnostic AsError() => Copy(Severity.Error, Detail, Suppression.None);

    internal Diagnostic SilencedBy(Suppression means) => Copy(Severity, Detail, means);

    internal Diagnostic At(Location location) => new(Code, Severity, location, Detail, DataPath);

    internal Diagnostic Adding(string words) => Copy(Severity, Detail + words, Suppression.None);

    private Diagnostic Copy(Severity severity, string detail, Suppression suppression) =>
        new(Code, severity, Location, detail, DataPath) { SharedIdentity = SharedIdentity, Suppression = suppression, Fix = Fix };
}
