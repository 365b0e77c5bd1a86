using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Test input in which « marks where a diagnostic must start and », if present, where it must end.</summary>
internal sealed class MarkedText
{
    private readonly List<(int Line, int Column)> starts = [];
    private readonly List<(int Line, int Column)> ends = [];

    public MarkedText(string marked)
    {
        var (line, column) = (1, 1);
        foreach (var character in marked.Replace("\r\n", "\n"))
        {
            if (character is '«' or '»')
            {
                (character == '«' ? starts : ends).Add((line, column));
            }
            else
            {
                (line, column) = character is '\n' or '\r' ? (line + 1, 1) : (line, column + 1);
            }
        }

        Text = marked.Replace("«", "").Replace("»", "");
    }

    public string Text { get; }

    /// <summary>Requires one diagnostic at each mark and no others.</summary>
    public void AssertMarks(IEnumerable<Diagnostic> diagnostics)
    {
        var found = diagnostics.ToList();
        var report = $"Expected diagnostics at [{string.Join(", ", starts)}] to [{string.Join(", ", ends)}], found:\n{string.Join("\n", found)}";
        Assert.True(starts.SequenceEqual(found.Select(d => (d.Location.Line, d.Location.Column)).Order()), report);
        Assert.True(ends.Count == 0 || ends.SequenceEqual(found.Select(d => (d.Location.EndLine, d.Location.EndColumn)).Order()), report);
    }
}
