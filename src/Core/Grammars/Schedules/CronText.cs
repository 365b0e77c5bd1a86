using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Grammars;

/// <summary>A cron expression, split into fields, and the words for what a library refuses in it.</summary>
internal sealed class CronText(string library, string text, string separators)
{
    private readonly List<Range> parts = TextParts.Of(text, separators);

    public int Count => parts.Count;

    public bool IsMacro => Count > 0 && this[0].StartsWith('@');

    /// <summary>A field, in upper case.</summary>
    public string this[int index] => text[parts[index]].ToUpperInvariant();

    public Flaw? JudgeMacro(params string[] macros) => Count == 1 && macros.Contains(this[0], StringComparer.OrdinalIgnoreCase)
        ? null
        : new($"{library} has no such macro; write one of {string.Join(", ", macros)}, or the fields");

    public Flaw WrongCount(string expected, CronField[] fields, string example) => new(IsMacro
        ? $"{library} has no macros; write {expected} fields, as in {example}"
        : $"{library} takes {expected} fields here, not {Count}; write {NamesOf(fields)}, as in {example}");

    /// <summary>Finds the first field that the dialect does not take.</summary>
    public Flaw? JudgeFields(CronField[] fields, Func<CronField, string, bool> takes)
    {
        for (var i = 0; i < Math.Min(Count, fields.Length); i++)
        {
            if (!takes(fields[i], this[i]))
            {
                var advice = $"write * or values from {fields[i].Values}, as a list, range or step";
                return At(i, $"{library} refuses {SafeText.Quote(text[parts[i]])} as the {fields[i].Name}; {advice}");
            }
        }

        return null;
    }

    public Flaw At(int index, string detail) => new(detail) { Part = parts[index] };

    private static string NamesOf(CronField[] fields) => string.Join(' ', fields.Select(field => field.Name));
}
