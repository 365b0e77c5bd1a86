using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Support;

internal static class Verdicts
{
    /// <summary>Valid data has no error. Invalid data has some, and all of them blame the data, not the schema or the syntax.</summary>
    public static bool IsRight(bool isValid, IEnumerable<Diagnostic> found)
    {
        var errors = found.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
        return isValid == (errors.Count == 0) && errors.TrueForAll(error => error.Code.StartsWith("SBT3", StringComparison.Ordinal));
    }
}
