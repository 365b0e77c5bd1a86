using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Merges segments into a built-in schema, place by place: subschemas are merged, lists are united, and of other keywords
/// the first one stays. Whatever in a segment could not be evaluated is left out. Rules keep their positions.
/// </summary>
internal sealed class SegmentMerger
{
    private readonly Document builtIn;
    private readonly List<Value> roots = [];
    private readonly DocumentBuilder builder;
    private readonly Dictionary<string, bool> patterns = [];

    private SegmentMerger(Document builtIn, List<Document> segments)
    {
        this.builtIn = builtIn;
        builder = new DocumentBuilder(builtIn.Source);
        roots.Add(builtIn.Root);
        foreach (var segment in segments)
        {
            roots.Add(segment.Root);
        }
    }

    public static SchemaContent Merge(SchemaContent builtIn, List<Document> segments)
    {
        if (TryMerge(builtIn, segments) is { } all)
        {
            return all;
        }

        var (merged, sound) = (builtIn, new List<Document>());
        foreach (var segment in segments)
        {
            if (TryMerge(builtIn, [.. sound, segment]) is { } more)
            {
                merged = more;
                sound.Add(segment);
            }
        }

        return merged;
    }

    /// <summary>Null when the result cannot be used, as when references go round in a loop.</summary>
    private static SchemaContent? TryMerge(SchemaContent builtIn, List<Document> segments)
    {
        try
        {
            var merger = new SegmentMerger(builtIn.Document, segments);
            merger.AddSchema(merger.roots);
            var content = new SchemaContent(merger.builder.Build(), SchemaOrigin.BuiltIn);
            var trial = new SchemaLoader(new SchemaRegistryOptions { Resolvers = { new Trial(content) } }, check: null);
            var schema = trial.Resolve(new SchemaKey(WellKnownFiles.AppSettings, ""));
            return schema is { IsUsable: true } && schema.Closure.Trees.TrueForAll(IsSound) ? content : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private static bool IsSound(SchemaTree tree) =>
        tree.References.TrueForAll(reference => reference.Target is not null && ReferenceLoops.From(reference.Owner) is null);

    /// <summary>The values under each key of these objects, in the order in which the keys first appear.</summary>
    private static List<List<Value>> Group(List<Value> objects, StringComparer comparer)
    {
        var (groups, byKey) = (new List<List<Value>>(), new Dictionary<string, List<Value>>(comparer));
        foreach (var owner in objects)
        {
            var document = owner.Document;
            var end = owner.Kind == ValueKind.Object ? document.Next(owner.Index) : 0;
            for (var key = owner.Index + 1; key < end; key = document.Next(key + 1))
            {
                if (!byKey.TryGetValue(document.String(key), out var group))
                {
                    groups.Add(byKey[document.String(key)] = group = []);
                }

                group.Add(new Value(document, key + 1));
            }
        }

        return groups;
    }

    private static string KeyOf(Value value) => value.Document.String(value.Index - 1);

    private void AddSchema(List<Value> places)
    {
        var first = places.FindIndex(place => place.Kind == ValueKind.Object);
        if (first < 0)
        {
            builder.Add(places.TrueForAll(place => place.Kind == ValueKind.False) ? ValueKind.False : ValueKind.True, "", places[0].Span);
            return;
        }

        builder.Open(ValueKind.Object, places[first].Document.FirstCharacter(places[first].Index));
        foreach (var values in Group(places, StringComparer.Ordinal))
        {
            // In draft 7 a reference hides the keywords beside it, which a segment must not do to the built-in ones.
            if (KeyOf(values[0]) != "$ref" || values[0].Document == builtIn || places[0].Document != builtIn)
            {
                AddKeyword(KeyOf(values[0]), values);
            }
        }

        builder.Close();
    }

    private void AddKeyword(string keyword, List<Value> values)
    {
        var first = values[0];
        var isBuiltIn = first.Document == builtIn;
        switch (keyword)
        {
            case "description" or "default":
            case "$id" or "$schema" when !isBuiltIn:
            case "$ref" when !isBuiltIn && !Resolves(first.Text):
            case "pattern" when !isBuiltIn && !IsPattern(first.Text):
                break;
            case "properties" or "patternProperties" or "definitions" or "$defs" or "dependencies":
                AddKey(first);
                AddSchemasByName(keyword, values);
                break;
            case "additionalProperties" or "items" or "additionalItems" or "propertyNames" when first.Kind != ValueKind.Array:
                AddKey(first);
                AddSchema(values);
                break;
            case "if" or "then" or "else" or "not" or "contains":
                AddKey(first);
                AddSchema([first]);
                break;
            case "enum" or "allOf" or "anyOf" or "oneOf" or "items" when first.Kind == ValueKind.Array:
            case "type" when !isBuiltIn && values.Count > 1:
                AddKey(first);
                AddUnion(values, holdsSchemas: keyword is not ("enum" or "type"));
                break;
            default:
                AddKey(first);
                builder.Add(first);
                break;
        }
    }

    private void AddSchemasByName(string keyword, List<Value> holders)
    {
        builder.Open(ValueKind.Object, holders[0].Document.FirstCharacter(holders[0].Index));
        foreach (var places in Group(holders, keyword == "properties" ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal))
        {
            if (keyword == "patternProperties" && !IsPattern(KeyOf(places[0])))
            {
                continue;
            }

            AddKey(places[0]);
            if (places[0].Kind == ValueKind.Array)
            {
                builder.Add(places[0]);
            }
            else
            {
                AddSchema(places);
            }
        }

        builder.Close();
    }

    private void AddUnion(List<Value> lists, bool holdsSchemas)
    {
        var members = new List<Value>();
        foreach (var list in lists)
        {
            var earlier = members.Count;
            foreach (var item in list.Kind == ValueKind.Array ? list.Items : [list])
            {
                if (members.FindIndex(0, earlier, other => ValueTable.AreEqual(other.Document, other.Index, item.Document, item.Index)) < 0)
                {
                    members.Add(item);
                }
            }
        }

        builder.Open(ValueKind.Array, lists[0].Document.FirstCharacter(lists[0].Index));
        foreach (var member in members)
        {
            if (holdsSchemas)
            {
                AddSchema([member]);
            }
            else
            {
                builder.Add(member);
            }
        }

        builder.Close();
    }

    private void AddKey(Value value) => builder.AddKey(KeyOf(value), value.Document.Span(value.Index - 1));

    /// <summary>Whether a reference leads to a subschema that the merge keeps at the same place.</summary>
    private bool Resolves(string reference)
    {
        var steps = Uris.Fragment(reference).Split('/');
        return reference.StartsWith('#') && steps[0].Length == 0 && roots.Exists(root =>
        {
            Value? at = root;
            for (var i = 1; i < steps.Length; i += 2)
            {
                var name = i + 1 < steps.Length ? Uris.PointerStep(steps[i + 1]) : null;
                at = name is not null && steps[i] is "definitions" or "$defs" or "properties" ? at?[steps[i]]?[name] : null;
            }

            return at is { } target && SchemaDocument.IsSchema(target.Kind);
        });
    }

    private bool IsPattern(string source) =>
        patterns.TryGetValue(source, out var known) ? known : patterns[source] = Pattern.TryCreate(source, out _) is not null;

    private sealed class Trial(SchemaContent content) : ISchemaResolver
    {
        public SchemaContent? Resolve(SchemaRequest request) => request.Uri == WellKnownFiles.AppSettings ? content : null;
    }
}
