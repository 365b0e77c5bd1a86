using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

// The keywords for any value, for numbers and for strings.
internal sealed partial class Explainer
{
    // The findings of one enum share its values, since there may be very many of both.
    private readonly Dictionary<Subschema, Value[]> listings = [];

    private static Finding Expecting(string code, int index, Subschema schema, string keyword, string phrase, string? found = null) =>
        new(code, index, schema, keyword) { Expected = Expectation.Of(phrase), Found = found };

    private Finding WrongTypeOrValue(Subschema schema, int index)
    {
        var rules = schema.Rules;
        if (rules.Types == Types.None)
        {
            return Prohibition.OfEverything(schema, "", index);
        }

        var listed = listings.TryGetValue(schema, out var known) ? known : listings[schema] = Sketch.ListedIn(schema);
        PatternRule[] patterns = rules.String?.Pattern is { } pattern ? [pattern] : [];
        var ofType = new Expectation(listed.Length > 0 ? Types.None : rules.Types, listed, []) { Patterns = patterns };
        return evaluator.HasType(schema, index)
            ? new Finding(Codes.ValueNotAllowed, index, schema, rules.Const is null ? "enum" : "const") { Expected = new(Types.None, listed, []) }
            : new Finding(Codes.WrongType, index, schema, "type") { Expected = ofType };
    }

    private void AddNumber(Subschema schema, NumberRules rules, int index, List<Finding> findings)
    {
        var number = ExactNumber.Parse(document.Text(index));
        var noun = (schema.Rules.Types & Types.Number) == 0 ? "an integer" : "a number";
        if (Array.Find(rules.Bounds, bound => !bound.Admits(number)) is { } broken)
        {
            var range = rules.Bounds is [{ IsMinimum: true, IsExclusive: false } least, { IsMinimum: false, IsExclusive: false } most]
                ? $"from {Words.Literal(least.Written)} to {Words.Literal(most.Written)}"
                : Words.List(rules.Bounds.Select(Describe), "and");
            findings.Add(Expecting(Codes.NumberOutOfRange, index, schema, broken.Written.Document.String(broken.Written.Index - 1), $"{noun} {range}"));
        }
        else if (rules.MultipleOf is { } divisor && !evaluator.IsMultiple(number, divisor, index))
        {
            findings.Add(Expecting(Codes.NumberOutOfRange, index, schema, "multipleOf", "a multiple of " + Words.Literal(divisor.Written)));
        }

        static string Describe(Bound bound)
        {
            var relation = bound switch
            {
                { IsMinimum: true, IsExclusive: true } => "greater than",
                { IsMinimum: true } => "of at least",
                { IsExclusive: true } => "less than",
                _ => "of at most",
            };
            return $"{relation} {Words.Literal(bound.Written)}";
        }
    }

    private void AddString(Subschema schema, StringRules rules, int index, List<Finding> findings)
    {
        var length = evaluator.CountCodePoints(index);
        if (length < rules.MinLength)
        {
            var phrase = rules.MinLength == 1 ? "a string that is not empty" : $"a string of at least {Words.Count(rules.MinLength, "character")}";
            findings.Add(Expecting(Codes.WrongLength, index, schema, "minLength", phrase));
        }
        else if (length > rules.MaxLength)
        {
            findings.Add(Expecting(Codes.WrongLength, index, schema, "maxLength", $"a string of at most {Words.Count(rules.MaxLength, "character")}"));
        }
        else if (!evaluator.HasFormat(rules, index))
        {
            findings.Add(Expecting(Codes.WrongFormat, index, schema, "format", rules.Format!.Description));
        }
        else if (rules.Pattern is { } pattern && !evaluator.Matches(pattern, index))
        {
            var example = schema.Value["examples"]?.Items.Where(item => item.Kind == ValueKind.String).Select(Words.Literal).FirstOrDefault();
            var phrase = $"a string {(example is null ? "" : $"such as {example} ")}that matches {Words.Pattern(pattern.Written)}";
            findings.Add(new Finding(Codes.PatternMismatch, index, schema, "pattern") { Expected = Expectation.Of(phrase) with { Patterns = [pattern] } });
        }
        else if ((rules.IsBase64 || rules.IsJson) && !evaluator.HasContent(rules, index))
        {
            var (keyword, phrase) = rules switch
            {
                { IsJson: false } => ("contentEncoding", "Base64 text"),
                { IsBase64: true } => ("contentMediaType", "JSON encoded as Base64"),
                _ => ("contentMediaType", "a string that holds JSON"),
            };
            findings.Add(Expecting(Codes.WrongFormat, index, schema, keyword, phrase));
        }
    }
}
