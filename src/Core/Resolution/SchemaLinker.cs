using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Where a key led: a subschema, or the reasons why there is none.</summary>
internal sealed class Lookup(Subschema? target, IReadOnlyList<Diagnostic> problems)
{
    public Subschema? Target { get; } = target;

    public IReadOnlyList<Diagnostic> Problems { get; } = problems;
}

/// <summary>Loads each document once through the chain, and gives references their targets. Not thread-safe.</summary>
internal sealed class SchemaLinker(ResolverChain chain, SourceIndex index)
{
    /// <summary>Stands for the place that names a schema, when that is not in another schema.</summary>
    public static readonly Location Unplaced = Location.StartOf("");

    private readonly Dictionary<string, SchemaDocument> documents = [];
    private readonly HashSet<string> loading = [];
    private readonly Spellings spellings = new();

    // Looking for the nearest id is slow, and a schema may refer to one missing document hundreds of times.
    private readonly Dictionary<string, string> failures = [];

    /// <summary>Finds the subschema for a key that is not written in a schema. Problems with the key itself are <see cref="Unplaced"/>.</summary>
    public Lookup Find(SchemaKey key, string written, Dialect dialect, HashSet<SchemaRequest> asked) =>
        Find(key, [key.Namespace, index.FindRelativeId(written)], null, dialect, asked);

    /// <summary>Starts the downloads that linking a tree will wait for, so that they run side by side.</summary>
    public void Prefetch(SchemaTree tree)
    {
        for (var i = 0; chain.CanDownload && !tree.IsLinked && i < tree.References.Count; i++)
        {
            var uri = tree.References[i].Key.Namespace;
            if (uri != tree.References[i].Owner.Resource.Uri && uri != tree.Document.Uri && !tree.Document.Resources.ContainsKey(uri))
            {
                chain.Prefetch(uri);
            }
        }
    }

    /// <summary>Gives each reference of a tree its target. The trees that they lead to are scanned, but not linked.</summary>
    public void Link(SchemaTree tree)
    {
        if (tree.IsLinked)
        {
            return;
        }

        foreach (var reference in tree.References)
        {
            var found = Find(reference);
            found = found.Target is null ? FindLoosely(reference, found) : found;
            reference.Problems = found.Problems;
            if (found.Target is { } target)
            {
                reference.Target = target;
                tree.Reaches.Add(target.Tree);
                var anchor = reference switch
                {
                    { Keyword: Keyword.RecursiveRef } => SchemaResource.RecursiveAnchor,
                    { Key.Kind: SchemaKeyKind.DynamicAnchor } => reference.Key.Fragment,
                    _ => null,
                };
                reference.DynamicAnchor = anchor is not null && target.Resource.DynamicAnchors.GetValueOrDefault(anchor) == target ? anchor : null;
            }
        }

        tree.IsLinked = true;
    }

    private static Lookup FindFragment(SchemaDocument document, SchemaResource resource, SchemaKey key, Value? written) =>
        document.Find(resource, key, out var problem) is { } target
            ? new Lookup(target, [])
            : Failed(Codes.FragmentNotFound, written, $"in {RuleSource.NameOf(document.Content.Document)}, {problem}");

    private static Lookup FindLoosely(Reference reference, Lookup failed)
    {
        var isLocal = reference.Key.Namespace == reference.Owner.Resource.Uri;
        var mayBeHere = isLocal || (failed.Problems is [var only] && IsNotFound(only));
        return mayBeHere && reference.Owner.Tree.Document.FindLoosely(reference, isLocal) is { } target ? new Lookup(target, []) : failed;
    }

    private static bool IsNotFound(Diagnostic problem) => problem.Code is Codes.SchemaNotFound or Codes.RemoteNotAllowed;

    private static bool NamesDraft(Document schema) =>
        schema.Find(0, "$schema"u8) is >= 0 and var named && Dialect.OfMetaSchema(new Value(schema, named).Text, null) is not null;

    private static Lookup Failed(string code, Value? written, string detail) => new(null, [Diagnostic.Error(code, written?.Location ?? Unplaced, detail)]);

    private Lookup Find(Reference reference)
    {
        var (owner, key) = (reference.Owner, reference.Key);
        var document = owner.Tree.Document;
        if (key.Namespace == owner.Resource.Uri)
        {
            return FindFragment(document, owner.Resource, key, reference.Value);
        }

        if (key.Namespace == document.Uri || document.Resources.ContainsKey(key.Namespace))
        {
            return FindFragment(document, document.ResourceAt(key.Namespace), key, reference.Value);
        }

        // The URI that a document came from is an alias of its $id, so a relative reference may mean a file beside it.
        var written = Uris.WithoutFragment(reference.Value.Text);
        string?[] uris = MetaSchemas.PathOf(key.Namespace) == "schema" ? [owner.Resource.Dialect.Standard.MetaSchema]
            : [key.Namespace, Uris.Resolve(document.Uri, written), index.FindRelativeId(written)];
        return Find(key, uris, reference.Value, owner.Resource.Dialect, owner.Tree.Requests, document.Content.Origin);
    }

    private Lookup Find(SchemaKey key, string?[] uris, Value? written, Dialect dialect, HashSet<SchemaRequest> asked, SchemaOrigin from = SchemaOrigin.Own)
    {
        if (from == SchemaOrigin.Remote && Uris.IsFile(key.Namespace))
        {
            return Failed(Codes.SchemaNotFound, written, "a remote schema cannot refer to a local file");
        }

        var requests = new List<SchemaRequest>();
        foreach (var uri in uris)
        {
            if (uri is null || (from == SchemaOrigin.Remote && Uris.IsFile(uri)))
            {
                continue;
            }

            var request = chain.Ask(uri);
            if (requests.Contains(request))
            {
                continue;
            }

            asked.Add(request);
            requests.Add(request);
            if (request.Failure is { } failure)
            {
                return new Lookup(null, [failure.Location == Unplaced && written is { } value ? failure.At(value.Location) : failure]);
            }

            if (request.Answer is { } content)
            {
                if (SchemaDocument.Problems(content) is [_, ..] problems)
                {
                    return new Lookup(null, problems);
                }

                for (var i = 0; i < requests.Count - 1; i++)
                {
                    requests[i].IsPassedOver = true;
                }

                if (from == SchemaOrigin.Own && WrongCase(request, written) is { } warning)
                {
                    // A request of its own, since the answered one is shared with schemas that do not hold this reference.
                    asked.Add(new SchemaRequest(uri) { Warnings = { warning } });
                }

                var document = Load(content, content.Uri ?? uri, dialect);
                return FindFragment(document, document.ResourceAt(uri), key, written);
            }
        }

        var tried = string.Join(' ', requests.ConvertAll(request => request.Uri));
        if (!failures.TryGetValue(tried, out var detail))
        {
            failures[tried] = detail = NotFound.Describe(requests, index);
        }

        return Failed(NotFound.CodeOf(requests), written, detail);
    }

    // A path that is written outside any schema is left to whoever knows the folder that it starts from.
    private Diagnostic? WrongCase(SchemaRequest request, Value? written)
    {
        if (request.File is not { } path || (written is null && Uris.IsFile(request.Uri)))
        {
            return null;
        }

        var text = Uris.WithoutFragment(written?.Text ?? request.Uri);
        return spellings.Find(path, text, written?.Document.Name ?? "")?.At(written?.Location ?? Unplaced);
    }

    private SchemaDocument Load(SchemaContent content, string uri, Dialect inherited)
    {
        // A document that does not name its dialect is a different schema to each dialect that refers to it.
        var identity = NamesDraft(content.Document) ? uri : uri + " " + inherited.MetaSchema;
        if (!documents.TryGetValue(identity, out var document))
        {
            var dialects = new MetaSchemaUse(content.Origin, uri);
            Dialect FindDialect(Value named, Dialect around) =>
                Dialect.OfMetaSchema(named.Text, around) ?? FindCustomDialect(named, around, dialects);

            document = new SchemaDocument(content, uri, inherited, FindDialect);
            document.Tree.Requests.UnionWith(dialects.Requests);
            document.Tree.Diagnostics.AddRange(dialects.Problems);
            documents[identity] = document;
        }

        return document;
    }

    private Dialect FindCustomDialect(Value named, Dialect inherited, MetaSchemaUse use)
    {
        var uri = Uris.Resolve(use.BaseUri, named.Text);
        if (loading.Count > 16 || !loading.Add(uri))
        {
            // A meta-schema that is written in its own dialect.
            return inherited;
        }

        Lookup found;
        try
        {
            found = Find(new SchemaKey(uri, ""), [uri], named, inherited, use.Requests, use.Origin);
        }
        finally
        {
            loading.Remove(uri);
        }

        if (found.Target is not { } meta)
        {
            // Without its meta-schema, someone else's schema can still be evaluated in the dialect around it.
            if (use.Origin == SchemaOrigin.Own)
            {
                use.Problems.AddRange(found.Problems.Select(problem => IsNotFound(problem) ? NotFound.Dialect(named, problem) : problem));
            }

            return inherited;
        }

        use.Requests.UnionWith(meta.Tree.Requests);
        var dialect = meta.Resource.Dialect.Customize(uri, meta.Value, out var unknown);
        if (unknown is not null)
        {
            var detail = $"this meta-schema requires the vocabulary \"{unknown}\", which is not supported";
            use.Problems.Add(Diagnostic.Error(Codes.UnknownDialect, named.Location, detail));
        }

        return dialect;
    }

    /// <summary>What finding one document's meta-schemas took, gathered while its tree is still being made.</summary>
    private sealed record MetaSchemaUse(SchemaOrigin Origin, string BaseUri)
    {
        public HashSet<SchemaRequest> Requests { get; } = [];

        public List<Diagnostic> Problems { get; } = [];
    }
}
