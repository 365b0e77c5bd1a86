using System.Text.Json;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Writes the schema of what the binder can put in a type. Whatever cannot be known is the empty schema, which accepts everything.</summary>
internal sealed class SchemaDeriver
{
    private const int MostClasses = 2000;
    private const int LargestName = 16;

    private readonly JsonObject definitions = [];
    private readonly Dictionary<string, string> references = [];
    private readonly Queue<(string Name, DefinedType Type, bool IsFilled)> pending = [];

    public string Derive(DefinedType type)
    {
        var root = ScalarSchemas.Of(type.Name) ?? (type.IsAbstract ? Refer(type, isFilled: false) : Of(type.Name, isFilled: false));
        while (pending.TryDequeue(out var next))
        {
            definitions[next.Name] = OfClass(next.Type, next.IsFilled);
        }

        root["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        root["$defs"] = definitions;
        return root.ToJsonString();
    }

    private static bool IsList(TypeName type) =>
        type.Name is TypeName.Array or "System.Collections.ObjectModel.Collection`1" or "System.Collections.ObjectModel.ObservableCollection`1"
        || InGenericCollections(type) is "List`1" or "IList`1" or "ICollection`1" or "IEnumerable`1" or "IReadOnlyList`1"
            or "IReadOnlyCollection`1" or "LinkedList`1" or "HashSet`1" or "SortedSet`1" or "ISet`1" or "IReadOnlySet`1";

    private static bool IsDictionary(TypeName type) => type.Name == "System.Collections.Concurrent.ConcurrentDictionary`2"
        || InGenericCollections(type) is "Dictionary`2" or "IDictionary`2" or "IReadOnlyDictionary`2" or "SortedDictionary`2" or "SortedList`2";

    private static string? InGenericCollections(TypeName type) => type.Name.Split('.') is ["System", "Collections", "Generic", var name] ? name : null;

    private static bool CanBeNull(TypeName type)
    {
        if (type != type.WithoutNull)
        {
            return true;
        }

        return ScalarSchemas.Of(type) is null
            ? IsList(type) || IsDictionary(type) || type.Define() is { IsValueType: false }
            : type.Name is "System.String" or "System.Uri" or "System.Version";
    }

    /// <summary>To the binder, an empty value is null for a nullable value type.</summary>
    private static JsonObject OrNull(JsonObject schema, TypeName type) => schema.Count == 0 || !CanBeNull(type) ? schema : new()
    {
        ["if"] = new JsonObject { ["enum"] = type == type.WithoutNull ? new JsonArray((JsonNode?)null) : new JsonArray(null, "") },
        ["else"] = schema,
    };

    /// <summary>Where a file is read as plain JSON and keys have a case, the spellings that System.Text.Json commonly reads.</summary>
    private static IEnumerable<string> OtherSpellings(BindableProperty property) => new[]
    {
        JsonNamingPolicy.CamelCase.ConvertName(property.Key),
        property.Find("System.Text.Json.Serialization.JsonPropertyNameAttribute")?.Arguments is [string name] ? name : property.Key,
        property.IsParameter ? property.Name : property.Key,
    }.Distinct().Where(spelling => spelling != property.Key);

    private static bool IsRequired(BindableProperty property)
    {
        if (property.IsDemanded)
        {
            return true;
        }

        var required = property.Find(DataAnnotations.Required);
        if (required is null || !property.IsSettable || property.IsParameter || !CanBeNull(property.Type))
        {
            return false;
        }

        var refusesBlank = property.Type.Name == "System.String" && !required.Sets("AllowEmptyStrings");
        return property.Fill == Fill.Nothing || (property.Fill == Fill.Blank && refusesBlank);
    }

    private static bool CanBeAddedTo(TypeName type, JsonObject schema) =>
        schema.ContainsKey("$ref") || ((IsList(type) || IsDictionary(type)) && !IsReadOnly(type));

    private static bool IsReadOnly(TypeName collection) => collection.Name == TypeName.Array
        || InGenericCollections(collection) is "IEnumerable`1"
        || collection.Name.Contains("IReadOnly", StringComparison.Ordinal);

    private static bool HasConverter(DefinedType type) =>
        type.Annotations(type.Definition.GetCustomAttributes()).Exists(annotation => annotation.Name == Annotation.TypeConverter);

    private static JsonObject OfEnum(DefinedType type)
    {
        var names = type.Constants.Select(member => member.Name).ToList();
        return names.Count > 0 ? ScalarSchemas.OfEnum(names, names) : [];
    }

    private static JsonObject Requiring(string name) => new() { ["required"] = new JsonArray(name) };

    /// <summary>
    /// <paramref name="isFilled"/> says that the binder may be given an instance that already holds values, so that nothing in it is required.
    /// </summary>
    private JsonObject Of(TypeName nullable, bool isFilled)
    {
        var type = nullable.WithoutNull;
        if (type.Size > LargestName)
        {
            return [];
        }

        if ((ScalarSchemas.Of(type) ?? OfCollection(type, isFilled)) is { } known)
        {
            return known;
        }

        var defined = type.Define();
        if (defined is null || defined.Lineage().Exists(HasConverter))
        {
            return [];
        }

        return defined switch
        {
            { EnumBase: not null } => OfEnum(defined),
            _ when type.IsOfTheRuntime => [],
            { ExportedSchema: not null } when type.Arguments.Length == 0 => new() { ["$ref"] = TypeSchemas.Prefix + Uris.Encode(type.Name) },
            { IsAbstract: true } => [],
            _ => Refer(defined, isFilled),
        };
    }

    private JsonObject? OfCollection(TypeName type, bool isFilled)
    {
        if (IsList(type) && type.Arguments is [var item])
        {
            var list = new JsonObject { ["type"] = "array", ["items"] = OrNull(Of(item, isFilled: false), item) };
            if (type.Name == TypeName.Array && item.Name == "System.Byte")
            {
                (list["type"], list["format"]) = (new JsonArray("string", "array"), DotnetFormats.Prefix + "base64");
            }

            return list;
        }

        if (!IsDictionary(type) || type.Arguments is not [var key, var value])
        {
            return null;
        }

        return OfKeys(key) is { } keys
            ? new() { ["type"] = "object", ["propertyNames"] = keys, ["additionalProperties"] = OrNull(Of(value, isFilled), value) }
            : [];
    }

    /// <summary>Null for keys with which the binder passes over the dictionary.</summary>
    private JsonObject? OfKeys(TypeName key) => key switch
    {
        { Name: "System.String" } => [],
        _ when (string?)ScalarSchemas.Of(key)?["type"] == "integer" => ScalarSchemas.OfIntegerKeys(),
        _ when key.Define()?.EnumBase is not null => Of(key, isFilled: false),
        _ => null,
    };

    private JsonObject Refer(DefinedType type, bool isFilled)
    {
        var identity = $"{type.Name} {type.Assembly.Path} {isFilled}";
        if (!references.TryGetValue(identity, out var name))
        {
            if (references.Count == MostClasses)
            {
                return [];
            }

            references[identity] = name = $"{string.Concat(type.NameOf(type.Definition.Name).Where(char.IsAsciiLetterOrDigit))}-{references.Count}";
            pending.Enqueue((name, type, isFilled));
        }

        return new() { ["$ref"] = "#/$defs/" + name };
    }

    private JsonObject OfClass(DefinedType type, bool isFilled)
    {
        var lineage = type.Lineage();
        if (lineage[^1].Base.Name.StartsWith("System.Collections.", StringComparison.Ordinal))
        {
            return lineage[^1].Base.Size > LargestName ? [] : OfCollection(lineage[^1].Base, isFilled: true) ?? [];
        }

        if (lineage.Exists(one => one.Interfaces.Any(implemented => implemented.Name.StartsWith("System.Collections.", StringComparison.Ordinal))))
        {
            return [];
        }

        var bindable = BindableProperty.AllOf(lineage).DistinctBy(property => property.Key, StringComparer.OrdinalIgnoreCase).ToList();
        var properties = new JsonObject(bindable.Select(property => KeyValuePair.Create(property.Key, (JsonNode?)OfProperty(property, isFilled))));
        var required = new JsonArray();
        foreach (var property in bindable)
        {
            var spellings = OtherSpellings(property).Where(spelling => !properties.ContainsKey(spelling)).ToList();
            spellings.ForEach(spelling => properties[spelling] = properties[property.Key]!.DeepClone());
            if (!isFilled && IsRequired(property))
            {
                var otherwise = new JsonObject { ["anyOf"] = new JsonArray([.. spellings.Select(Requiring)]) };
                var rule = Requiring(property.Key);

                // A rule that does not declare "Post" would ask whether that is meant to be the missing "Host".
                var similar = bindable.Where(other => NearMiss.Find(property.Key, [other.Key], 2) is not null);
                rule["properties"] = new JsonObject(similar.Select(other => KeyValuePair.Create(other.Key, (JsonNode?)true)));
                required.Add((JsonNode)(spellings.Count == 0 ? rule : new() { ["if"] = otherwise, ["else"] = rule }));
            }
        }

        // With a base class that is not at hand, any key may be one of its properties.
        var schema = new JsonObject { ["type"] = "object", ["properties"] = properties };
        if (lineage[^1].Base.Name is "System.Object" or "System.ValueType")
        {
            schema["x-nearMiss"] = true;
        }

        if (required.Count > 0)
        {
            schema["allOf"] = required;
        }

        return schema;
    }

    private JsonObject OfProperty(BindableProperty property, bool isOwnerFilled)
    {
        var mayBeFilled = isOwnerFilled || property.Fill is Fill.Unknown || (property.Fill == Fill.Parameter && !property.IsDemanded);
        var schema = property.Find(Annotation.TypeConverter) is null ? Of(property.Type, mayBeFilled) : [];

        // With no setter, the binder can only add to an object or collection that the class made.
        var isAssigned = property.IsSettable || property.IsParameter;
        if (!isAssigned && (property.Fill == Fill.Nothing || !CanBeAddedTo(property.Type, schema)))
        {
            return [];
        }

        var isJudged = property.IsPlain && schema.Count > 0 && (property.IsSettable || !property.IsParameter || property.Fill == Fill.Parameter);
        if (isJudged)
        {
            new DataAnnotations(property, schema, mayBeFilled).Apply();
        }

        // .NET 8 reads null as an empty string, which also converts to a date or a character.
        if (property.IsDemanded && ((string?)schema["format"])?[DotnetFormats.Prefix.Length..] is "datetime" or "date" or "time" or "char")
        {
            schema["type"] = new JsonArray("string", "null");
        }

        var refusesNull = property.Find(DataAnnotations.Required) is { } required && !required.Sets("AllowEmptyStrings");
        return refusesNull && !isOwnerFilled && IsRequired(property) ? schema : OrNull(schema, property.Type);
    }
}
