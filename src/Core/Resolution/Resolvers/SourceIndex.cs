using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>A schema file, or a folder of them, to index by <c>$id</c>.</summary>
internal sealed record SchemaSource(string Path, Dialect Dialect);

/// <summary>A readable schema that a source lists.</summary>
internal sealed record IndexedSchema(SchemaContent Content, SchemaSource Source, string? Id);

/// <summary>Answers for the ids of the schemas in the sources.</summary>
internal sealed class SourceIndex(SchemaFiles files) : ISchemaResolver
{
    private const string SchemaFilePattern = "**/*.json|*.jsonc|*.yaml|*.yml";

    private readonly Dictionary<string, IndexedSchema> byId = [];
    private readonly Dictionary<string, IndexedSchema> byNestedId = [];
    private readonly Dictionary<string, string?> relativeIds = [];
    private readonly List<(string Path, string Real)> met = [];
    private readonly Dictionary<string, string> readable = new(Paths.Comparer);
    private readonly SchemaRequest reading = new("");

    public List<IndexedSchema> Schemas { get; } = [];

    /// <summary>Repeated ids, and files that are listed by name and cannot be read.</summary>
    public List<Diagnostic> Errors { get; } = [];

    /// <summary>Files that a folder scan met and that are not readable schemas.</summary>
    public List<Diagnostic> ScanWarnings { get; } = [];

    /// <summary>What every answer depends on, since any file of a source could claim any id.</summary>
    public List<Input> Inputs => reading.Inputs;

    public IEnumerable<string> Ids => byId.Keys.Concat(byNestedId.Keys).Concat(relativeIds.Keys);

    /// <summary>Indexes the sources. A scan leaves out <paramref name="skipped"/>: build folders, and files that the build writes.</summary>
    public void Add(IReadOnlyList<SchemaSource> sources, IReadOnlyCollection<string> skipped)
    {
        var listed = new Dictionary<string, (string Path, SchemaSource Source)>(Paths.Comparer);
        foreach (var source in sources)
        {
            List<string> paths = [source.Path];
            if (Directory.Exists(source.Path))
            {
                Inputs.Add(Input.OfGlob(source.Path, SchemaFilePattern, skipped, out paths));
                paths.RemoveAll(path => skipped.Contains(path, Paths.Comparer));
            }

            foreach (var path in paths)
            {
                // Of several ways to one file, take an item over a scan, and the file over a link to it.
                var real = RealPath.Of(path);
                if (!listed.TryGetValue(real, out var earlier) || (earlier.Path != earlier.Source.Path && (path == source.Path || path == real)))
                {
                    listed[real] = (path, source);
                }

                met.Add((path, real));
                Inputs.Add(Input.Stamp(path));
            }
        }

        foreach (var (real, (path, source)) in listed)
        {
            Add(path, real, source);
        }
    }

    /// <summary>The readable schemas in a source folder, with those that are copies of, or links to, another source.</summary>
    public IEnumerable<string> FilesIn(string folder) =>
        met.Where(file => Paths.IsUnder(file.Path, folder)).Select(file => readable.GetValueOrDefault(file.Real)).OfType<string>().Distinct();

    public SchemaContent? Resolve(SchemaRequest request)
    {
        // A file that exists is that file, even if another one's relative $id spells its name.
        if ((byId.TryGetValue(request.Uri, out var schema) || byNestedId.TryGetValue(request.Uri, out schema))
            && !(Uris.ToPath(request.Uri) is { } path && files.Load(path, request) is not null))
        {
            return schema.Content;
        }

        if (!Uris.IsFile(request.Uri))
        {
            request.Tried(Schemas.Count == 0 ? "no SchemaSource is declared" : "no SchemaSource has this $id");
        }

        return null;
    }

    /// <summary>The file's URI of the one schema whose <c>$id</c> is this relative text, as in <c>"$id": "user"</c>.</summary>
    public string? FindRelativeId(string text) => relativeIds.GetValueOrDefault(text);

    public override string ToString() => "$id index";

    private void Add(string path, string real, SchemaSource source)
    {
        if (files.Load(path, reading) is not { } content)
        {
            Errors.Add(Diagnostic.Error(Codes.MissingFile, Location.StartOf(path), "the schema source does not exist"));
            return;
        }

        if (SchemaDocument.Problems(content) is [_, ..] problems)
        {
            var wasScanned = path != source.Path;
            (wasScanned ? ScanWarnings : Errors).AddRange(wasScanned ? problems.Select(problem => problem.AsWarning()) : problems);
            return;
        }

        readable[real] = path;
        var document = new SchemaDocument(content, content.Uri!, source.Dialect, (uri, inherited) => Dialect.OfMetaSchema(uri.Text, inherited) ?? inherited);
        var root = document.Root.Resource;
        var schema = new IndexedSchema(content, source, root.Id is null ? null : root.Uri);
        if (root.Id is not { } id || Claim(id, schema))
        {
            Schemas.Add(schema);
            foreach (var uri in document.Resources.Keys)
            {
                byNestedId.TryAdd(uri, schema);
            }
        }
    }

    private bool Claim(Value id, IndexedSchema schema)
    {
        if (byId.TryGetValue(schema.Id!, out var first))
        {
            if (!ValueTable.AreEqual(first.Content.Document, 0, schema.Content.Document, 0))
            {
                var both = $"{first.Content.Document.Name} and {schema.Content.Document.Name}";
                var detail = $"two different schemas have the $id \"{id.Text}\": {both}; give one of them another";
                Errors.Add(Diagnostic.Error(Codes.RepeatedId, id.Location, detail));
            }

            return false;
        }

        byId[schema.Id!] = schema;
        if (Uris.SchemeLength(id.Text) == 0)
        {
            var text = Uris.WithoutFragment(id.Text);
            relativeIds[text] = relativeIds.ContainsKey(text) ? null : schema.Content.Uri;
        }

        return true;
    }
}
