using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Recognises a syntax error that is only the control line of a template, as in Helm or Jinja. Quotes would not mend that.</summary>
internal static class YamlTemplates
{
    private const string Message = "this is a line of a template, which is not YAML until it is filled in; check the rendered file instead";

    /// <summary>The error in other words, or null when no control line caused it.</summary>
    public static Diagnostic? Explain(SourceText source, Diagnostic error)
    {
        var lines = source.ToString().Replace("\r\n", "\n").Split('\n', '\r');
        var number = error.Location.Line - 1;
        if (IsControlLine(lines[number]))
        {
            return At(number);
        }

        // A control line may read as a value, which makes the next line the mistake. The last line of a block of text is indented further.
        var before = number == 0 ? -1 : Array.FindLastIndex(lines, number - 1, line => line.AsSpan().TrimStart() is not ([] or ['#', ..]));
        return before >= 0 && IsControlLine(lines[before]) && Indent(lines[before]) <= Indent(lines[number]) ? At(before) : null;

        Diagnostic At(int index)
        {
            var place = new Location(source.Name, index + 1, Indent(lines[index]) + 1, index + 1, lines[index].TrimEnd().Length + 1);
            return Diagnostic.Error(error.Code, place, Message);
        }
    }

    private static int Indent(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static bool IsControlLine(string line) => line.TrimStart() switch
    {
        ['{', '%', ..] or ['{', '{', '-', ..] => true,
        ['{', '{', .. var action] => action.TrimStart().Split(' ', '}', '*')[0]
            is "if" or "else" or "end" or "range" or "with" or "define" or "block" or "template" or "include" or "toYaml" or "tpl" or "/" or ['$', ..],
        _ => false,
    };
}
