using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Ties the findings of a <c>then</c> or <c>else</c> to the properties that its <c>if</c> tests.</summary>
internal sealed class Conditions(Evaluator evaluator, Subschema holder, int index)
{
    private const int MostNames = 3;

    private readonly Applicable applicable = new(evaluator);
    private readonly Value value = new(evaluator.Document, index);

    public IEnumerable<Finding> Attach(List<Finding> findings, Subschema test, bool holds, Subschema consequence)
    {
        if (findings.Count == 0 || value.Kind != ValueKind.Object)
        {
            return findings;
        }

        var parts = applicable.Around([test], index, everyBranch: true);
        var names = Applicable.NamesIn(parts).Distinct().ToList();
        var present = names.FindAll(name => value[name] is not null);
        var told = holds && present.Count > 0 ? present : names;
        var phrases = told.Count <= MostNames ? told.ConvertAll(name => Describe(value, name, parts, "")) : [];
        var condition = phrases.Count == 0 ? null : phrases.Contains(null) ? "with this " + Words.Names(told, "and") : "when " + Words.List(phrases!, "and");
        var premises = names.ConvertAll(name => new Premise(index, name));
        var members = value.Properties.Select(property => property.Value.Index).ToHashSet();
        evaluator.Budget.Spend((long)findings.Count * (4 + premises.Count), index);
        return findings.Select(finding => IsTestedAndMissing(finding) ? finding
            : finding with { Condition = finding.Condition ?? (IsClose(finding) ? condition : null), Premises = [.. finding.Premises, .. premises] });

        bool IsTestedAndMissing(Finding finding) => finding.Index == index && finding is { Code: Codes.MissingProperty, Name: { } name } && names is [var only] && only == name;

        // Far inside a definition that the consequence refers to, as with a schema for each version, the condition is only noise.
        bool IsClose(Finding finding) => finding.Index == index || members.Contains(finding.Index) || members.Contains(finding.Index + 1)
            || (finding.Schema.Tree == consequence.Tree && finding.Schema.Index >= consequence.Index && finding.Schema.Index < consequence.Value.Document.Next(consequence.Index));
    }

    public List<Premise> PremisesOf(List<Subschema> schemas) =>
        [.. Applicable.NamesIn(schemas.Select(schema => schema.Rules.InPlace?.If).OfType<Subschema>()).Distinct().Select(name => new Premise(index, name))];

    // Only a value that the schema itself lists is shown, so that no secret can be. Null when the test is too involved to tell.
    private string? Describe(Value owner, string name, List<Subschema> parts, string prefix)
    {
        var quoted = SafeText.Quote(prefix + name);
        if (owner[name] is not { } member)
        {
            return $"{quoted} is not set";
        }

        var rules = applicable.Around(applicable.OfMember(parts, owner.Index, member.Index, 0), member.Index, everyBranch: true);
        if (member.Kind == ValueKind.Object && prefix.Length == 0 && Applicable.NamesIn(rules).Distinct().ToList() is [var inner])
        {
            return Describe(member, inner, rules, name + ".");
        }

        var listed = rules.SelectMany(Sketch.ListedIn).ToList();
        return rules.TrueForAll(rule => rule.Rules.Passing == Types.Any) ? $"{quoted} is set"
            : listed.Count == 0 || Secrets.IsSecretKey(prefix) || DataPath.IsSecretProperty(applicable, prefix.Length == 0 ? [holder] : parts, owner.Index, member) ? null
            : listed.Exists(one => ValueTable.AreEqual(one.Document, one.Index, member.Document, member.Index)) ? $"{quoted} is {Words.Literal(member)}"
            : $"{quoted} is not {new Expectation(Types.None, listed, [])}";
    }
}
