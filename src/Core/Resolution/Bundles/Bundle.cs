using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// Writes a schema and all that it refers to as one JSON document. References become pointers into that document wherever
/// that keeps their meaning, since every editor follows those.
/// </summary>
internal sealed class Bundle(BundleContents contents, BundleLayout layout)
{
    private readonly StringBuilder json = new();

    /// <summary>Throws a <see cref="DiagnosticException"/> when the schema is broken, or JSON cannot hold it.</summary>
    public static byte[] Write(ResolvedSchema schema)
    {
        if (!schema.IsUsable)
        {
            throw new DiagnosticException(schema.Closure.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error));
        }

        var contents = new BundleContents(schema.Root!, schema.Closure);
        var layout = new BundleLayout(contents);
        var bundle = new Bundle(contents, layout);
        bundle.WritePart(layout.Main);
        var document = DocumentReader.Parse("bundle", bundle.json.ToString());
        return document.Count > 0 ? JsonWriter.Write(document.Root, indented: true) : throw bundle.Impossible(document.Diagnostics[^1].Detail);
    }

    private static string ReferenceTo(string address) => $"{{\"$ref\":{JsonWriter.Quote(address)}}}";

    private static IEnumerable<Value> Within(Value value)
    {
        var indexes = Enumerable.Range(value.Index, value.Document.Nodes[value.Index].Size);
        return indexes.Select(index => new Value(value.Document, index));
    }

    /// <summary>
    /// Whether a key that has no effect is worth copying, as a description is. It is not when it would gain an effect, or
    /// when it holds references: those that are used have been given another place, and the rest would lead nowhere.
    /// </summary>
    private static bool IsAnnotation(SchemaMember member, BundlePart part) => member.Key.Text switch
    {
        "$schema" or "$id" or "$defs" or "$anchor" or "$dynamicAnchor" or "$recursiveAnchor" or "$dynamicRef" or "$recursiveRef" or "$vocabulary" => false,
        "default" or "examples" or "defaultSnippets" => true,
        _ => part.Dialect.Find(member.Key.Document, member.Key.Index) is null && !Within(member.Value).Any(value => value["$ref"]?.Kind == ValueKind.String),
    };

    private static bool IsNullable(Subschema schema) =>
        SchemaMembers.Of(schema).Any(member => member.Keyword?.Keyword == Keyword.Nullable && member.Value.Kind == ValueKind.True);

    private static bool KeepsAnchor(Subschema schema, SchemaMember member, BundlePart part) => member.Keyword!.Keyword switch
    {
        _ when schema.Resource != part.Original => false,
        Keyword.RecursiveAnchor => schema == part.Body,
        Keyword.Id => schema != part.Body && member.Value.Text is ['#', .. var name] && schema.Resource.Anchors.GetValueOrDefault(name) == schema,
        _ => schema.Resource.Anchors.GetValueOrDefault(member.Value.Text) == schema,
    };

    private bool IsKept(Subschema schema, SchemaMember member, BundlePart part) => member.Keyword?.Keyword switch
    {
        null => IsAnnotation(member, part) || (schema == layout.Main.Body && member.Key.Text == "$vocabulary"),
        Keyword.Ref or Keyword.DynamicRef or Keyword.RecursiveRef or Keyword.Nullable => false,
        Keyword.Id or Keyword.Anchor or Keyword.DynamicAnchor or Keyword.RecursiveAnchor => KeepsAnchor(schema, member, part),
        Keyword.Deprecated => member.Value.Kind is ValueKind.True or ValueKind.False,
        Keyword.Definitions => contents.KeepsDefinitions(schema) && !(schema == part.Body && member.Key.Text == part.DefinitionsKey),
        _ => true,
    };

    private DiagnosticException Impossible(string why, Value? at = null) =>
        new(Codes.OutputNotWritten, at?.Location ?? Location.StartOf(contents.Root.Value.Document.Name), "the bundle cannot be written: " + why);

    private void WritePart(BundlePart part)
    {
        if (part.Body is { Value.Kind: not ValueKind.Object } boolean)
        {
            json.Append(boolean.Value.Text);
            return;
        }

        json.Append('{');
        WriteText("$schema", part.Dialect.MetaSchema + (part.Dialect.RefHidesSiblings ? "#" : ""));

        // The draft around a part decides that it is a resource, and its own draft what its id is.
        foreach (var keyword in part.Id is null ? [] : new[] { part, layout.Main }.Select(owner => Encoding.UTF8.GetString(owner.Dialect.IdKeyword)).Distinct())
        {
            WriteText(keyword, part.Id!);
        }

        if (part.Body is not null)
        {
            WriteMembers(part.Body, part);
        }
        else if (part == layout.Main)
        {
            WriteKey("\"allOf\"").Append('[').Append(ReferenceTo(layout.Address(contents.Root, part))).Append(']');
        }

        WriteDefinitions(part);
        json.Append('}');
    }

    private void WriteDefinitions(BundlePart part)
    {
        var own = part.Body is { } body && contents.KeepsDefinitions(body) ? body.Value[part.DefinitionsKey] : null;
        var others = part == layout.Main ? layout.Parts[1..] : [];
        if (own is null && part.Definitions.Count + others.Count == 0)
        {
            return;
        }

        WriteKey(JsonWriter.Quote(part.DefinitionsKey)).Append('{');
        foreach (var (key, value) in own is null ? [] : SchemaMembers.Distinct(own.Value))
        {
            WriteKey(key.ToString());
            WriteValue(part.Body!.Tree, value, part);
        }

        foreach (var (name, schema) in part.Definitions)
        {
            WriteKey(JsonWriter.Quote(name));
            WriteSchema(schema, part);
        }

        foreach (var other in others)
        {
            WriteKey(JsonWriter.Quote(other.Name));
            WritePart(other);
            foreach (var (name, _) in other.IsMirrored ? other.Definitions : [])
            {
                WriteKey(JsonWriter.Quote(name)).Append(ReferenceTo($"#/{part.DefinitionsKey}/{other.Name}/{other.DefinitionsKey}/{name}"));
            }
        }

        json.Append('}');
    }

    private void WriteSchema(Subschema schema, BundlePart part)
    {
        if (schema.Value.Kind == ValueKind.Object)
        {
            json.Append('{');
            WriteMembers(schema, part);
            json.Append('}');
        }
        else
        {
            json.Append(schema.Value.Text);
        }
    }

    private void WriteMembers(Subschema schema, BundlePart part)
    {
        // Before 2019-09, a $ref would hide the id and the definitions of a part, so it moves to the end of an allOf.
        var mustMove = schema == part.Body && (part.Dialect.RefHidesSiblings || layout.Main.Dialect.RefHidesSiblings);
        string? moved = null;
        IEnumerable<Value> allOf = [];
        foreach (var member in SchemaMembers.Of(schema))
        {
            if (Array.Find(schema.References, reference => reference.Value.Index == member.Value.Index) is { } found)
            {
                var keyword = contents.IsDynamic(found) || schema.References.Length > 1 ? member.Key.Text : "$ref";
                if (mustMove && keyword == "$ref")
                {
                    moved = layout.Address(found, part);
                }
                else
                {
                    WriteText(keyword, layout.Address(found, part));
                }
            }
            else if (mustMove && schema.References.Length > 0 && member.Keyword?.Keyword == Keyword.AllOf)
            {
                allOf = member.Value.Items;
            }
            else if (IsKept(schema, member, part))
            {
                WriteKey(member.Key.ToString());
                WriteKeywordValue(schema, member, part);
            }
        }

        if (moved is not null || allOf.Any())
        {
            WriteKey("\"allOf\"");
            WriteItems(schema.Tree, allOf, part, moved is null ? null : ReferenceTo(moved));
        }
    }

    private void WriteKeywordValue(Subschema schema, SchemaMember member, BundlePart part)
    {
        if (member.Keyword is { Holds: not Holds.Nothing })
        {
            WriteValue(schema.Tree, member.Value, part);
            return;
        }

        if (member.Keyword?.Keyword == Keyword.Type && member.Value is { Kind: ValueKind.String, Text: not "null" } && IsNullable(schema))
        {
            json.Append('[').Append(member.Value.ToString()).Append(",\"null\"]");
            return;
        }

        foreach (var value in member.Keyword is null ? [] : Within(member.Value))
        {
            if (value.Kind == ValueKind.Number && !char.IsAsciiDigit(value.Text[^1]))
            {
                throw Impossible($"JSON has no number {value.Text}", value);
            }
        }

        json.Append(member.Value.ToString());
    }

    /// <summary>Writes a subschema, or the array or object that holds some.</summary>
    private void WriteValue(SchemaTree tree, Value value, BundlePart part)
    {
        if (tree.At(value.Index) is { } schema && layout.IsMoved(schema))
        {
            json.Append(ReferenceTo(layout.Address(schema, part)));
        }
        else if (tree.At(value.Index) is { } child)
        {
            WriteSchema(child, part);
        }
        else if (value.Kind == ValueKind.Object)
        {
            json.Append('{');
            foreach (var (key, inner) in SchemaMembers.Distinct(value))
            {
                WriteKey(key.ToString());
                WriteValue(tree, inner, part);
            }

            json.Append('}');
        }
        else if (value.Kind == ValueKind.Array)
        {
            WriteItems(tree, value.Items, part, null);
        }
        else
        {
            json.Append(value.ToString());
        }
    }

    private void WriteItems(SchemaTree tree, IEnumerable<Value> items, BundlePart part, string? last)
    {
        json.Append('[');
        foreach (var item in items)
        {
            json.Append(json[^1] == '[' ? "" : ",");
            WriteValue(tree, item, part);
        }

        json.Append(last is null || json[^1] == '[' ? "" : ",").Append(last).Append(']');
    }

    private void WriteText(string key, string text) => WriteKey(JsonWriter.Quote(key)).Append(JsonWriter.Quote(text));

    private StringBuilder WriteKey(string quoted) => json.Length > Limits.FileBytes
        ? throw Impossible("it is larger than the limit of 256 MiB")
        : json.Append(json[^1] == '{' ? "" : ",").Append(quoted).Append(':');
}
