using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>How a <see cref="SchemaKey"/> picks a schema inside its namespace.</summary>
public enum SchemaKeyKind
{
    /// <summary>The schema that the namespace itself identifies.</summary>
    Namespace,

    /// <summary>The schema at a JSON pointer.</summary>
    Pointer,

    /// <summary>The schema with an <c>$anchor</c>.</summary>
    Anchor,

    /// <summary>The schema with a <c>$dynamicAnchor</c>. It prints as <c>#@name</c>, to tell it from an anchor.</summary>
    DynamicAnchor,
}

/// <summary>The name of a schema or subschema. Keys print as URIs and parse back.</summary>
public sealed class SchemaKey : IEquatable<SchemaKey>
{
    internal SchemaKey(string space, string fragment, bool isDynamic = false)
    {
        Namespace = space;
        Fragment = fragment;
        Kind = fragment switch
        {
            "" => SchemaKeyKind.Namespace,
            ['/', ..] => SchemaKeyKind.Pointer,
            _ => isDynamic ? SchemaKeyKind.DynamicAnchor : SchemaKeyKind.Anchor,
        };
    }

    /// <summary>A URI in normal form with no fragment; empty for the root of a schema with no id.</summary>
    public string Namespace { get; }

    /// <summary>What <see cref="Fragment"/> is.</summary>
    public SchemaKeyKind Kind { get; }

    /// <summary>The pointer or the anchor's name, with no percent-encoding; empty for a namespace alone.</summary>
    public string Fragment { get; }

    /// <summary>The key that a URI, or the result of <see cref="ToString"/>, names.</summary>
    public static SchemaKey Parse(string uri)
    {
        var hash = uri.IndexOf('#');
        return hash >= 0 && uri.AsSpan(hash).StartsWith("#@", StringComparison.Ordinal)
            ? FromReference(uri.Remove(hash + 1, 1), "", isDynamic: true)
            : FromReference(uri, "");
    }

    /// <summary>The key of a <c>$ref</c>, or of a <c>$dynamicRef</c>, that is written in the namespace <paramref name="baseUri"/>.</summary>
    public static SchemaKey FromReference(string reference, string baseUri, bool isDynamic = false) =>
        new(Uris.Resolve(Uris.Resolve("", baseUri), reference), Uris.Fragment(reference), isDynamic);

    /// <summary>The key of the schema in a file.</summary>
    public static SchemaKey FromFile(string path) => new(Uris.FromPath(Path.GetFullPath(path)), "");

    /// <inheritdoc/>
    public bool Equals(SchemaKey? other) => other is not null && Namespace == other.Namespace && Kind == other.Kind && Fragment == other.Fragment;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as SchemaKey);

    /// <inheritdoc/>
    public override int GetHashCode() => (Namespace.GetHashCode() * 31) + Fragment.GetHashCode();

    /// <summary>The key as a URI.</summary>
    public override string ToString() => Kind switch
    {
        SchemaKeyKind.Namespace => Namespace,
        SchemaKeyKind.Pointer => Namespace + "#" + Uris.Encode(Fragment),
        _ => Namespace + (Kind == SchemaKeyKind.DynamicAnchor ? "#@" : "#") + Uris.Encode(Fragment).Replace("@", "%40"),
    };
}
