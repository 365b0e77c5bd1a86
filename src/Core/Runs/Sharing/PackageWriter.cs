using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Lays out the folder that <see cref="SchemaPackage"/> reads: the packed schemas, all that they refer to, and a manifest.</summary>
internal sealed class PackageWriter(RunRequest request, Plan plan, SourceIndex index, InputSet inputs, Product product)
{
    private readonly string folder = product.Folder = Path.Combine(request.State!.Own, "packed");
    private readonly List<string> otherPackages = plan.Packages.ConvertAll(package => package.Folder);
    private string root = request.Folder;

    public void Write(List<SourceSchema> packed, List<Source> mirrors)
    {
        var requests = packed.SelectMany(schema => schema.Schema.Closure.Requests)
            .Where(request => request.Answer is { Origin: not SchemaOrigin.BuiltIn })
            .Distinct().OrderBy(request => request.Uri, StringComparer.Ordinal).ToList();

        // Files keep their places relative to each other, so relative references need no rewriting.
        foreach (var path in requests.Select(request => LocalPath(request.Answer!)).OfType<string>().Where(path => !IsBorrowed(path)))
        {
            while (!Paths.IsUnder(path, root) && Path.GetDirectoryName(root) is { } parent)
            {
                root = parent;
            }
        }

        var manifest = new MemoryStream();
        using (var json = new Utf8JsonWriter(manifest, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", SchemaPackage.Version);
            WriteSources(json, packed, requests, mirrors);
            WriteDocuments(json, requests);
            json.WriteEndObject();
        }

        product.Add(Path.Combine(folder, SchemaPackage.ManifestName), manifest.ToArray());
    }

    private static string? LocalPath(SchemaContent content) => content.Uri is { } uri ? Uris.ToPath(uri) : null;

    private void WriteSources(Utf8JsonWriter json, List<SourceSchema> packed, List<SchemaRequest> requests, List<Source> mirrors)
    {
        // What another package brings is only a document here. That package's own source, of any version, answers first where it flows too.
        var reached = requests.Select(request => request.Answer!).Where(content => !IsBorrowed(content.Document.Name)).ToHashSet();
        var reachedById = index.Schemas
            .Where(schema => schema.Id is not null && reached.Contains(schema.Content))
            .Select(schema => (Path: schema.Content.Document.Name, schema.Source.Dialect, Files: Array.Empty<string>()));
        var listed = packed.Select(schema => (schema.Path, schema.Source.Dialect, schema.Source.Files)).Concat(reachedById);
        json.WriteStartArray("sources");
        foreach (var source in listed.GroupBy(source => source.Path, Paths.Comparer))
        {
            json.WriteStartObject();
            json.WriteString("path", PlaceOf(source.Key));
            json.WriteString("dialect", source.First().Dialect.Name);
            json.WriteStartArray("files");
            source.SelectMany(one => one.Files).Select(InAnyProject).Distinct().ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        foreach (var (mirror, number) in mirrors.Select((mirror, number) => (mirror, number)))
        {
            json.WriteStartObject();
            json.WriteString("path", CopyMirror(mirror, $"mirrors/{number}"));
            json.WriteString("baseUri", mirror.BaseUri);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteDocuments(Utf8JsonWriter json, List<SchemaRequest> requests)
    {
        json.WriteStartArray("documents");
        foreach (var request in requests)
        {
            var (content, path) = (request.Answer!, LocalPath(request.Answer!));
            var place = path is null ? $"documents/{ContentHash.Of(request.Uri):x16}.json" : PlaceOf(path);
            var bytes = path is null ? JsonWriter.Write(content.Document.Root, indented: true) : content.Document.Source.Bytes.ToArray();
            product.Add(Paths.Full(folder, place), bytes);
            if (!Uris.IsFile(request.Uri))
            {
                json.WriteStartObject();
                json.WriteString("uri", request.Uri);
                json.WriteString("path", place);
                json.WriteString("baseUri", path is null ? content.Uri ?? request.Uri : "");
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    }

    private string CopyMirror(Source mirror, string place)
    {
        product.Inputs.Add(Input.OfGlob(mirror.Path, "**/*", request.BuildFolders, out var paths));
        foreach (var path in paths)
        {
            var copy = Paths.Full(Paths.Full(folder, place), Path.GetRelativePath(mirror.Path, path));
            product.Add(copy, FileBytes.Read(path, product.Inputs.Add) ?? []);
            inputs.Add(product.Inputs[^1]);
        }

        return place;
    }

    // $(MSBuildProjectDirectory)/a.json would name a file of the library's in every project that uses it.
    private string InAnyProject(string glob)
    {
        var full = Path.IsPathRooted(glob) ? Paths.Full(request.Folder, glob) : "";
        return Paths.IsUnder(full, request.Folder) ? request.Relative(full) : glob;
    }

    private bool IsBorrowed(string path) => Paths.IsUnderAny(path, otherPackages);

    private string PlaceOf(string path)
    {
        var package = otherPackages.FindIndex(other => Paths.IsUnder(path, other));
        var (place, from) = package < 0 ? ("files/", root) : ($"borrowed/{package}/", otherPackages[package]);
        return place + Path.GetRelativePath(from, path).Replace('\\', '/').Replace(":", "");
    }
}
