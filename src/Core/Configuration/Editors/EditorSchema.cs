using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Writes what a program reads as a JSON Schema from which an editor completes keys and values. It checks little: an editor
/// sees one layer, and knows nothing of the binder's conversions.
/// </summary>
internal sealed class EditorSchema
{
    /// <summary>By this a later build knows that it may replace the file.</summary>
    public const string Mark = "Written by SchemaBuildTasks from what the program reads";

    private const int MostKeys = 5000;
    private const int DeepestKey = 16;

    private int keys;

    /// <summary>The program's own part.</summary>
    public JsonObject Of(ProgramModel model, Func<AssemblySet> assemblies)
    {
        var reads = model.Reads.Where(read => read.Configuration == 0 || model.Configurations[read.Configuration].Files.Any(IsAppSettings))
            .ToList();
        var schema = Describe(reads.FindAll(read => read.Kind != ReadKind.Escape && !read.Is(ReadTraits.Guess)).ConvertAll(Reader.Of), []);
        foreach (var read in reads.Where(read => read.Kind == ReadKind.Library))
        {
            if (Library.Of(read).Describe(read, assemblies()) is { } part)
            {
                Merge(
                    schema, Enumerable.Reverse(read.Steps)
                        .Aggregate(part, (inner, step) => new() { ["properties"] = new JsonObject { [step] = inner } }));
            }
        }

        schema["$schema"] = "http://json-schema.org/draft-07/schema#";
        schema["$comment"] = Mark;
        schema["type"] = "object";
        return schema;
    }

    /// <summary>The program's own part together with the built-in schema and packages' segments.</summary>
    public static JsonObject With(JsonObject own, List<Document> others)
    {
        var all = own.DeepClone().AsObject();
        foreach (var other in others)
        {
            Merge(
                all, JsonNode.Parse(
                    JsonWriter.Write(other.Root, indented: false), documentOptions: new() { MaxDepth = Limits.Nesting })!.AsObject());
        }

        all.Remove("$id");
        SetReferencesApart(all);
        return all;
    }

    /// <summary>Sorted, so that it can be committed, and with nothing required.</summary>
    public static byte[] ToBytes(JsonObject schema)
    {
        var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(schema, writer);
        }

        bytes.WriteByte((byte)'\n');
        return Files.CommittedFile.WithLineFeeds(bytes.ToArray());
    }

    private static void Write(JsonNode? node, Utf8JsonWriter writer)
    {
        if (node is JsonObject members)
        {
            writer.WriteStartObject();
            foreach (var name in ((IDictionary<string, JsonNode?>)members).Keys.Where(name => !DependsOnPresence(name, members)).Order(StringComparer.Ordinal))
            {
                writer.WritePropertyName(name);
                Write(members[name], writer);
            }

            writer.WriteEndObject();
        }
        else if (node is JsonArray items)
        {
            writer.WriteStartArray();
            items.ToList().ForEach(item => Write(item, writer));
            writer.WriteEndArray();
        }
        else if (node is null)
        {
            writer.WriteNullValue();
        }
        else
        {
            node.WriteTo(writer);
        }
    }

    // With only its "required" taken out, a condition would say something else.
    private static bool DependsOnPresence(string keyword, JsonObject schema) => keyword switch
    {
        "required" => schema[keyword] is JsonArray,
        "if" or "then" or "else" => Requires(schema["if"]),
        "not" or "oneOf" => Requires(schema[keyword]),
        _ => false,
    };

    private static bool Requires(JsonNode? schema) => schema?.ToJsonString().Contains("\"required\":[", StringComparison.Ordinal) == true;

    /// <summary>Objects are merged, and of other values the first stays.</summary>
    private static void Merge(JsonObject target, JsonObject more)
    {
        foreach (var (name, value) in more)
        {
            if (!target.TryGetPropertyValue(name, out var known))
            {
                target[name] = value?.DeepClone();
            }
            else if (known is JsonObject inner && value is JsonObject other)
            {
                Merge(inner, other);
            }
        }
    }

    private static void AddIfNew(JsonObject schema, string keyword, JsonNode? value)
    {
        if (value is not null)
        {
            schema[keyword] ??= value;
        }
    }

    /// <summary>In draft 7 a reference hides the keywords beside it, which merging may have put there.</summary>
    private static void SetReferencesApart(JsonNode? node)
    {
        if (node is JsonObject { Count: > 1 } schema && schema["$ref"] is JsonValue reference)
        {
            schema.Remove("$ref");
            (schema["allOf"] ??= new JsonArray()).AsArray().Add((JsonNode)new JsonObject { ["$ref"] = reference });
        }

        var inner = node is JsonObject members ? ((IDictionary<string, JsonNode?>)members).Values : node as JsonArray ?? [];
        inner.ToList().ForEach(SetReferencesApart);
    }

    private static bool IsAppSettings(ConfigurationSource file) => WellKnownFiles.IsAppSettings(file.Name);

    private static string[] TypesOf(BoundType type) => type switch
    {
        { Kind: BoundKind.Class or BoundKind.Dictionary } => ["object"],
        { Kind: BoundKind.List } => type.IsBytes ? ["array", "string"] : ["array", "object"],
        { Kind: not BoundKind.Scalar } or { IsText: true } => [],
        { IsInteger: true } => ["integer", "string"],
        { IsFraction: true } or { Name: "System.Version" or "System.Char" } => ["number", "string"],
        { Name: "System.Boolean" } => ["boolean", "string"],
        { Name: "System.TimeSpan" } => ["string", "integer"],
        _ => ["string"],
    };

    private static JsonNode? DefaultOf(BoundProperty property) => property switch
    {
        { Default: null or "" } or { Fill: Fill.Nothing } => null,
        { Type.IsInteger: true } or { Type.Name: "System.Boolean" } => JsonNode.Parse(property.Default),
        _ =>
            property.Is(PropertyTraits.Secret) || Secrets.IsSecretKey(property.Key) || Secrets.HoldsSecret(property.Default)
                ? null
                : property.Default,
    };

    /// <summary><paramref name="around"/> has the classes that this key is in, since a class may hold itself.</summary>
    private JsonObject Describe(List<Reader> readers, List<BoundType> around)
    {
        var schema = new JsonObject();
        AddValueRules(schema, readers);
        var inner = readers.FindAll(reader => reader.Depth < DeepestKey && (reader.Type is not { } type || !around.Contains(type)));
        around = [.. around, .. inner.Where(reader => reader.Type?.Kind == BoundKind.Class).Select(reader => reader.Type!)];
        List<Reader> Below(string key) => [.. inner.Select(reader => reader.TakesAnything ? null : reader.Enter(key)).OfType<Reader>()];

        var names = inner.SelectMany(reader => reader.Names).Order(StringComparer.Ordinal).Distinct(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names.TakeWhile(_ => keys++ < MostKeys))
        {
            (schema["properties"] ??= new JsonObject())[name] = Describe(Below(name), around);
        }

        if (Below(Read.AnyKey) is [_, ..] ofAny && Describe(ofAny, around) is { Count: > 0 } item)
        {
            schema[inner.Exists(reader => reader.Type?.Kind == BoundKind.List) ? "items" : "additionalProperties"] = item;
        }

        return schema;
    }

    private static void AddValueRules(JsonObject schema, List<Reader> readers)
    {
        var takers = readers.FindAll(reader =>
            reader.HasArrived && reader.Read.Kind is not (ReadKind.Section or ReadKind.Call or ReadKind.Choice));
        var types = takers.ConvertAll(reader => reader.Type is null ? [] : TypesOf(reader.Type));
        if (types.Count > 0 && types.TrueForAll(names => names.Length > 0))
        {
            schema["type"] = new JsonArray([.. types.SelectMany(names => names).Append("null").Distinct().Select(name => (JsonNode)name)]);
        }

        if (takers.Find(reader => reader.Type?.Kind == BoundKind.Enum) is { } choice)
        {
            // The binder also takes a name in another case, a number and a list.
            schema["anyOf"] = new JsonArray(ScalarSchemas.Listing(choice.Type!.Names), new JsonObject());
        }

        foreach (var property in takers.Select(reader => reader.Property).OfType<BoundProperty>())
        {
            AddIfNew(schema, "description", property.Description);
            AddIfNew(schema, "default", DefaultOf(property));
        }

        if (PurposesOf(readers) is [_, ..] purposes)
        {
            schema["description"] = $"{schema["description"]} Used as {string.Join(" or ", purposes)}.".TrimStart();
        }
    }

    /// <summary>Of an address that becomes a base address, the second says it all.</summary>
    private static List<string> PurposesOf(List<Reader> readers)
    {
        var calls = readers.Where(reader => reader is { IsAtItsKey: true, Read.Kind: ReadKind.Call });
        var grammars = calls.Select(reader => Grammar.Named(reader.Read.Name)).OfType<Grammar>().ToList();
        var last = grammars.Where(grammar => !grammars.Exists(later => later.Follows.Contains(grammar.Name)));
        return [.. last.Select(grammar => grammar.Purpose).Distinct().Order(StringComparer.Ordinal)];
    }
}
