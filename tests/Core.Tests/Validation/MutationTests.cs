using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation;

/// <summary>Random schemas, sound and broken, against random documents.</summary>
public sealed class MutationTests
{
    private const int Rounds = 400;

    private static readonly string[] Names = ["kind", "knid", "port", "a", "$schema", "token", "value", ""];
    private static readonly string[] TypeNames = ["string", "integer", "number", "object", "array", "boolean", "null"];

    private static readonly string[] Scalars =
    [
        "null", "true", "false", "0", "1", "-1.5", "1e400", "\"\"", "\"a\"", "\"kind\"", "\"1\"", "\"(\"", "\"#\"", "\"%\"",
        "\"é\\n\"",
    ];

    private static readonly string[] Targets = ["#/$defs/a", "#/$defs/a", "#/$defs/a/not", "#a", "#/x/0", "other.json"];

    private static readonly string[] OfSchema =
    [
        "not", "if", "then", "else", "items", "contains", "additionalProperties", "unevaluatedProperties", "unevaluatedItems",
        "propertyNames",
    ];

    private static readonly string[] OfSchemas = ["allOf", "anyOf", "oneOf", "anyOf", "oneOf", "prefixItems"];
    private static readonly string[] OfNames = ["properties", "properties", "properties", "patternProperties", "dependentSchemas"];

    private static readonly string[] OfCount =
    [
        "minimum", "exclusiveMaximum", "minLength", "maxLength", "minItems", "maxItems", "minContains", "maxContains",
        "minProperties", "maxProperties",
    ];

    private static readonly string[] Others =
    [
        "$id", "$anchor", "$dynamicAnchor", "$dynamicRef", "$ref", "$schema", "errorMessage", "pattern", "format", "multipleOf",
        "dependencies", "required", "enum", "type", "title", "examples", "x",
    ];

    [Theory]
    [InlineData(1, true, 0)]
    [InlineData(2, true, 10)]
    [InlineData(3, false, 25)]
    public void Explaining_never_throws_and_always_agrees_with_the_verdict(int seed, bool isOwn, int percentBroken)
    {
        var random = new Random(seed);
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var root = NewSchema(random, 3, percentBroken) as JsonObject ?? [];
            var properties = new JsonObject { ["a"] = NewSchema(random, 2, percentBroken) };
            root["$defs"] = new JsonObject { ["a"] = new JsonObject { ["not"] = false, ["properties"] = properties } };
            var schema = InlineSchema.Of(root.ToJsonString(), isOwn ? SchemaOrigin.Own : SchemaOrigin.Foreign);
            for (var i = 0; i < 10 && schema.Resolved.IsUsable; i++)
            {
                var text = NewValue(random, 3)?.ToJsonString() ?? "null";
                var failure = Record.Exception(() => refused += Compare(schema, Document.Parse(text)) ? 0 : 1);
                Assert.True(failure is null, $"{root.ToJsonString()}\n{text}\n{failure}");
            }
        }

        Assert.True(refused > Rounds, $"only {refused} documents were refused");
    }

    private static bool Compare(Schema schema, Document document)
    {
        var verdict = Validator.Validate(schema.Resolved, document, new ValidationOptions());
        var isValid = !verdict.Diagnostics.Exists(found => found.Severity == Severity.Error);
        Assert.True(verdict.WasStopped || isValid == new Evaluator(schema.Resolved.Closure, document, assertFormats: true).IsValid(schema.Resolved.Root!, 0));
        Assert.Distinct(verdict.Diagnostics.Select(found => found.ToString()));
        return isValid;
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static JsonArray ArrayOf(Random random, int least, Func<JsonNode?> item) => [.. Enumerable.Range(0, random.Next(least, 4)).Select(_ => item())];

    private static JsonObject ObjectOf(Random random, Func<JsonNode?> member) =>
        new(random.GetItems(Names, random.Next(4)).Distinct().Select(name => KeyValuePair.Create(name, member())));

    private static JsonNode? NewValue(Random random, int depth) => random.Next(depth == 0 ? 1 : 4) switch
    {
        0 => JsonNode.Parse(Pick(random, Scalars)),
        1 => ArrayOf(random, 0, () => NewValue(random, depth - 1)),
        _ => ObjectOf(random, () => NewValue(random, depth - 1)),
    };

    private static JsonNode NewSchema(Random random, int depth, int percentBroken)
    {
        if (random.Next(10) == 0)
        {
            return JsonValue.Create(random.Next(2) == 0);
        }

        var schema = new JsonObject();
        for (var count = random.Next(1, 4); count > 0; count--)
        {
            var (keyword, value) = NewKeyword(random, depth, percentBroken);
            var isBroken = random.Next(100) < percentBroken;
            schema[isBroken && random.Next(2) == 0 ? Pick(random, Others) : keyword] = isBroken ? NewValue(random, 1) : value;
        }

        return schema;
    }

    private static (string, JsonNode?) NewKeyword(Random random, int depth, int percentBroken)
    {
        return random.Next(depth == 0 ? 8 : 18) switch
        {
            0 => ("type", Pick(random, TypeNames)),
            1 => ("const", NewValue(random, 0)),
            2 => ("enum", ArrayOf(random, 0, () => NewValue(random, random.Next(2)))),
            3 => ("required", new JsonArray(Pick(random, Names))),
            4 => (Pick(random, OfCount), random.Next(3)),
            5 => (Pick(random, ["uniqueItems", "deprecated", "writeOnly"]), true),
            6 => (Pick(random, ["pattern", "errorMessage", "format"]), Pick(random, ["^a", "date"])),
            7 => ("$ref", Pick(random, percentBroken == 0 ? Targets[..3] : Targets)),
            < 12 => (Pick(random, OfSchema), Inner()),
            < 15 => (Pick(random, OfSchemas), ArrayOf(random, 1, Inner)),
            _ => (Pick(random, OfNames), ObjectOf(random, Inner)),
        };

        JsonNode Inner() => NewSchema(random, depth - 1, percentBroken);
    }
}
