using System.Globalization;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Adds a property's constraints to its schema.</summary>
internal sealed class DataAnnotations(BoundType type, JsonObject schema, bool mayBeFilled)
{
    private readonly string? kind = schema["type"] is JsonValue name ? (string?)name : null;

    public void Apply(Constraint constraint)
    {
        switch (constraint.Kind)
        {
            case ConstraintKind.Length:
                AddLength((int)constraint.Least, double.IsFinite(constraint.Most) ? (int)constraint.Most : -1);
                break;
            case ConstraintKind.Range or ConstraintKind.RoundedRange:
                var rounds = constraint.Kind == ConstraintKind.RoundedRange;
                AddBound("minimum", constraint.ExcludesLeast ? "exclusiveMinimum" : "minimum", constraint.Least, -1, rounds);
                AddBound("maximum", constraint.ExcludesMost ? "exclusiveMaximum" : "maximum", constraint.Most, 1, rounds);
                break;
            case ConstraintKind.Allowed or ConstraintKind.Denied:
                AddValues(constraint.Texts, isAllowed: constraint.Kind == ConstraintKind.Allowed);
                break;
            case ConstraintKind.DurationRange:
                schema["format"] = DotnetFormats.Prefix + ConstraintCheck.FormatOf(constraint);
                break;
            default:
                Add(ScalarSchemas.Format(ConstraintCheck.FormatOf(constraint)!));
                break;
        }
    }

    private void Add(JsonObject rule) => (schema["allOf"] ??= new JsonArray()).AsArray().Add((JsonNode)rule);

    private void AddLength(int least, int most)
    {
        var noun = kind switch
        {
            _ when type.IsText => "Length",
            "array" => "Items",
            "object" when schema.ContainsKey("additionalProperties") => "Properties",
            _ => null,
        };
        if (noun is not null && most >= 0 && !ConstraintCheck.MayMergeEntries(type))
        {
            Add(new() { ["max" + noun] = most });
        }

        if (type.IsText && least > 1)
        {
            // .NET counts a character outside the basic plane twice.
            Add(new() { ["if"] = new JsonObject { ["pattern"] = @"[\u{10000}-\u{10FFFF}]" }, ["else"] = new JsonObject { ["minLength"] = least } });
        }
        else if (noun is not null && least > 0 && (type.IsText || !mayBeFilled))
        {
            // The binder adds to what the class put in a collection.
            Add(new() { ["min" + noun] = least });
        }
    }

    /// <summary><paramref name="outward"/> is the sign of the values beyond the bound.</summary>
    private void AddBound(string typesKeyword, string keyword, double bound, int outward, bool rounds)
    {
        var isBeyondTheType = schema[typesKeyword] is { } own && (bound - (double)(decimal)own) * outward > 0;
        if (!double.IsFinite(bound) || isBeyondTheType)
        {
            return;
        }

        schema.Remove(typesKeyword);
        schema[keyword] = kind == "integer" ? (JsonNode)(decimal)bound : rounds ? bound + (outward * 0.5) : bound;
        if (rounds)
        {
            var message = string.Create(
                CultureInfo.InvariantCulture, $"expected a number of at {(outward < 0 ? "least" : "most")} {bound}");
            (schema["errorMessage"] ??= new JsonObject())[keyword] = message;
        }
    }

    private void AddValues(IReadOnlyList<string> texts, bool isAllowed)
    {
        if (type.Kind == BoundKind.Enum)
        {
            Add(ScalarSchemas.OfEnum(type.Names, type.Names.FindAll(name => texts.Contains(name) == isAllowed)));
            schema.Remove("if");
            schema.Remove("else");
            return;
        }

        var values = texts.Select(text => type.IsText ? (JsonNode)text : decimal.Parse(text, CultureInfo.InvariantCulture));
        var listing = new JsonObject { ["enum"] = new JsonArray([.. values]) };
        Add(isAllowed ? listing : new() { ["not"] = listing });
    }
}
