using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// To the binder every value is text. This finds the JSON value that a schema would have that text be, and asks the validator which fits.
/// </summary>
internal sealed class Conversions(SchemaClosure closure, ValidationOptions options)
{
    private readonly Dictionary<Document, Evaluator> evaluators = [];

    // One allowance of time for slow patterns, however many evaluators there are.
    private long patternSteps = Pattern.BudgetSteps;

    public bool Matches(PatternRule rule, byte[] key, Setting setting)
    {
        if (rule.Pattern is null)
        {
            return false;
        }

        if (rule.Pattern.IsMatch(key, ref patternSteps) is { } isMatch)
        {
            return isMatch;
        }

        // The time is spent, which can be reported only at a key that some file has.
        return setting.Place is { } place ? throw new Budget(place.Document).PatternTooSlow(rule, place.Index) : false;
    }

    /// <summary>Whether a value is right as it is written, which most are.</summary>
    public bool NeedsNone(Value leaf, List<Subschema> schemas)
    {
        if (leaf.Kind == ValueKind.Number && !ExactNumber.IsPlainInteger(leaf.Document.Text(leaf.Index)))
        {
            return false;
        }

        if (!evaluators.TryGetValue(leaf.Document, out var evaluator))
        {
            evaluators[leaf.Document] = evaluator = NewEvaluator(leaf.Document);
        }

        return CountAccepting(evaluator, schemas, leaf.Index) == schemas.Count;
    }

    /// <summary>
    /// The reading that most of the schemas accept, or else one of the right type, so that the mistake reported is the real
    /// one. <paramref name="meant"/> is the one schema that counts, when alternatives disagree.
    /// </summary>
    public Value Choose(Setting setting, List<Subschema> schemas, Shape shape, Subschema? meant)
    {
        var readings = Readings(setting.Leaf!.Value, setting.Text!, shape);
        var evaluator = NewEvaluator(readings);
        var (best, bestScore) = (0, -1);
        for (var index = 0; index < readings.Count; index++)
        {
            var isMeant = meant is not null && evaluator.HasType(meant, index) && evaluator.IsListed(meant.Rules, index);
            var votes = CountAccepting(evaluator, schemas, index) + (isMeant ? schemas.Count + 1 : 0);
            var score = (3 * votes) + TypeFit(readings.Nodes[index].Kind, shape);
            (best, bestScore) = score > bestScore ? (index, score) : (best, bestScore);
        }

        return new Value(readings, best);
    }

    /// <summary>Breaks ties between readings: 0 for a type that is not wanted, 1 for text, and 2 for a converted value.</summary>
    private static int TypeFit(ValueKind kind, Shape shape)
    {
        if (!shape.Wants(kind == ValueKind.Number ? Types.Number | Types.Integer : Rules.TypeOf(kind)))
        {
            return 0;
        }

        return kind == ValueKind.String ? 1 : 2;
    }

    private static bool WantsText(Subschema part) => part.Rules.Types != Types.Any && (part.Rules.Types & Types.String) != 0
        && (part.Rules.String?.Format is null || TypeSchemas.IsDerived(part.Value.Document));

    /// <summary>Each value that the text converts to, as the roots of one document. The first is the value as it is written.</summary>
    private static Document Readings(Value leaf, string text, Shape shape)
    {
        var span = leaf.Span;
        var builder = new DocumentBuilder(span.Source);
        var number = shape.Wants(Types.Number | Types.Integer) ? BinderText.AsNumber(text, wholeOnly: !shape.Wants(Types.Number)) : null;

        // 1.0 is an integer to JSON Schema, but not to the binder.
        var isRefusedNumber = leaf.Kind == ValueKind.Number && number is null && shape.Wants(Types.Integer);
        builder.Add(isRefusedNumber ? ValueKind.String : leaf.Kind, leaf.Text, span);
        var trimmed = text.Trim();
        foreach (var listed in shape.Listed())
        {
            // A derived schema says itself where case is ignored: in an enum's names, but not in AllowedValues.
            if (listed.Kind == ValueKind.String && !TypeSchemas.IsDerived(listed.Document) && trimmed.Equals(listed.Text, StringComparison.OrdinalIgnoreCase))
            {
                builder.Add(ValueKind.String, listed.Text, span);
            }
        }

        Offer(ValueKind.Number, number);
        Offer(ValueKind.String, leaf.Kind != ValueKind.String && shape.Wants(Types.String) ? text : null);
        if (shape.Wants(Types.Boolean) && bool.TryParse(text, out var flag))
        {
            builder.Add(flag ? ValueKind.True : ValueKind.False, "", span);
        }

        // An empty value is null to a nullable number or date, but stays empty to a string.
        Offer(ValueKind.Null, text.Length == 0 && shape.Wants(Types.Null) && !shape.Parts.Exists(WantsText) ? "" : null);
        foreach (var part in shape.Parts)
        {
            if (part.Rules.String?.Format is { } format && !format.IsValid(Encoding.UTF8.GetBytes(text)))
            {
                Offer(ValueKind.String, BinderText.InFormat(format.Name, text));
            }
        }

        return builder.Build();

        void Offer(ValueKind kind, string? reading)
        {
            if (reading is not null)
            {
                builder.Add(kind, reading, span);
            }
        }
    }

    private Evaluator NewEvaluator(Document document) => new(closure, document, options.AssertFormats)
    {
        Root = -1,
        Budget = { Cancellation = options.Cancellation },
    };

    private int CountAccepting(Evaluator evaluator, List<Subschema> schemas, int index)
    {
        var count = 0;
        evaluator.Budget.PatternSteps = patternSteps;
        foreach (var schema in schemas)
        {
            try
            {
                count += evaluator.IsValid(schema, index) ? 1 : 0;
            }
            catch (DiagnosticException failure) when (failure.Diagnostic.Code is not (Codes.PatternTooSlow or Codes.EvaluationTooLong))
            {
                // A broken part of a schema is reported if the result needs it, and this branch may not count.
                evaluators.Remove(evaluator.Document);
            }
        }

        patternSteps = evaluator.Budget.PatternSteps;
        return count;
    }
}
