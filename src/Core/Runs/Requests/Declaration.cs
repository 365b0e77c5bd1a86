using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// Where the user asked for something, or for the member of it that has the given name.
/// A host may have to search for that, so it is asked only for a diagnostic.
/// </summary>
internal delegate Location Declaration(string member = "");
