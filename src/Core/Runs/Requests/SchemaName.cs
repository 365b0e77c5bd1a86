using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>How an item or a data file names a schema: a URI, or a path, each with an optional fragment.</summary>
internal sealed class SchemaName
{
    private SchemaName(SchemaKey key, string written)
    {
        Key = key;
        Written = written;
        MonFile = key.Namespace.EndsWith(".mon", StringComparison.OrdinalIgnoreCase) ? Uris.ToPath(key.Namespace) : null;
    }

    public SchemaKey Key { get; }

    /// <summary>The text before the fragment, which may turn out to be a relative <c>$id</c> and not a path.</summary>
    public string Written { get; }

    /// <summary>The file, when the fragment names a MON type in it.</summary>
    public string? MonFile { get; }

    public bool IsMetaSchema => MetaSchemas.PathOf(Key.Namespace) is not null;

    /// <summary>Whether it is a JavaScript tool's, which is there only after <c>npm install</c>.</summary>
    public bool IsInNodeModules => Uris.IsFile(Key.Namespace) && Key.Namespace.Contains("/node_modules/", StringComparison.Ordinal);

    public static SchemaName OfUri(string uri) => new(SchemaKey.Parse(uri), "");

    public static SchemaName OfFile(string path) => new(SchemaKey.FromFile(path), "");

    public static SchemaName Parse(string text, string folder)
    {
        if (Uris.SchemeLength(text) > 0 || text.Contains('\0'))
        {
            return OfUri(text);
        }

        var hash = text.IndexOf('#');
        while (hash >= 0 && IsInFileName(text, hash, folder))
        {
            hash = text.IndexOf('#', hash + 1);
        }

        var written = hash < 0 ? text : text[..hash];
        var path = Paths.Full(folder, written);
        if (written.Contains('%') && !File.Exists(path) && Uris.Decode(written) is var decoded && !decoded.Contains('\0'))
        {
            path = Paths.Full(folder, decoded);
        }

        return new SchemaName(new SchemaKey(Uris.FromPath(path), hash < 0 ? "" : Uris.Fragment(text[hash..])), written);
    }

    public SchemaName In(string uri) => new(new SchemaKey(uri, Key.Fragment), "");

    // Folders named "C#" are common, so a # starts the fragment only where it is not part of a name on disk.
    private static bool IsInFileName(string text, int hash, string folder)
    {
        var end = text.IndexOfAny(['/', '\\'], hash) is >= 0 and var slash ? slash : text.Length;
        return Path.Exists(Paths.Full(folder, text[..end]))
            || (text.IndexOf('#', hash + 1, end - hash - 1) is >= 0 and var next && File.Exists(Paths.Full(folder, text[..next])));
    }
}
