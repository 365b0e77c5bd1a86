using System.Reflection;
using SchemaBuildTasks.Grammars;

namespace SchemaBuildTasks.Programs;

/// <summary>Reads what a library's metadata says of its version, and of the keywords of its connection strings.</summary>
internal static class DriverKeywords
{
    /// <summary>Nothing is known of an assembly that is missing or damaged.</summary>
    public static LibraryFacts FactsOf(AssemblyFile? assembly)
    {
        try
        {
            return assembly is null ? LibraryFacts.Unknown : new(VersionOf(assembly), Of(assembly));
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            return LibraryFacts.Unknown;
        }
    }

    private static List<string> Of(AssemblyFile assembly)
    {
        var keywords = assembly.Name switch
        {
            "Npgsql" => OfProperties(assembly.Find("Npgsql.NpgsqlConnectionStringBuilder")),
            "Microsoft.Data.Sqlite" => OfConstants(assembly.Find("Microsoft.Data.Sqlite.SqliteConnectionStringBuilder")),
            "StackExchange.Redis" => OfConstants(assembly.Find("StackExchange.Redis.ConfigurationOptions.OptionKeys")),
            _ => [],
        };

        // Each of these drivers has this one. Without it the keywords are kept in some other way, and the list would be short.
        return keywords.Contains("password", StringComparer.OrdinalIgnoreCase) ? keywords : [];
    }

    // The assembly's own version is the last resort: every SqlClient 5 is 5.0.0.0, and every Cronos 0.0.0.0.
    private static Version? VersionOf(AssemblyFile assembly)
    {
        // SqlClient has other keywords on .NET Framework, which its table does not follow by version.
        if (assembly.Name.EndsWith(".SqlClient", StringComparison.Ordinal) && assembly.ReferenceNames().Contains("mscorlib"))
        {
            return null;
        }

        var stated = assembly.Annotations.Find(annotation => annotation.Name == "System.Reflection.AssemblyInformationalVersionAttribute");
        if (stated is null)
        {
            return assembly.Reader.GetAssemblyDefinition().Version;
        }

        return stated.Arguments is [string text] && Version.TryParse(text.Split('+', '-', ' ')[0], out var version) ? version : null;
    }

    private static List<string> OfConstants(DefinedType? type) =>
        [.. type?.Fields.Where(one => one.Is(FieldAttributes.Literal)).Select(one => one.Value).OfType<string>() ?? []];

    /// <summary>Npgsql takes the name, the display name and the synonyms of each property that it marks.</summary>
    private static List<string> OfProperties(DefinedType? type)
    {
        var keywords = new List<string>();
        if (type is null)
        {
            return keywords;
        }

        foreach (var property in type.Definition.GetProperties().Select(type.Assembly.Reader.GetPropertyDefinition))
        {
            var annotations = Annotation.AllOf(type.Assembly, property.GetCustomAttributes());
            if (annotations.Find(annotation => annotation.Name == "Npgsql.NpgsqlConnectionStringPropertyAttribute") is { } mark)
            {
                var displayName = annotations.Find(annotation => annotation.Name == "System.ComponentModel.DisplayNameAttribute");
                keywords.AddRange(displayName?.Arguments.OfType<string>() ?? []);
                keywords.Add(type.NameOf(property.Name));
                keywords.AddRange(mark.Items?.Select(synonym => synonym.Value).OfType<string>() ?? []);
            }
        }

        return keywords;
    }
}
