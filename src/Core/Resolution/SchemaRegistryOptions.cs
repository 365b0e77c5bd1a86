namespace SchemaBuildTasks.Resolution;

/// <summary>The chain of a registry: these resolvers, the sources, the mirrors, files, and the built-in schemas.</summary>
public sealed class SchemaRegistryOptions
{
    /// <summary>Resolvers to ask first, in order.</summary>
    public IList<ISchemaResolver> Resolvers { get; } = new List<ISchemaResolver>();

    /// <summary>Schema files, and folders of them, to index by <c>$id</c>.</summary>
    public IList<string> Sources { get; } = new List<string>();

    /// <summary>By URI prefix, the folder whose files answer for the URIs under it.</summary>
    public IDictionary<string, string> Mirrors { get; } = new Dictionary<string, string>();

    /// <summary>The dialect of a root schema with no <c>$schema</c>: <c>draft4</c>, <c>draft6</c>, <c>draft7</c>, <c>2019-09</c> or <c>2020-12</c>.</summary>
    public string DefaultDialect { get; set; } = "2020-12";

    internal List<SchemaSource> SourcesWithDialects { get; } = [];

    /// <summary>More mirrors, of which several may have one prefix.</summary>
    internal List<KeyValuePair<string, string>> ListedMirrors { get; } = [];

    /// <summary>Resolvers to ask after files and before the meta-schemas.</summary>
    internal List<ISchemaResolver> LaterResolvers { get; } = [];

    /// <summary>Folders whose schemas are other people's.</summary>
    internal List<string> ForeignFolders { get; } = [];

    /// <summary>Folders and files that a scan of a source folder leaves out.</summary>
    internal List<string> Skipped { get; } = [];
}
