namespace SchemaBuildTasks.Configuration;

/// <summary>The <c>dotnet:type:</c> URIs.</summary>
internal static class TypeSchemas
{
    public const string Prefix = "dotnet:type:";
}
