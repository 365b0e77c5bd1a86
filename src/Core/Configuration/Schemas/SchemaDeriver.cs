using System.Text.Json;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Writes the schema of what the binder can put in a type. Whatever cannot be known is the empty schema, which accepts everything.
/// </summary>
internal sealed class SchemaDeriver
{
    private const int MostClasses = 2000;

    private readonly JsonObject definitions = [];
    private readonly Dictionary<Definition, string> references = [];
    private readonly Queue<Action> pending = [];

    public string Derive(DefinedType type)
    {
        var root = Of(new TypeReader().Of(type.Name, isInstance: true), isFilled: false);
        while (pending.TryDequeue(out var define))
        {
            define();
        }

        root["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        root["$defs"] = definitions;
        if (EmptyNulls.AreReadBy(type.Assembly.Set))
        {
            root[EmptyNulls.Keyword] = true;
        }

        return root.ToJsonString();
    }

    /// <summary>The rules of a value itself, and none of those of what is in it.</summary>
    private static JsonObject OfValue(BoundType type)
    {
        var schema = type.Kind switch
        {
            BoundKind.Scalar => ScalarSchemas.Of(type),
            BoundKind.Enum => ScalarSchemas.OfEnum(type.Names, type.Names),
            BoundKind.List => new() { ["type"] = "array" },
            BoundKind.Dictionary =>
                new() { ["type"] = "object", ["propertyNames"] = OfKeys(type.Key!), ["additionalProperties"] = new JsonObject() },
            BoundKind.Class => new() { ["type"] = "object" },
            _ => [],
        };
        if (type.IsBytes)
        {
            (schema["type"], schema["format"]) = (new JsonArray("string", "array"), DotnetFormats.Prefix + "base64");
        }

        return schema;
    }

    /// <summary>To the binder, an empty value is null for a nullable value type.</summary>
    private static JsonObject OrNull(JsonObject schema, BoundType type) =>
        schema.Count == 0 || !type.Is(TypeTraits.CanBeNull) ? schema : new()
        {
            ["if"] = new JsonObject { ["enum"] = !type.Is(TypeTraits.NullableValue) ? new JsonArray((JsonNode?)null) : new JsonArray(null, "") },
            ["else"] = schema,
        };

    /// <summary>Where a file is read as plain JSON and keys have a case, the spellings that System.Text.Json commonly reads.</summary>
    private static IEnumerable<string> OtherSpellings(BoundProperty property) => new[]
    {
        JsonNamingPolicy.CamelCase.ConvertName(property.Key),
        property.JsonName ?? property.Key,
        property.Is(PropertyTraits.Parameter) ? property.Name : property.Key,
    }.Distinct().Where(spelling => spelling != property.Key);

    private static JsonObject OfKeys(BoundType key) => key switch
    {
        { IsText: true } => [],
        { Kind: BoundKind.Scalar } => ScalarSchemas.OfIntegerKeys(),
        _ => OfValue(key),
    };

    private static JsonObject Requiring(string name) => new() { ["required"] = new JsonArray(name) };

    /// <summary>
    /// <paramref name="isFilled"/> says that the binder may be given an instance that already holds values, so that nothing in it is required.
    /// </summary>
    private JsonObject Of(BoundType type, bool isFilled)
    {
        if (type.Is(TypeTraits.ExportsSchema))
        {
            return new() { ["$ref"] = TypeSchemas.Prefix + Uris.Encode(type.Name) };
        }

        return type.Kind == BoundKind.Class || type.Is(TypeTraits.OwnCollection) ? Refer(type, isFilled) : WithItems(type, isFilled);
    }

    private JsonObject WithItems(BoundType type, bool isFilled)
    {
        var schema = OfValue(type);
        if (type.Item is { } item)
        {
            var isList = type.Kind == BoundKind.List;
            schema[isList ? "items" : "additionalProperties"] = OrNull(Of(item, isFilled && !isList), item);
        }

        return schema;
    }

    private JsonObject Refer(BoundType type, bool isFilled)
    {
        var identity = new Definition(type, isFilled);
        if (!references.TryGetValue(identity, out var name))
        {
            if (references.Count == MostClasses)
            {
                return [];
            }

            references[identity] = name = $"{string.Concat(type.Name.Split('.')[^1].Where(char.IsAsciiLetterOrDigit))}-{references.Count}";
            pending.Enqueue(() =>
                definitions[name] = type.Is(TypeTraits.OwnCollection) ? WithItems(type, isFilled: true) : OfClass(type, isFilled));
        }

        return new() { ["$ref"] = "#/$defs/" + name };
    }

    private JsonObject OfClass(BoundType type, bool isFilled)
    {
        var bindable = type.Properties;
        var properties = new JsonObject(
            bindable.Select(property => KeyValuePair.Create(property.Key, (JsonNode?)OfProperty(property, isFilled))));
        var required = new JsonArray();
        foreach (var property in bindable)
        {
            var spellings = OtherSpellings(property).Where(spelling => !properties.ContainsKey(spelling)).ToList();
            spellings.ForEach(spelling => properties[spelling] = properties[property.Key]!.DeepClone());
            if (!isFilled && property.IsRequired(isValidated: true))
            {
                var otherwise = new JsonObject { ["anyOf"] = new JsonArray([.. spellings.Select(Requiring)]) };
                var rule = Requiring(property.Key);

                // A rule that does not declare "Post" would ask whether that is meant to be the missing "Host".
                var similar = bindable.Where(other => NearMiss.Find(property.Key, [other.Key], 2) is not null);
                rule["properties"] = new JsonObject(similar.Select(other => KeyValuePair.Create(other.Key, (JsonNode?)true)));
                required.Add((JsonNode)(spellings.Count == 0 ? rule : new() { ["if"] = otherwise, ["else"] = rule }));
            }
        }

        var schema = new JsonObject { ["type"] = "object", ["properties"] = properties };
        if (!type.Is(TypeTraits.HasUnknownProperties))
        {
            schema["x-nearMiss"] = true;
        }

        if (required.Count > 0)
        {
            schema["allOf"] = required;
        }

        return schema;
    }

    private JsonObject OfProperty(BoundProperty property, bool isOwnerFilled)
    {
        var mayBeFilled = isOwnerFilled || property.MayBeFilled;
        var schema = Of(property.Type, mayBeFilled);
        if (property.IsJudged && schema.Count > 0)
        {
            property.Constraints.ToList().ForEach(new DataAnnotations(property.Type, schema, mayBeFilled).Apply);
        }

        // .NET 8 reads null as an empty string, which also converts to a date or a character.
        if (property.Is(PropertyTraits.Demanded)
            && ((string?)schema["format"])?[DotnetFormats.Prefix.Length..] is "datetime" or "date" or "time" or "char")
        {
            schema["type"] = new JsonArray("string", "null");
        }

        var refusesNull = property.Is(PropertyTraits.Required)
            && (!property.Type.IsText || property.Constraints.Any(one => one.Kind == ConstraintKind.NotBlank));
        return refusesNull && !isOwnerFilled ? schema : OrNull(schema, property.Type);
    }

    private sealed record Definition(BoundType Type, bool IsFilled);
}
