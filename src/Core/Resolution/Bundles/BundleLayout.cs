using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Resolution;

/// <summary>Decides where each subschema goes in a bundle, and so what each reference becomes.</summary>
internal sealed class BundleLayout
{
    private readonly BundleContents contents;
    private readonly Dictionary<SchemaResource, BundlePart> partOf = [];
    private readonly Dictionary<Subschema, string> tops = [];

    public BundleLayout(BundleContents contents)
    {
        this.contents = contents;
        var root = contents.Root;
        Parts = [new BundlePart(root.Resource.Dialect.Standard, root.Index == root.Resource.Index ? root.Resource : null)];
        foreach (var (name, _) in Main.Original is null ? [] : root.Value[Main.DefinitionsKey]?.Properties ?? [])
        {
            Main.Claim(name.Text);
        }

        var resources = contents.Schemas.ToLookup(schema => schema.Resource);
        foreach (var schemas in resources)
        {
            partOf[schemas.Key] = ChoosePart(schemas.Key, schemas);
        }

        KeepReferencesInside(resources);
        contents.Schemas.ForEach(Place);
        NameParts();
    }

    /// <summary>The root first.</summary>
    public List<BundlePart> Parts { get; }

    public BundlePart Main => Parts[0];

    public BundlePart PartOf(Subschema schema) => partOf[schema.Resource];

    /// <summary>Whether a subschema is written somewhere else than in its parent, which then holds a reference.</summary>
    public bool IsMoved(Subschema schema) => tops.ContainsKey(schema);

    /// <summary>The text of a reference, written in <paramref name="from"/>, to a subschema of the bundle.</summary>
    public string Address(Subschema target, BundlePart from)
    {
        var (part, pointer) = (PartOf(target), "");
        while (!tops.ContainsKey(target))
        {
            (target, var step) = contents.Parents[target];
            pointer = step + pointer;
        }

        return Address(part, tops[target] + pointer, from);
    }

    public string Address(Reference reference, BundlePart from)
    {
        var target = contents.TargetOf(reference);
        if (contents.IsLeftOut(target))
        {
            var uri = MetaSchemas.Has(reference.Key.Namespace) ? reference.Key.Namespace : target.Tree.Document.Uri;
            return $"{uri}#{Uris.Encode(reference.Key.Fragment)}";
        }

        return contents.IsDynamic(reference) ? Address(PartOf(target), reference.DynamicAnchor!, from) : Address(target, from);
    }

    /// <summary>The last word of a URI, which tells nothing of the machine.</summary>
    private static string NameOf(SchemaResource resource)
    {
        var last = Uris.Decode(Urls.WithoutQuery(resource.Uri).TrimEnd('/').Split('/', ':')[^1]);
        return Plain(DataFormats.OfExtension(last) is null ? last : Path.GetFileNameWithoutExtension(last));
    }

    private static string Plain(string name) => name.Length == 0 ? "schema" : string.Concat(name.Take(80).Select(PlainCharacter));

    private static char PlainCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character is '.' or '-' ? character : '_';

    private string Address(BundlePart part, string fragment, BundlePart from) =>
        $"{(part == from || (from == Main && part.IsMirrored) ? "" : part.Id)}#{Uris.Encode(fragment)}";

    private BundlePart ChoosePart(SchemaResource resource, IEnumerable<Subschema> schemas)
    {
        var needsItsOwn = contents.HasContestedAnchor(resource);
        if (resource == Main.Original || (!needsItsOwn && schemas.All(schema => Portability.KeepsMeaning(schema, Main.Dialect))))
        {
            return Main;
        }

        var part = needsItsOwn ? null : Parts.Find(shared => shared.IsMirrored && shared.Dialect == resource.Dialect.Standard);
        if (part is null)
        {
            Parts.Add(part = needsItsOwn ? new BundlePart(resource.Dialect.Standard, resource) : new BundlePart(resource.Dialect.Standard, null, Main));
        }

        return part;
    }

    /// <summary>A reference out of a part needs an id, which editors cannot follow. So what a part leads to joins it, if it can.</summary>
    private void KeepReferencesInside(ILookup<SchemaResource, Subschema> resources)
    {
        var waiting = new Queue<Subschema>(contents.Schemas.Where(schema => PartOf(schema).IsMirrored));
        var tried = new HashSet<(SchemaResource, BundlePart)>();
        while (waiting.TryDequeue(out var schema))
        {
            var part = PartOf(schema);
            foreach (var resource in contents.Next(schema).Select(next => next.Resource))
            {
                var isMovable = partOf[resource] == Main && resource != Main.Original;
                if (isMovable && tried.Add((resource, part)) && resources[resource].All(other => Portability.KeepsMeaning(other, part.Dialect)))
                {
                    partOf[resource] = part;
                    resources[resource].ToList().ForEach(waiting.Enqueue);
                }
            }
        }
    }

    private void Place(Subschema schema)
    {
        var (part, isResource) = (PartOf(schema), schema.Index == schema.Resource.Index);
        if (isResource && schema.Resource == part.Original)
        {
            part.Body = schema;
            tops[schema] = "";
        }
        else if (NeedsDefinition(schema, part))
        {
            var name = part.Claim(isResource ? NameOf(schema.Resource) : LabelOf(schema, part));
            part.Definitions.Add((name, schema));
            tops[schema] = $"/{part.DefinitionsKey}/{name}";
        }
    }

    private bool NeedsDefinition(Subschema schema, BundlePart part)
    {
        var parentIsInPart = contents.Parents.TryGetValue(schema, out var parent) && PartOf(parent.Schema) == part;
        return !parentIsInPart || (part.IsMirrored && contents.Labels.ContainsKey(schema));
    }

    private string LabelOf(Subschema schema, BundlePart part)
    {
        var label = Plain(contents.Labels.GetValueOrDefault(schema, ""));
        return schema.Resource == part.Original ? label : $"{NameOf(schema.Resource)}.{label}";
    }

    private void NameParts()
    {
        var root = contents.Root;
        var written = Main.Original?.Id?.Text;
        if (Parts.Count == 1)
        {
            Main.Id = written is null || written.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? null : written;
            return;
        }

        // Parts refer to each other by absolute ids, which two bundles should not share.
        var id = $"urn:bundle:{NameOf(root.Resource)}:{ContentHash.Of(root.Value.ToString()):x16}";
        Main.Id = written is not null && Uris.SchemeLength(written) > 0 && !Uris.IsFile(root.Resource.Uri) ? root.Resource.Uri : id;
        foreach (var part in Parts.Skip(1))
        {
            part.Name = Main.Claim(part.Original is null ? part.Dialect.Name : NameOf(part.Original));
            part.Id = $"{id}:{part.Name}";
        }
    }
}
