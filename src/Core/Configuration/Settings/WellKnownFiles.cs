namespace SchemaBuildTasks.Configuration;

/// <summary>The .NET files that have a built-in schema, by their names and by the URLs that they usually give as <c>$schema</c>.</summary>
internal static class WellKnownFiles
{
    public const string Prefix = "dotnet:schema:";
    public const string AppSettings = Prefix + "appsettings";
    public const string LaunchSettings = Prefix + "launchsettings";
    public const string Global = Prefix + "global";
    public const string Tools = Prefix + "dotnet-tools";
    public const string Xunit = Prefix + "xunit.runner";

    /// <summary>How the name of a file of launch profiles ends, after that of its project or program.</summary>
    public const string RunFile = ".run.json";

    /// <summary>
    /// The URI of the built-in schema for a file with this name, in any case, unless .NET never reads the file; otherwise null.
    /// </summary>
    public static string? SchemaOf(string fullPath)
    {
        var name = Path.GetFileName(fullPath.AsSpan());
        if (IsAppSettings(fullPath))
        {
            return IsTemplate(name) || IsWebAsset(fullPath) ? null : AppSettings;
        }

        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        return name switch
        {
            _ when name.Equals("launchSettings.json", AnyCase) || name.EndsWith(RunFile, AnyCase) => LaunchSettings,
            _ when name.Equals("global.json", AnyCase) && !IsSiteContent(fullPath) => Global,
            _ when name.Equals("dotnet-tools.json", AnyCase) => Tools,
            _ when name.Equals("runtimeconfig.template.json", AnyCase) => Prefix + "runtimeconfig.template",
            _ when name.Equals("xunit.runner.json", AnyCase) => Xunit,
            _ => null,
        };
    }

    /// <summary>
    /// Whether a file is named <c>appsettings*.json</c>. A schema that is kept beside such files, <c>appsettings.schema.json</c>, is not one.
    /// </summary>
    public static bool IsAppSettings(string fullPath)
    {
        var name = Path.GetFileName(fullPath.AsSpan());
        return name.StartsWith("appsettings", StringComparison.OrdinalIgnoreCase)
            && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            && !name.EndsWith("schema.json", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a file has a well-known name, but is not that file.</summary>
    public static bool OnlySharesAName(string fullPath) =>
        (IsAppSettings(fullPath) || Path.GetFileName(fullPath.AsSpan()) is "global.json") && SchemaOf(fullPath) is null;

    /// <summary>Whether a file only looks like an environment's, as a template or a schema beside the settings does.</summary>
    public static bool IsNeverLoaded(string fullPath) =>
        IsTemplate(Path.GetFileName(fullPath.AsSpan())) || fullPath.EndsWith("schema.json", StringComparison.OrdinalIgnoreCase);

    /// <summary>The URI of the built-in schema that stands in for a URL of SchemaStore or xunit; otherwise null.</summary>
    public static string? SchemaAt(string url)
    {
        if (url.TrimEnd('#').Split('/') is not ["https:" or "http:", "", var host, .. var folders, var file])
        {
            return null;
        }

        var isKnownPlace = host is "json.schemastore.org" or "www.schemastore.org" or "schemastore.org"
            ? folders is [] or ["schemas", "json"]
            : host == "xunit.net" && folders is ["schema", _];
        if (!isKnownPlace)
        {
            return null;
        }

        var stem = file.EndsWith(".json", StringComparison.Ordinal) ? file[..^".json".Length] : file;
        return stem switch
        {
            "xunit.runner.schema" => Xunit,
            "appsettings" or "launchsettings" or "global" or "dotnet-tools" => Prefix + stem,
            _ => null,
        };
    }

    /// <summary>
    /// The URI of the built-in schema that a URI or usual URL leads to, with or without packages' segments; otherwise null.
    /// </summary>
    public static string? SchemaNamed(string uri) => uri.StartsWith(Prefix, StringComparison.Ordinal) ? uri.Split('?')[0] : SchemaAt(uri);

    /// <summary>Whether a file is there to be copied and filled in, as <c>appsettings.Local.example.json</c> is.</summary>
    private static bool IsTemplate(ReadOnlySpan<char> name)
    {
        var stem = Path.GetFileNameWithoutExtension(name);
        var word = stem[(stem.LastIndexOfAny('.', '-', '_') + 1)..];
        return word.Equals("template", StringComparison.OrdinalIgnoreCase) || word.Equals("example", StringComparison.OrdinalIgnoreCase)
            || word.Equals("sample", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a file is where a JavaScript application keeps its own. .NET projects write <c>Assets</c>.</summary>
    private static bool IsWebAsset(string fullPath) => (Folder(fullPath, 1) is "assets" && Folder(fullPath, 2) is "src")
        || (Folder(fullPath, 2) is "assets" && Folder(fullPath, 3) is "src");

    /// <summary>Whether a file is among a site's translations or data, where <c>global.json</c> is a usual name too.</summary>
    private static bool IsSiteContent(string fullPath) =>
        IsWebAsset(fullPath) || IsContentFolder(Folder(fullPath, 1)) || IsContentFolder(Folder(fullPath, 2));

    private static bool IsContentFolder(ReadOnlySpan<char> name) => name is "wwwroot" or "locales" or "locale" or "i18n" or "translations";

    private static ReadOnlySpan<char> Folder(ReadOnlySpan<char> path, int levelsUp) =>
        levelsUp == 0 ? Path.GetFileName(path) : Folder(Path.GetDirectoryName(path), levelsUp - 1);
}
