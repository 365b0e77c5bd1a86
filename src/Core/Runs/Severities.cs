using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// Decides how much each diagnostic matters, and returns null for one that does not. Nobody asked for the checks of
/// default items one by one, so they fail a build only on what is certain.
/// </summary>
internal static class Severities
{
    /// <summary>A mistake in the data.</summary>
    public static Diagnostic OfMistake(Diagnostic mistake, Check check, SchemaChoice? choice)
    {
        var isTolerated = !check.IsDeclared && choice is { IsWellKnown: true } && IsTakenByItsReader(mistake, check.Item.SeenAs);
        return isTolerated || OnlyWarns(check, choice) ? mistake.AsWarning() : mistake;
    }

    public static bool OnlyWarns(Check check, SchemaChoice? choice) => check.Item.OnlyWarns || choice is { OnlyWarns: true };

    public static Diagnostic OfUnreadableFile(Diagnostic failure, DataFile file) =>
        file.Checks.TrueForAll(check => check.Item.OnlyWarns || !check.IsDeclared) ? failure.AsWarning() : failure;

    /// <summary>A problem with the schema of a check. One with the downloads or resolvers that the project has set up stays as it is.</summary>
    public static Diagnostic? OfSchemaProblem(Diagnostic problem, Check check, SchemaName schema)
    {
        if (check.IsDeclared)
        {
            return problem;
        }

        if (IsOutOfReach(problem, schema) || schema.IsInNodeModules)
        {
            return null;
        }

        var isOfSetUp = problem.Code.StartsWith("SBT21", StringComparison.Ordinal) && check.Origin != CheckOrigin.Above;
        return isOfSetUp ? problem : problem.AsWarning();
    }

    /// <summary>The last word on any diagnostic, by what the request as a whole wants.</summary>
    public static Diagnostic? InReport(Diagnostic diagnostic, RunRequest request)
    {
        if (diagnostic.Severity == Severity.Error)
        {
            // No baseline holds a file that cannot be read, but that must not keep the other files out of it.
            return request.AcceptsFindings && diagnostic.Code[3] == '1' ? diagnostic.AsWarning() : diagnostic;
        }

        if (Array.IndexOf(request.SilencedCodes, diagnostic.Code) >= 0)
        {
            return null;
        }

        return request.Strict && !request.AcceptsFindings ? diagnostic.AsError() : diagnostic;
    }

    /// <summary>Whether the schema is somewhere that the project has not opened, such as a URL or an editor's own scheme.</summary>
    private static bool IsOutOfReach(Diagnostic problem, SchemaName schema)
    {
        var uri = schema.Key.Namespace;
        var hasEditorsScheme = uri.Contains("://", StringComparison.Ordinal) && !Uris.IsFile(uri) && !Uris.IsWeb(uri);
        var isRootNotFound = problem.Code == Codes.SchemaNotFound && problem.Location == SchemaLinker.Unplaced;
        return problem.Code == Codes.RemoteNotAllowed || (isRootNotFound && hasEditorsScheme);
    }

    /// <summary>The readers of the well-known files take bad bytes, and all but the configuration's take a repeated key and no content.</summary>
    private static bool IsTakenByItsReader(Diagnostic mistake, string path) =>
        mistake.Code == Codes.InvalidEncoding || (mistake.Code is Codes.RepeatedKey or Codes.EmptyFile && !WellKnownFiles.IsAppSettings(path));
}
