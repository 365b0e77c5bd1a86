using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Reporting;

/// <summary>Ties the findings of a <c>then</c> or <c>else</c> to the properties that its <c>if</c> tests.</summary>
internal sealed class Conditions(Evaluator evaluator, int index)
{
    private const int MostNames = 3;

    private readonly Applicable applicable = new(evaluator);
    private readonly Value value = new(evaluator.Document, index);

    public IEnumerable<Finding> Attach(List<Finding> findings, Subschema test, bool holds)
    {
        if (findings.Count == 0 || value.Kind != ValueKind.Object)
        {
            return findings;
        }

        var parts = applicable.Around([test], index, everyBranch: true);
        var names = Applicable.NamesIn(parts).Distinct().ToList();
        var present = names.FindAll(name => value[name] is not null);
        var told = holds && present.Count > 0 ? present : names;
        var condition = told.Count is > 0 and <= MostNames ? "when " + Words.List(told.Select(name => Describe(name, parts)), "and") : null;
        var premises = names.ConvertAll(name => new Premise(index, name));
        return findings.Select(finding => finding with { Condition = finding.Condition ?? condition, Premises = [.. finding.Premises, .. premises] });
    }

    public List<Premise> PremisesOf(List<Subschema> schemas) =>
        [.. Applicable.NamesIn(schemas.Select(schema => schema.Rules.InPlace?.If).OfType<Subschema>()).Distinct().Select(name => new Premise(index, name))];

    // Only a value that the schema itself lists is shown, so that no secret can be.
    private string Describe(string name, List<Subschema> parts)
    {
        if (value[name] is not { } member)
        {
            return $"{SafeText.Quote(name)} is not set";
        }

        var rules = applicable.Around(applicable.OfMember(parts, index, member.Index, 0), member.Index, everyBranch: true);
        var listed = rules.SelectMany(Sketch.ListedIn).ToList();
        var state = listed.Count == 0 || Secrets.IsSecretKey(name) ? rules.Count == 0 ? "is set" : "has this value"
            : listed.Exists(one => ValueTable.AreEqual(one.Document, one.Index, member.Document, member.Index)) ? "is " + Words.Literal(member)
            : "is not " + new Expectation(Types.None, listed, []);
        return $"{SafeText.Quote(name)} {state}";
    }
}
