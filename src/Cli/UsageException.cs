namespace SchemaBuildTasks.Cli;

/// <summary>The tool was called wrongly, or a file that it was given is missing.</summary>
internal sealed class UsageException(string message) : Exception(message);
