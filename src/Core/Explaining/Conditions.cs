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
        var condition = Word(holds && present.Count > 0 ? present : names, parts);
        var premises = names.ConvertAll(name => new Premise(index, name));
        var members = value.Properties.Select(property => property.Value.Index).ToHashSet();
        evaluator.Budget.Spend((long)findings.Count * (4 + premises.Count), index);
        return findings.Select(finding => IsTestedAndMissing(finding) ? finding : WithCondition(finding));

        Finding WithCondition(Finding finding) => finding with
        {
            Condition = finding.Condition ?? (IsClose(finding) ? condition : null),
            Premises = [.. finding.Premises, .. premises],
        };

        bool IsTestedAndMissing(Finding finding) =>
            finding.Index == index && finding.Code == Codes.MissingProperty && names is [var only] && finding.Name == only;

        // Far inside a definition that the consequence refers to, as with a schema for each version, the condition is only noise.
        bool IsClose(Finding finding) => finding.Index == index || members.Contains(finding.Index) || members.Contains(finding.Index + 1)
            || IsWithin(finding.Schema, consequence);
    }

    public List<Premise> PremisesOf(List<Subschema> schemas)
    {
        var tests = schemas.Select(schema => schema.Rules.InPlace?.If).OfType<Subschema>();
        return [.. Applicable.NamesIn(tests).Distinct().Select(name => new Premise(index, name))];
    }

    private static bool IsWithin(Subschema inner, Subschema outer) =>
        inner.Tree == outer.Tree && inner.Index >= outer.Index && inner.Index < outer.Value.Document.Next(outer.Index);

    /// <summary>The condition as it ends a message; null when there are no names, or too many to tell.</summary>
    private string? Word(List<string> names, List<Subschema> parts)
    {
        if (names.Count is 0 or > MostNames)
        {
            return null;
        }

        var phrases = names.ConvertAll(name => Describe(value, name, parts, ""));
        return phrases.Contains(null) ? "with this " + Words.Names(names, "and") : "when " + Words.List(phrases!, "and");
    }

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
        if (rules.TrueForAll(rule => rule.Rules.Passing == Types.Any))
        {
            return $"{quoted} is set";
        }

        if (listed.Count == 0 || Secrets.IsSecretKey(prefix)
            || DataPath.IsSecretProperty(applicable, prefix.Length == 0 ? [holder] : parts, owner.Index, member))
        {
            return null;
        }

        var isListed = listed.Exists(one => ValueTable.AreEqual(one.Document, one.Index, member.Document, member.Index));
        return isListed ? $"{quoted} is {Words.Literal(member)}" : $"{quoted} is not {new Expectation(Types.None, listed, [])}";
    }
}
