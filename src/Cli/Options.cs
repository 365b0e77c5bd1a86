using System.CommandLine;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Cli;

/// <summary>The arguments and options of all commands.</summary>
internal sealed class Options
{
    public Argument<string[]> Paths { get; } =
        new("path") { Description = "Files and folders; - is standard input. With none, the current folder" };

    public Argument<string> File { get; } = new("file") { Description = "A data file, or - for standard input" };

    public Argument<string> Root { get; } = new("schema") { Description = "A path, an $id or a URL" };

    public Option<string> Schema { get; } = Text("--schema", "schema", "Check every file against this path, $id or URL");

    public Option<string> Format { get; } = Text("--format", "name", "Read every file as one of " + DataFormats.Names);

    public Option<string[]> Sources { get; } = List("--source", "path", "A schema, or a folder of them, to find by $id (SchemaSource)");

    public Option<string[]> Catalogs { get; } = List("--catalog", "path or URL", "Give files a schema by their names (SchemaCatalog)");

    public Option<string[]> Allowed { get; } = List("--allow", "prefix", "Fetch the URLs that start with this (SchemaRemote)");

    public Option<bool> Offline { get; } = Flag("--offline", "Make no request; use the lock file and the cache");

    public Option<bool> Locked { get; } = Flag("--locked", "Accept only what schemas.lock.json records");

    public Option<string> Cache { get; } = Text("--cache", "folder", "Keep downloads here (SchemaCacheDirectory)");

    public Option<bool> Strict { get; } = Flag("--strict", "Fail on warnings, and make the strict checks");

    public Option<string> Baseline { get; } = Text("--baseline", "file", "Pass over what this lists, in place of schemas.baseline.json");

    public Option<bool> UpdateBaseline { get; } = Flag("--update-baseline", "Write today's findings to the baseline");

    public Option<string> Program { get; } = Text("--program", "App.dll", "Check the named settings, or those beside it, against its code");

    public Option<string> Project { get; } = Text("--project", "path", "Use the items, packages and program of its last build");

    public Option<string> Report { get; } = Text("--report", "kind", "text (the default), json, sarif or github");

    public DeploymentOptions Deployment { get; } = new();
    public Option<bool> DryRun { get; } = Flag("--dry-run", "Print the changes as a diff, and write nothing");

    /// <summary>Editors pass it unasked.</summary>
    public Option<bool> Stdio { get; } = Flag("--stdio", "Talk on standard input and output, as it does anyway");

    public Option[] OfSchemas => [Sources, Allowed, Offline, Locked, Cache];

    public Option[] OfFiles => [Schema, Format, Catalogs, .. OfSchemas, Program, Project, .. Deployment.OfAProgram];

    public Option[] OfChecking => [.. OfFiles, Deployment.NoPlaceholders, Strict, Baseline, UpdateBaseline, Report];

    public Option[] OfFixing => [.. OfChecking, DryRun];

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    // With no value of its own, a flag cannot take the next path for one.
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };
}
