using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Nobody asked for the checks of default items one by one, so they fail a build only on what is certain.</summary>
internal static class Caution
{
    /// <summary>Whether the schema is somewhere that the project has not opened, such as a URL or an editor's own scheme.</summary>
    public static bool IsOutOfReach(Diagnostic problem, SchemaName name) => problem.Code == Codes.RemoteNotAllowed
        || (problem.Code == Codes.SchemaNotFound && problem.Location == SchemaLinker.Unplaced && name.Key.Namespace is var uri
            && uri.Contains("://", StringComparison.Ordinal) && !Uris.IsFile(uri) && !Uris.IsWeb(uri));

    /// <summary>A problem with a schema is a warning, unless it is with the downloads or resolvers that the project has set up.</summary>
    public static Diagnostic OfSchema(Diagnostic problem) => problem.Code.StartsWith("SBT21", StringComparison.Ordinal) ? problem : problem.AsWarning();

    /// <summary>The readers of the well-known files take bad bytes, and all but the configuration's take a repeated key and no content.</summary>
    public static Diagnostic OfWellKnownFile(Diagnostic mistake, string path) =>
        mistake.Code == Codes.InvalidEncoding || (mistake.Code is Codes.RepeatedKey or Codes.EmptyFile && !WellKnownFiles.IsAppSettings(path)) ? mistake.AsWarning() : mistake;
}
