using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Explaining;

/// <summary>What validating one document found.</summary>
internal sealed class ValidationResult
{
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>The mistakes beyond <see cref="ValidationOptions.MostDiagnostics"/>.</summary>
    public int Omitted { get; set; }

    public bool OmitsErrors { get; set; }

    /// <summary>Whether a limit or a broken part of the schema ended the validation, so that the result is not one to keep.</summary>
    public bool WasStopped { get; private set; }

    public void Stop(Diagnostic why)
    {
        Diagnostics.Add(why);
        WasStopped = true;
    }
}
