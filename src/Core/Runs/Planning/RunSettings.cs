using System.Globalization;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

internal enum RunMode
{
    Validate,

    /// <summary>Say which schema each file has. Nothing is validated, fetched or written.</summary>
    List,

    /// <summary>Fetch every remote schema again. Nothing is validated.</summary>
    UpdateLock,
}

/// <summary>The project's properties, parsed.</summary>
internal sealed class RunSettings
{
    public RunSettings(RunItem settings, Setup setup)
    {
        Mode = settings["Mode"] switch { "List" => RunMode.List, "UpdateLock" => RunMode.UpdateLock, _ => RunMode.Validate };
        Dialect = setup.DialectOf(settings, "SchemaDefaultDialect", Dialect.Latest);
        AssertFormats = setup.Flag(settings, "SchemaAssertFormats", true);
        SourceWarnings = setup.Flag(settings, "SchemaSourceWarnings", true);
        Debug = setup.Flag(settings, "SchemaDebug", false);
        Offline = setup.Flag(settings, "SchemaOffline", false);
        LockedMode = setup.Flag(settings, "SchemaLockedMode", false);
        ErrorLog = setup.PathOf(settings, "SchemaErrorLog");
        LockFile = setup.Full("schemas.lock.json");
        CacheDirectory = setup.PathOf(settings, "SchemaCacheDirectory");
        MonBuiltinPath = setup.PathOf(settings, "MonBuiltinPath");
        SilencedCodes = Setup.Split(settings["NoWarn"].Replace(',', ';').Replace('\n', ';').Replace(' ', ';').ToUpperInvariant());
        foreach (var folder in Setup.Split(settings["BuildFolders"]))
        {
            BuildFolders.Add(setup.Full(folder));
        }

        // The targets act on these before a run starts, but only a run can say that one is mistyped.
        setup.Flag(settings, "SchemaValidationEnabled", true);
        setup.Flag(settings, "EnableDefaultSchemaItems", true);
        setup.Flag(settings, "SchemaRunOutOfProcess", false);

        if (int.TryParse(settings["SchemaMaxErrors"], NumberStyles.None, CultureInfo.InvariantCulture, out var most))
        {
            MaxErrors = most == 0 ? int.MaxValue : most;
        }
        else if (settings["SchemaMaxErrors"].Length > 0)
        {
            setup.Refuse(settings, "SchemaMaxErrors", "a whole number, where 0 means no limit");
        }
    }

    public RunMode Mode { get; }

    public Dialect Dialect { get; }

    public bool AssertFormats { get; }

    public bool SourceWarnings { get; }

    public bool Debug { get; }

    public bool Offline { get; }

    public bool LockedMode { get; }

    public int MaxErrors { get; } = 100;

    public string? ErrorLog { get; }

    public string LockFile { get; }

    public string? CacheDirectory { get; }

    public string? MonBuiltinPath { get; }

    /// <summary>Warnings that the project does not want.</summary>
    public string[] SilencedCodes { get; }

    /// <summary>Where the build puts its own files, which no glob or scan of ours enters.</summary>
    public List<string> BuildFolders { get; } = [];
}
