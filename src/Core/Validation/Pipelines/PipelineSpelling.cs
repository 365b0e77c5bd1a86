using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Finds how the schema of Azure Pipelines spells the keys and values that its <c>ignoreCase</c> and <c>aliases</c> allow in other
/// forms. It also marks as unknown the tasks that the schema does not list, since any organisation can install more.
/// </summary>
internal sealed class PipelineSpelling(Evaluator evaluator)
{
    private const string TaskKey = "task";

    private readonly Applicable applicable = new(evaluator);
    private readonly Uncertainty[] uncertainties = evaluator.Document.Uncertainties!;
    private readonly Dictionary<int, string> spellings = [];
    private readonly Dictionary<Subschema, string[]> words = [];

    /// <summary>The schema's spelling, by the index of the key or value.</summary>
    public Dictionary<int, string> Find(Subschema schema)
    {
        foreach (var root in evaluator.Document.Roots)
        {
            Visit([schema], root);
        }

        return spellings;
    }

    private static bool IgnoresCase(Subschema schema, string ofWhat) =>
        schema.Value["ignoreCase"]?.Text is { } what && (what == ofWhat || what == "all");

    private static bool AreSame(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static string? DeclaredName(List<Subschema> schemas, string written)
    {
        if (Applicable.Declarations(schemas, written).Any())
        {
            return written;
        }

        return Applicable.NamesIn(schemas).Distinct()
            .FirstOrDefault(name => Applicable.Declarations(schemas, name).Any(schema => IsFormOf(name, schema)));

        bool IsFormOf(string name, Subschema schema)
        {
            var forms = (schema.Value["aliases"]?.Items ?? []).Select(alias => alias.Text).Append(name);
            return forms.Contains(written, IgnoresCase(schema, "key") ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        }
    }

    /// <summary>
    /// Whether a task has no version, or is one slip from a listed name. Then it is a mistake, and not someone else's task.
    /// </summary>
    private static bool IsMistyped(string task, List<string> listed)
    {
        const int ShortestName = 6;
        var names = listed.Select(one => one.Split('@')[0]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return task.Split('@') is not [var name, [>= '0' and <= '9', ..]]
            || (name.Length >= ShortestName && !names.Contains(name) && NearMiss.Find(name, names, slips: 1) is not null);
    }

    private void Visit(List<Subschema> schemas, Value value)
    {
        if (schemas.Count == 0 || evaluator.IsUnknown(value.Index))
        {
            return;
        }

        var around = applicable.Around(schemas, value.Index, everyBranch: true);
        if (value.Kind == ValueKind.String)
        {
            SpellValue(around, value);
            return;
        }

        var position = 0;
        foreach (var item in value.Items)
        {
            Visit(applicable.OfMember(around, value.Index, item.Index, position++), item);
        }

        var ofObject = value[TaskKey] is { Kind: ValueKind.String } task ? ChooseTask(around, value, task) : around;
        foreach (var (key, member) in value.Properties)
        {
            evaluator.Budget.Spend(ofObject.Count, key.Index);
            var name = spellings[key.Index] = DeclaredName(ofObject, key.Text) ?? key.Text;
            Visit(
                name == key.Text
                    ? applicable.OfMember(ofObject, value.Index, member.Index, 0)
                    : [.. Applicable.Declarations(ofObject, name)], member);
        }
    }

    private void SpellValue(List<Subschema> schemas, Value value)
    {
        var text = value.Text;
        var listed = schemas.Where(schema => IgnoresCase(schema, "value")).SelectMany(WordsOf).Where(word => AreSame(word, text)).ToList();
        if (listed.Count > 0 && !listed.Contains(text))
        {
            spellings[value.Index] = listed[0];
        }
    }

    /// <summary>The subschemas of a step, less those for other tasks than its own.</summary>
    private List<Subschema> ChooseTask(List<Subschema> schemas, Value step, Value task)
    {
        var listed = schemas.SelectMany(TasksOf).ToList();
        var (name, isUnknown) = (task.Text, evaluator.IsUnknown(task.Index));
        var isListed = listed.Exists(one => AreSame(one, name));
        if (listed.Count > 0 && !isListed && (isUnknown || !IsMistyped(name, listed)))
        {
            uncertainties[task.Index] = Uncertainty.AnyScalar;
            foreach (var (_, inputs) in step.Properties.Where(property => property.Key.Text == "inputs" && property.Value.Kind == ValueKind.Object))
            {
                uncertainties[inputs.Index] = Uncertainty.AnyValue;
            }
        }

        return schemas.FindAll(schema => !TasksOf(schema).Any() || TasksOf(schema).Any(one => AreSame(one, name)));
    }

    private IEnumerable<string> TasksOf(Subschema schema) => Applicable.Declarations([schema], TaskKey).SelectMany(WordsOf);

    private string[] WordsOf(Subschema schema)
    {
        if (!words.TryGetValue(schema, out var found))
        {
            var ofPattern = PatternWords.Of(schema.Value["pattern"]?.Text ?? "");
            words[schema] = found = [.. ofPattern, .. (schema.Value["enum"]?.Items ?? []).Select(item => item.Text)];
        }

        return found;
    }
}
