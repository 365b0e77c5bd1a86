using System.Globalization;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Adds to one property's schema the rules of its data annotations, as far as they can be known to hold.</summary>
internal sealed class DataAnnotations(BindableProperty property, JsonObject schema, bool mayBeFilled)
{
    public const string Required = Namespace + "RequiredAttribute";

    private const string Namespace = "System.ComponentModel.DataAnnotations.";
    private const NumberStyles PlainDecimal = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private readonly TypeName type = property.Type.WithoutNull;
    private readonly string? kind = schema["type"] is JsonValue name ? (string?)name : null;

    private bool IsText => type.Name == "System.String";

    public static bool IsOne(Annotation annotation) => annotation.Name.StartsWith(Namespace, StringComparison.Ordinal);

    public void Apply()
    {
        foreach (var annotation in property.Annotations.Where(IsOne))
        {
            Apply(annotation.Name[Namespace.Length..], annotation);
        }
    }

    private static double? AsNumber(object? bound) => bound switch
    {
        int whole => whole,
        double real => real,
        string text when double.TryParse(text, PlainDecimal, CultureInfo.InvariantCulture, out var parsed) => parsed,
        _ => null,
    };

    private static JsonNode AsJson(object value) =>
        value is string text ? (JsonNode)text : Convert.ToDecimal(value, CultureInfo.InvariantCulture);

    private void Apply(string name, Annotation annotation)
    {
        switch (name, annotation.Arguments)
        {
            case ("RequiredAttribute", _) when IsText && !annotation.Sets("AllowEmptyStrings"):
                Add(ScalarSchemas.Format("text"));
                break;
            case ("UrlAttribute", _) when IsText:
                Add(ScalarSchemas.Format("url"));
                break;
            case ("EmailAddressAttribute", _) when IsText:
                Add(ScalarSchemas.Format("email"));
                break;
            case ("Base64StringAttribute", _) when IsText:
                Add(ScalarSchemas.Format("base64"));
                break;
            case ("RegularExpressionAttribute", [string pattern]) when IsText:
                Add(ScalarSchemas.Format("regex " + pattern));
                break;
            case ("MinLengthAttribute", [int least]):
                AddLength(least, -1);
                break;
            case ("MaxLengthAttribute", [int most]):
                AddLength(0, most);
                break;
            case ("StringLengthAttribute", [int most]) when IsText:
                AddLength(annotation.Named("MinimumLength") as int? ?? 0, most);
                break;
            case ("LengthAttribute", [int least, int most]):
                AddLength(least, most);
                break;
            case ("RangeAttribute", [TypeName { Name: "System.TimeSpan" }, string least, string most]) when type.Name == "System.TimeSpan":
                schema["format"] = $"{DotnetFormats.Prefix}timespan {least.Trim()} {most.Trim()}";
                break;
            case ("RangeAttribute", [TypeName operand, _, _]) when operand.Name != type.Name:
                // The attribute compares as another type, so its bounds need not hold for this one.
                break;
            case ("RangeAttribute", [.., var least, var most]) when kind is "integer" or "number":
                AddBound("minimum", "exclusiveMinimum", least, -1, annotation.Sets("MinimumIsExclusive"));
                AddBound("maximum", "exclusiveMaximum", most, 1, annotation.Sets("MaximumIsExclusive"));
                break;
            case ("AllowedValuesAttribute" or "DeniedValuesAttribute", _) when annotation.Items is { } items:
                var values = items.Where(item => item.Type.Name == type.Name).Select(item => item.Value).OfType<object>();
                AddValues([.. values], isAllowed: name == "AllowedValuesAttribute");
                break;
        }
    }

    private void Add(JsonObject rule) => (schema["allOf"] ??= new JsonArray()).AsArray().Add((JsonNode)rule);

    private void AddLength(int least, int most)
    {
        var noun = kind switch
        {
            _ when IsText => "Length",
            "array" => "Items",
            "object" when schema.ContainsKey("additionalProperties") => "Properties",
            _ => null,
        };

        // The binder adds to what the class put in a collection, a set drops repeats, and "1" and "01" are one integer key.
        var mayMergeEntries = type.Name.Contains("Set`", StringComparison.Ordinal) || schema["propertyNames"] is JsonObject { Count: > 0 };
        if (noun is not null && most >= 0 && !mayMergeEntries)
        {
            Add(new() { ["max" + noun] = most });
        }

        if (IsText && least > 1)
        {
            // .NET counts a character outside the basic plane twice.
            Add(new() { ["if"] = new JsonObject { ["pattern"] = @"[\u{10000}-\u{10FFFF}]" }, ["else"] = new JsonObject { ["minLength"] = least } });
        }
        else if (noun is not null && least > 0 && (IsText || !mayBeFilled))
        {
            Add(new() { ["min" + noun] = least });
        }
    }

    /// <summary><paramref name="outward"/> is the sign of the values beyond the bound.</summary>
    private void AddBound(string keyword, string exclusiveKeyword, object? written, int outward, bool isExclusive)
    {
        // Past 2^53 a double stands for many integers.
        const double Exact = 9e15;
        if (AsNumber(written) is not { } bound || !(Math.Abs(bound) < Exact))
        {
            return;
        }

        var isBeyondTheType = schema[keyword] is { } own && (bound - (double)(decimal)own) * outward > 0;
        if (isBeyondTheType)
        {
            return;
        }

        if (kind == "number" && written is int)
        {
            // The attribute rounds the value to an integer before it compares.
            schema[keyword] = bound + (outward * 0.5);
            var message = string.Create(CultureInfo.InvariantCulture, $"expected a number of at {(outward < 0 ? "least" : "most")} {bound}");
            (schema["errorMessage"] ??= new JsonObject())[keyword] = message;
            return;
        }

        // A float is not exactly the bound that it is written as, so it may pass an exclusive one.
        schema.Remove(keyword);
        schema[isExclusive && type.Name != "System.Single" ? exclusiveKeyword : keyword] = kind == "integer" ? (JsonNode)(decimal)bound : bound;
    }

    private void AddValues(List<object> values, bool isAllowed)
    {
        if (IsText || kind == "integer")
        {
            var listing = new JsonObject { ["enum"] = new JsonArray([.. values.Select(AsJson)]) };
            Add(isAllowed ? listing : new() { ["not"] = listing });
        }
        else if (schema.ContainsKey("if") && type.Define() is { EnumBase: not null } defined)
        {
            var members = defined.Constants;
            var allowed = members.Where(member => values.Contains(member.Value!) == isAllowed).Select(member => member.Name);
            Add(ScalarSchemas.OfEnum(members.ConvertAll(member => member.Name), [.. allowed]));
            schema.Remove("if");
            schema.Remove("else");
        }
    }
}
