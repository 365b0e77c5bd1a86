using System.Buffers.Text;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

// The keywords for numbers and strings.
internal sealed partial class Evaluator
{
    public int CountCodePoints(int index)
    {
        var count = 0;
        foreach (var unit in Document.Text(index))
        {
            count += (unit & 0xC0) == 0x80 ? 0 : 1;
        }

        return count;
    }

    public bool IsMultiple(in ExactNumber number, Bound divisor, int index)
    {
        Budget.Spend(number.StepsToDivideBy(divisor.Number), index);
        return number.IsMultipleOf(divisor.Number);
    }

    public bool Matches(PatternRule rule, int index)
    {
        Budget.Spend(nodes[index].Length >> 3, index);
        var pattern = rule.Pattern ?? throw new DiagnosticException(rule.Invalid());
        return pattern.IsMatch(Document.Text(index), ref Budget.PatternSteps) ?? throw Budget.PatternTooSlow(rule, index);
    }

    public bool HasFormat(StringRules rules, int index) =>
        rules.Format is null || !(assertFormats || rules.AlwaysAssertsFormat) || rules.Format.IsValid(Document.Text(index));

    public bool HasContent(StringRules rules, int index)
    {
        var text = Document.Text(index);
        if (rules.IsBase64 && !Base64.IsValid(text))
        {
            return false;
        }

        // An empty string is no content, rather than content that is wrong.
        if (!rules.IsJson || text.IsEmpty)
        {
            return true;
        }

        var json = rules.IsBase64 ? Convert.FromBase64String(Encoding.ASCII.GetString(text)) : text.ToArray();
        return DocumentReader.Read("", json, DataFormat.Json).Count > 0;
    }

    private bool IsInteger(Subschema schema, int index)
    {
        Budget.Spend(nodes[index].Length >> 4, index);
        var text = Document.Text(index);
        return ExactNumber.IsPlainInteger(text) || (!schema.Resource.Dialect.IntegersHaveNoFraction && ExactNumber.Parse(text).IsInteger);
    }

    private bool IsValidScalar(Rules rules, ValueKind kind, int index) => kind switch
    {
        ValueKind.String => rules.String is null || IsValidString(rules.String, index),
        ValueKind.Number => rules.Number is null || IsValidNumber(rules.Number, index),
        _ => true,
    };

    private bool IsValidNumber(NumberRules rules, int index)
    {
        Budget.Spend(nodes[index].Length >> 4, index);
        var number = ExactNumber.Parse(Document.Text(index));
        foreach (var bound in rules.Bounds)
        {
            if (!bound.Admits(number))
            {
                return false;
            }
        }

        return rules.MultipleOf is null || IsMultiple(number, rules.MultipleOf, index);
    }

    private bool IsValidString(StringRules rules, int index)
    {
        var bytes = nodes[index].Length;
        Budget.Spend(rules.Format is null && !rules.IsJson ? bytes >> 4 : 8 + (bytes >> 1), index);

        // A code point takes one to four bytes, so the length in bytes mostly decides.
        var mayBeOutOfRange = bytes > rules.MaxLength || (bytes + 3) / 4 < rules.MinLength;
        if (mayBeOutOfRange && CountCodePoints(index) is var length && (length < rules.MinLength || length > rules.MaxLength))
        {
            return false;
        }

        if (rules.Pattern is not null && !Matches(rules.Pattern, index))
        {
            return false;
        }

        var describesContent = rules.IsBase64 || rules.IsJson;
        return HasFormat(rules, index) && (!describesContent || HasContent(rules, index));
    }
}
