using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Explains <c>not</c> and <c>false</c>, by finding what in the value the forbidden subschema is about.</summary>
internal sealed class Prohibition(Evaluator evaluator, Subschema schema, int index)
{
    public const string NotForbidden = "a value that the schema does not forbid";

    private const string NoValue = "no value is allowed here";

    private readonly Value value = new(evaluator.Document, index);

    public static Finding OfEverything(Subschema schema, string keyword, int index) => new(Codes.ForbiddenValue, index, schema, keyword) { Says = NoValue };

    public static bool ForbidsEverything(Finding finding) => finding.Says == NoValue;

    /// <summary>When no value at all would do for a property, the mistake is its key.</summary>
    public static Finding MoveToKey(Finding finding, int key, int? forbidden = null) => ForbidsEverything(finding) && finding.Index == (forbidden ?? key + 1)
        ? finding with { Code = Codes.PropertyNotAllowed, Index = key, Says = Finding.NotAllowed }
        : finding;

    public List<Finding> Explain(Subschema forbidden)
    {
        var met = new Applicable(evaluator).Around([forbidden], index, everyBranch: false);
        if (met.TrueForAll(part => part.Rules.Passing == (Types.Any & part.Rules.Types) && part.Rules.Types == Types.Any))
        {
            return [OfEverything(schema, "not", index)];
        }

        if (value.Kind != ValueKind.Object)
        {
            var phrase = Sketch.OfValue(met) is { } sketch ? "anything but " + sketch : NotForbidden;
            return [new Finding(Codes.ForbiddenValue, index, schema, "not") { Expected = Expectation.Of(phrase) }];
        }

        // Under anyOf, each branch that the value meets is a mistake of its own.
        var groups = met.Exists(part => part.Rules.InPlace?.AnyOf is not null) ? met.Select(part => new List<Subschema> { part }) : [met];
        var found = groups.Select(ExplainKeys).OfType<Finding>().ToList();
        return found.Count > 0 ? found : [new Finding(Codes.ForbiddenValue, index, schema, "not") { Says = "the schema forbids an object like this one" }];
    }

    private Finding? ExplainKeys(List<Subschema> parts)
    {
        var names = Applicable.NamesIn(parts).ToHashSet();
        var keys = value.Properties.Select(property => property.Key).Where(key => names.Contains(key.Text)).ToList();
        if (keys.Count == 0)
        {
            return null;
        }

        var others = keys.Count == 1 ? "" : " together with " + Words.Names(keys.SkipLast(1).Select(key => key.Text), "and");
        var applicable = new Applicable(evaluator);
        return parts.Exists(part => applicable.OfProperty(part, keys[^1].Index).Exists(member => member.Rules.Passing != Types.Any))
            ? new Finding(Codes.ForbiddenValue, keys[^1].Index + 1, schema, "not") { Says = "this value is not allowed" + others }
            : new Finding(Codes.PropertyNotAllowed, keys[^1].Index, schema, "not") { Says = Finding.NotAllowed + others };
    }
}
