using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>The dialect that a <c>$schema</c> value names, given the one that would apply without it.</summary>
internal delegate Dialect DialectFinder(Value metaSchema, Dialect inherited);

/// <summary>A schema document, scanned in one dialect: its resources, and the subschema that a fragment names.</summary>
internal sealed class SchemaDocument
{
    private const int WideObject = 64;

    private readonly DialectFinder findDialect;
    private readonly Dictionary<int, SchemaTree> otherTrees = [];
    private readonly Dictionary<int, ValueTable> wideObjects = [];

    // Thousands of broken references must not each be compared with thousands of names.
    private int comparisonsLeft = 1_000_000;
    private StrayNames? stray;

    public SchemaDocument(SchemaContent content, string uri, Dialect inherited, DialectFinder findDialect)
    {
        Content = content;
        Uri = uri;
        this.findDialect = findDialect;
        Tree = new SchemaTree(this, 0);
        new SchemaScanner(Tree, findDialect).ScanRoot(uri, inherited);
    }

    public SchemaContent Content { get; }

    /// <summary>The URI it came from, which is an alias of its <c>$id</c>.</summary>
    public string Uri { get; }

    public SchemaTree Tree { get; }

    public Subschema Root => Tree.Root;

    /// <summary>The resources that have an id, by its URI.</summary>
    public Dictionary<string, SchemaResource> Resources { get; } = [];

    /// <summary>Why an answer cannot be scanned as a schema; nothing when it can.</summary>
    public static IReadOnlyList<Diagnostic> Problems(SchemaContent content)
    {
        var document = content.Document;
        if (document.Diagnostics.Count > 0 && (document.Count == 0 || content.Origin == SchemaOrigin.Own))
        {
            return document.Diagnostics;
        }

        if (document.Count == 0)
        {
            return [Diagnostic.Error(Codes.EmptyFile, Location.StartOf(document.Name), "the schema is empty")];
        }

        if (document.Next(0) < document.Count)
        {
            return [InvalidAt(document.Next(0), "a schema file holds one document, but a second starts here")];
        }

        return IsSchema(document.Root.Kind) ? [] : [InvalidAt(0, "this is not a schema: expected an object, true or false")];

        Diagnostic InvalidAt(int index, string detail) =>
            Diagnostic.Error(Codes.InvalidSchema, document.FirstCharacter(index).ToLocation(), detail);
    }

    public static bool IsSchema(ValueKind kind) => kind is ValueKind.Object or ValueKind.True or ValueKind.False;

    /// <summary>The resource that a URI names, where any URI that led to this document and is no id in it names the root.</summary>
    public SchemaResource ResourceAt(string uri) => Resources.GetValueOrDefault(uri) ?? Root.Resource;

    /// <summary>The subschema that a key's fragment names in a resource, or null with the reason.</summary>
    public Subschema? Find(SchemaResource resource, SchemaKey key, out string problem)
    {
        problem = "";
        if (key.Kind is SchemaKeyKind.Namespace or SchemaKeyKind.Pointer)
        {
            return FindPointer(resource, resource.Index, key.Fragment, ref problem);
        }

        var anchored = resource.Anchors.GetValueOrDefault(key.Fragment);
        if (anchored is null)
        {
            var asPointer = FindPointer(resource, resource.Index, "/" + key.Fragment, ref problem) is null ? null : "#/" + key.Fragment;
            var nearest = asPointer ?? NearMiss.Find(key.Fragment, resource.Anchors.Keys.Take(Afford(resource.Anchors.Count)));
            problem = $"there is no anchor {SafeText.Quote(key.Fragment)}{NearMiss.Suggest(nearest)}";
        }

        return anchored;
    }

    /// <summary>
    /// The subschema that a reference plainly means although its draft gives it no target. Editors and the common validators
    /// read references in these ways, so published schemas depend on them.
    /// </summary>
    public Subschema? FindLoosely(Reference reference, bool isLocal)
    {
        var (resource, key, problem) = (reference.Owner.Resource, reference.Key, "");
        stray ??= new StrayNames(Content.Document, Root.Resource.Uri);
        if (!isLocal)
        {
            return key.Kind is SchemaKeyKind.Namespace or SchemaKeyKind.Pointer && stray.FindId(key.Namespace) is { } named
                ? FindPointer(At(named, Root.Resource).Resource, named, key.Fragment, ref problem)
                : null;
        }

        if (key.Kind != SchemaKeyKind.Pointer && stray.FindAnchor(key.Fragment) is { } anchored)
        {
            return At(anchored, resource);
        }

        // The root with a slash, a pointer with none, a percent sign that is meant as text, and a pointer from the root of the file.
        var written = reference.Value.Text[(reference.Value.Text.IndexOf('#') + 1)..];
        if (Content.Origin == SchemaOrigin.Own || !written.Contains('/'))
        {
            return null;
        }

        string[] pointers = written == "/" ? [""] : ["/" + key.Fragment.TrimStart('/'), "/" + written.TrimStart('/')];
        return new[] { resource, Root.Resource }
            .SelectMany(start => pointers.Select(pointer => FindPointer(start, start.Index, pointer, ref problem)))
            .FirstOrDefault(found => found is not null);
    }

    private Subschema At(int index, SchemaResource around) => Tree.At(index) ?? OtherTree(index, around).Root;

    private Subschema? FindPointer(SchemaResource resource, int index, string pointer, ref string problem)
    {
        var walked = 0;
        foreach (var segment in pointer.Length == 0 ? [] : pointer[1..].Split('/'))
        {
            var name = Uris.PointerStep(segment);
            var child = Child(index, name);
            if (child < 0)
            {
                problem = DescribeMissing(new Value(Content.Document, index), name, pointer[..walked]);
                return null;
            }

            (index, walked) = (child, walked + 1 + segment.Length);
            resource = Tree.At(index)?.Resource ?? resource;
        }

        if (!IsSchema(Content.Document.Nodes[index].Kind))
        {
            problem = $"the value at #{pointer} is not a schema";
            return null;
        }

        return At(index, resource);
    }

    private string DescribeMissing(Value parent, string name, string walked)
    {
        var keys = parent.Properties.Take(Afford(parent.Count)).Select(property => property.Key.Text).ToList();
        var renamed = name switch { "definitions" => "$defs", "$defs" => "definitions", _ => "" };
        var nearest = keys.Contains(renamed) ? renamed : NearMiss.Find(name, keys);
        return $"there is no {SafeText.Quote(name)} at #{walked}{NearMiss.Suggest(nearest)}";
    }

    private int Afford(int comparisons) => comparisonsLeft > 0 && (comparisonsLeft -= comparisons) > 0 ? comparisons : 0;

    private SchemaTree OtherTree(int index, SchemaResource around)
    {
        if (!otherTrees.TryGetValue(index, out var tree))
        {
            otherTrees[index] = tree = new SchemaTree(this, index);
            tree.Reaches.Add(Tree);
            new SchemaScanner(tree, findDialect).Scan(index, around);
        }

        return tree;
    }

    private int Child(int index, string name)
    {
        var document = Content.Document;
        var node = document.Nodes[index];
        if (node.Kind == ValueKind.Object && node.Length > WideObject)
        {
            // Thousands of references into thousands of definitions must not search them one by one.
            var keys = wideObjects.TryGetValue(index, out var known) ? known : wideObjects[index] = ValueTable.OfKeys(document, index);
            return keys.FindText(Encoding.UTF8.GetBytes(name)) is >= 0 and var number ? keys[number].Index + 1 : -1;
        }

        if (node.Kind != ValueKind.Array)
        {
            return document.Find(index, Encoding.UTF8.GetBytes(name));
        }

        if (!int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var position) || position >= node.Length)
        {
            return -1;
        }

        for (index++; position > 0; position--)
        {
            index = document.Next(index);
        }

        return index;
    }
}
