using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Fills a tree with the subschemas, ids, anchors and references that its dialect's keywords hold.</summary>
internal sealed class SchemaScanner(SchemaTree tree, DialectFinder findDialect)
{
    private readonly Document document = tree.Document.Content.Document;

    // Ids and anchors under an unknown keyword are not identifiers, even when a pointer leads there.
    private bool NamesCount => tree == tree.Document.Tree;

    public void ScanRoot(string uri, Dialect inherited)
    {
        var dialect = DialectOf(0, Dialect.OfOpenApi(document) ?? inherited);

        // Old drafts ignore everything beside $ref, but authors who write a root $id there mean it.
        var id = IdOf(0, dialect) ?? StringUnder(0, "$id"u8);
        ScanKeywords(0, NewResource(0, id is { } written && Uris.WithoutFragment(written.Text).Length > 0 ? id : null, uri, dialect));
    }

    public Subschema Scan(int index, SchemaResource around)
    {
        if (IdOf(index, around.Dialect) is { } id && Uris.Resolve(around.Uri, id.Text) != around.Uri && !HidesSiblings(index, around.Dialect))
        {
            around = NewResource(index, id, around.Uri, DialectOf(index, around.Dialect));
        }

        return ScanKeywords(index, around);
    }

    private Subschema ScanKeywords(int index, SchemaResource resource)
    {
        var schema = new Subschema(tree, resource, index);
        tree.Add(schema);
        var onlyRefApplies = HidesSiblings(index, resource.Dialect);
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            if (resource.Dialect.Find(document, key) is not { } keyword
                || (onlyRefApplies && keyword.Keyword is not (Keyword.Ref or Keyword.Definitions)))
            {
                continue;
            }

            var value = new Value(document, key + 1);
            if (keyword.Holds == Holds.Nothing)
            {
                ScanName(schema, keyword.Keyword, value);
            }
            else if (keyword.Holds == Holds.SchemasByName || value.Kind == ValueKind.Array)
            {
                ScanMembers(schema, keyword, value);
            }
            else
            {
                ScanChild(schema, keyword, value.Index);
            }
        }

        return schema;
    }

    private void ScanMembers(Subschema schema, KeywordInfo keyword, Value holder)
    {
        for (int at = holder.Index + 1, end = document.Next(holder.Index); at < end; at = document.Next(at))
        {
            if (holder.Kind == ValueKind.Object)
            {
                if (keyword.Keyword == Keyword.PatternProperties)
                {
                    tree.Patterns.Add(at);
                }

                at++;
            }

            ScanChild(schema, keyword, at);
        }
    }

    private void ScanChild(Subschema parent, KeywordInfo keyword, int index)
    {
        if (!SchemaDocument.IsSchema(document.Nodes[index].Kind))
        {
            return;
        }

        var child = Scan(index, parent.Resource);
        var lacksIf = keyword.Keyword is Keyword.Then or Keyword.Else && document.Find(parent.Index, "if"u8) < 0;
        if (keyword.AppliesInPlace && !lacksIf)
        {
            (parent.InPlace ??= []).Add(child);
        }
    }

    private void ScanName(Subschema schema, Keyword keyword, Value value)
    {
        if (keyword == Keyword.RecursiveAnchor && value.Kind == ValueKind.True && schema.Index == schema.Resource.Index)
        {
            schema.Resource.DynamicAnchors[SchemaResource.RecursiveAnchor] = schema;
        }

        if (value.Kind != ValueKind.String)
        {
            return;
        }

        switch (keyword)
        {
            case Keyword.Ref or Keyword.DynamicRef or Keyword.RecursiveRef:
                var reference = new Reference(schema, keyword, value);
                schema.References = [.. schema.References, reference];
                tree.References.Add(reference);
                break;
            case Keyword.Id when Uris.Fragment(value.Text) is [not '/', ..] anchor:
                AddAnchor(schema, anchor, value);
                break;
            case Keyword.Anchor:
                AddAnchor(schema, value.Text, value);
                break;
            case Keyword.DynamicAnchor when NamesCount:
                AddAnchor(schema, value.Text, value);
                schema.Resource.DynamicAnchors.TryAdd(value.Text, schema);
                break;
            case Keyword.Pattern:
                tree.Patterns.Add(value.Index);
                break;
        }
    }

    private void AddAnchor(Subschema schema, string name, Value written)
    {
        if (NamesCount && !schema.Resource.Anchors.TryAdd(name, schema))
        {
            ReportRepeated("anchor", written, schema.Index, schema.Resource.Anchors[name].Index);
        }
    }

    private SchemaResource NewResource(int index, Value? id, string baseUri, Dialect dialect)
    {
        var resource = new SchemaResource(Uris.Resolve(baseUri, id?.Text ?? ""), dialect, index, id);
        if (NamesCount && id is { } written && !tree.Document.Resources.TryAdd(resource.Uri, resource))
        {
            ReportRepeated("$id", written, index, tree.Document.Resources[resource.Uri].Index);
        }

        return resource;
    }

    private void ReportRepeated(string what, Value written, int index, int first)
    {
        if (tree.Document.Content.Origin == SchemaOrigin.Own && !ValueTable.AreEqual(document, index, document, first))
        {
            tree.Diagnostics.Add(Diagnostic.Error(Codes.RepeatedId, written.Location,
                $"the {what} {SafeText.Quote(written.Text)} already names a different schema, on line {document.FirstCharacter(first).ToLocation().Line}"));
        }
    }

    private Dialect DialectOf(int index, Dialect inherited) => StringUnder(index, "$schema"u8) is { } uri ? findDialect(uri, inherited) : inherited;

    private Value? IdOf(int index, Dialect dialect) => StringUnder(index, dialect.IdKeyword);

    private bool HidesSiblings(int index, Dialect dialect) => dialect.RefHidesSiblings && StringUnder(index, "$ref"u8) is not null;

    private Value? StringUnder(int index, ReadOnlySpan<byte> key) =>
        document.Find(index, key) is >= 0 and var found && document.Nodes[found].Kind == ValueKind.String ? new Value(document, found) : null;
}
