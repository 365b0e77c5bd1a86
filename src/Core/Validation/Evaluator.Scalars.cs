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
        return (rule.Pattern ?? throw new DiagnosticException(rule.Invalid())).IsMatch(Document.Text(index), ref Budget.PatternTicks) ?? throw Budget.PatternTooSlow(rule, index);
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

        return !rules.IsJson
            || DocumentReader.Read("", rules.IsBase64 ? Convert.FromBase64String(Encoding.ASCII.GetString(text)) : text.ToArray(), DataFormat.Json).Count > 0;
    }

    private bool IsInteger(Subschema schema, int index)
    {
        Budget.Spend(nodes[index].Length >> 4, index);
        return ExactNumber.IsPlainInteger(Document.Text(index)) || (!schema.Resource.Dialect.IntegersHaveNoFraction && ExactNumber.Parse(Document.Text(index)).IsInteger);
    }

    private bool IsValidScalar(Rules rules, ValueKind kind, int index) => kind == ValueKind.String
        ? rules.String is null || IsValidString(rules.String, index)
        : kind != ValueKind.Number || rules.Number is null || IsValidNumber(rules.Number, index);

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
        // A code point takes one to four bytes, so the length in bytes mostly decides.
        var bytes = nodes[index].Length;
        Budget.Spend(rules.Format is null && !rules.IsJson ? bytes >> 4 : 8 + (bytes >> 1), index);
        if ((bytes > rules.MaxLength || (bytes + 3) / 4 < rules.MinLength) && CountCodePoints(index) is var length && (length < rules.MinLength || length > rules.MaxLength))
        {
            return false;
        }

        return (rules.Pattern is null || Matches(rules.Pattern, index)) && HasFormat(rules, index) && (!(rules.IsBase64 || rules.IsJson) || HasContent(rules, index));
    }
}
