using SchemaBuildTasks.Resolution;

namespace MyCompany.Schemas;

/// <summary>Answers <c>my-company://a/b</c> with the file <c>a/b.json</c> under the option <c>Folder</c>.</summary>
public sealed class CompanyResolver(IReadOnlyDictionary<string, string> options) : ISchemaResolver
{
    private const string Prefix = "my-company://";

    private readonly string folder = options["Folder"];

    /// <inheritdoc/>
    public SchemaContent? Resolve(SchemaRequest request) => request.Uri.StartsWith(Prefix, StringComparison.Ordinal)
        ? request.AskBuiltIn(Path.Combine(folder, request.Uri[Prefix.Length..] + ".json"))
        : null;
}
