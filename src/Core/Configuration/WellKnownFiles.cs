namespace SchemaBuildTasks.Configuration;

/// <summary>The .NET files that have a built-in schema, by their names and by the URLs that they usually give as <c>$schema</c>.</summary>
internal static class WellKnownFiles
{
    public const string Prefix = "dotnet:schema:";
    public const string AppSettings = Prefix + "appsettings";

    /// <summary>The URI of the built-in schema for a file with this name, in any case; otherwise null.</summary>
    public static string? SchemaOf(string fullPath)
    {
        var name = Path.GetFileName(fullPath.AsSpan());
        return IsAppSettings(fullPath) ? AppSettings
            : name.Equals("launchSettings.json", StringComparison.OrdinalIgnoreCase) ? Prefix + "launchsettings"
            : name.Equals("global.json", StringComparison.OrdinalIgnoreCase) ? Prefix + "global"
            : name.Equals("dotnet-tools.json", StringComparison.OrdinalIgnoreCase) ? Prefix + "dotnet-tools"
            : name.Equals("runtimeconfig.template.json", StringComparison.OrdinalIgnoreCase) ? Prefix + "runtimeconfig.template"
            : name.Equals("xunit.runner.json", StringComparison.OrdinalIgnoreCase) ? Prefix + "xunit.runner"
            : null;
    }

    /// <summary>Whether a file is named <c>appsettings*.json</c>. A schema that is kept beside such files, <c>appsettings.schema.json</c>, is not one.</summary>
    public static bool IsAppSettings(string fullPath)
    {
        var name = Path.GetFileName(fullPath.AsSpan());
        return name.StartsWith("appsettings", StringComparison.OrdinalIgnoreCase) && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            && !name.EndsWith("schema.json", StringComparison.OrdinalIgnoreCase);
    }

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
        file = file.EndsWith(".json", StringComparison.Ordinal) ? file[..^".json".Length] : file;
        return !isKnownPlace ? null
            : file == "xunit.runner.schema" ? Prefix + "xunit.runner"
            : file is "appsettings" or "launchsettings" or "global" or "dotnet-tools" ? Prefix + file
            : null;
    }
}
