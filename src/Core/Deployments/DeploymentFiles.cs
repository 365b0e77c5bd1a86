using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>
/// The only way to a file. It asks the caller's function once for each path.
/// That gives null for an absent file, and may throw a <see cref="DiagnosticException"/> for one that it can't read.
/// </summary>
internal sealed class DeploymentFiles(Func<string, byte[]?> read)
{
    private readonly Dictionary<string, byte[]?> contents = new(Paths.Comparer);
    private readonly Dictionary<string, Document> documents = new(Paths.Comparer);
    private readonly Dictionary<string, Dockerfile> dockerfiles = new(Paths.Comparer);
    private Dictionary<(Dockerfile, int, string, string), Image>? images;

    public bool Exists(string path) => Bytes(path) is not null;

    /// <summary>Docker's tools take any bytes, so a comment in a legacy code page is no mistake.</summary>
    public SourceText? Text(string path) => Bytes(path) is { } bytes ? TextDecoder.Decode(path, bytes, []) : null;

    public Document? Document(string path, DataFormat format)
    {
        if (!documents.TryGetValue(path, out var document) && Bytes(path) is { } bytes)
        {
            documents[path] = document = DocumentReader.Read(path, bytes, format);
        }

        return document;
    }

    public Dockerfile? Dockerfile(string path)
    {
        if (!dockerfiles.TryGetValue(path, out var dockerfile) && Text(path) is { } source)
        {
            dockerfiles[path] = dockerfile = new Dockerfile(source);
        }

        return dockerfile;
    }

    /// <summary>Services that have the same build share its image.</summary>
    public Image Image(Dockerfile dockerfile, int stage, string context, Dictionary<string, string> arguments)
    {
        var key = (dockerfile, stage, context, string.Join('\n', arguments));
        images ??= [];
        return images.TryGetValue(key, out var image) ? image : images[key] = new Image(dockerfile, stage, context, arguments);
    }

    private byte[]? Bytes(string path) => contents.TryGetValue(path, out var bytes) ? bytes : contents[path] = read(path);
}
