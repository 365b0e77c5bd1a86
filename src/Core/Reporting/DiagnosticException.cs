namespace SchemaBuildTasks.Reporting;

/// <summary>Unwinds work that cannot go on. The stage that started the work catches it and reports the diagnostic.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.ToString())
{
    public DiagnosticException(string code, Location location, string detail)
        : this(Diagnostic.Error(code, location, detail))
    {
    }

    public Diagnostic Diagnostic { get; } = diagnostic;
}
