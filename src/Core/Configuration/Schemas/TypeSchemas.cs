using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Configuration;

/// <summary>Answers <c>dotnet:type:</c> URIs from compiled assemblies. None of their code runs, and no file stays open.</summary>
/// <param name="assemblyPath">The project's own assembly, which need not exist.</param>
/// <param name="referencePaths">The assemblies that it refers to; implementations where there are any.</param>
internal sealed class TypeSchemas(string assemblyPath, IReadOnlyList<string> referencePaths) : ISchemaResolver
{
    public const string Prefix = "dotnet:type:";

    /// <summary>Whether a schema document was derived from a type, and not exported by one.</summary>
    public static bool IsDerived(Document schema) => IsDerived(schema.Name);

    public static bool IsDerived(string uri) => uri.StartsWith(Prefix, StringComparison.Ordinal);

    public SchemaContent? Resolve(SchemaRequest request) => IsDerived(request.Uri) ? Answer(request) : null;

    public override string ToString() => "code";

    private static DiagnosticException Failure(string detail) => new(Codes.UnknownDotnetType, SchemaLinker.Unplaced, detail);

    private static SchemaContent Exported(string name, string text, bool isOwn)
    {
        var document = DocumentReader.Parse(name + ".JsonSchema", text);
        if (document.Diagnostics is [var first, ..])
        {
            var position = $"line {first.Location.Line}, column {first.Location.Column}";
            var detail = $"{name}.JsonSchema is not valid JSON: at {position}, {first.Detail}";
            throw new DiagnosticException(Codes.InvalidSchema, SchemaLinker.Unplaced, detail);
        }

        return new SchemaContent(document, isOwn ? SchemaOrigin.Own : SchemaOrigin.Foreign);
    }

    private SchemaContent Answer(SchemaRequest request)
    {
        var name = Uris.Decode(request.Uri[Prefix.Length..]);
        using var assemblies = new AssemblySet(assemblyPath, referencePaths, request.Inputs);
        try
        {
            var type = assemblies.Search(name) ?? throw Failure(DescribeMissing(name, assemblies.NamesSeen));
            if (type.ExportedSchema is { } text)
            {
                return Exported(name, text, type.Assembly.Path == assemblyPath);
            }

            return type.IsStatic
                ? throw Failure($"{name} is a static class with no public const string JsonSchema, so it has no schema")
                : new SchemaContent(DocumentReader.Parse(Prefix + name, new SchemaDeriver().Derive(type)), SchemaOrigin.BuiltIn);
        }
        catch (Exception damage) when (AssemblyFile.ShowsDamage(damage))
        {
            throw Failure($"the metadata of the type {SafeText.Quote(name)} cannot be read: {damage.Message}");
        }
    }

    private string DescribeMissing(string name, List<string> names)
    {
        static string Last(string full) => full[(full.LastIndexOf('.') + 1)..];

        var last = Last(name.Replace('+', '.'));
        var nearest = NearMiss.Find(name, names, 2)
            ?? names.Find(other => Last(other).Equals(last, StringComparison.OrdinalIgnoreCase))
            ?? NearMiss.Find(name, names)
            ?? (NearMiss.Find(last, names.Select(Last)) is { } similar ? names.Find(other => Last(other) == similar) : null);
        var where = File.Exists(assemblyPath)
            ? $"{Path.GetFileName(assemblyPath)} or its references"
            : "the project's references, and the project has no compiled assembly";
        return $"there is no type \"{SafeText.Shorten(name, 200)}\" in {where}{NearMiss.Suggest(nearest)}";
    }
}
