using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Collects the mistakes that one pass finds, and keeps a file with a great many of them cheap.</summary>
internal sealed class Findings
{
    private const int MostReported = 1000;
    private const int LongestChain = 60;

    private readonly HashSet<Sighting> seen = [];
    private int comparisonsLeft = 1_000_000;

    public List<Diagnostic> All { get; } = [];

    public bool IsFull => All.Count >= MostReported;

    /// <summary>The words for a cycle of <paramref name="length"/> names, back to the first. A very long one loses its middle.</summary>
    public static string Cycle(int length, Func<int, string> name)
    {
        const int Half = LongestChain / 2;
        IEnumerable<string> Names(int start, int count) => Enumerable.Range(start, count).Select(name);

        var names = length <= LongestChain
            ? Names(0, length)
            : [.. Names(0, Half), $"({length - LongestChain} more)", .. Names(length - Half, Half)];
        return string.Join(" -> ", names.Append(name(0)));
    }

    /// <summary>Whether a mistake is still to be reported. Code that may meet one many times asks before it puts it into words.</summary>
    public bool IsNew(SourceSpan span, string topic = "") => !IsFull && seen.Add(new Sighting(span, topic));

    public void Add(string code, SourceSpan span, string detail, string dataPath = "", Fix? fix = null)
    {
        if (!IsFull)
        {
            Add(new Diagnostic(code, Severity.Error, span.ToLocation(), detail, dataPath) { Fix = fix });
        }
    }

    public void Add(Diagnostic diagnostic)
    {
        if (!IsFull)
        {
            All.Add(
                All.Count == MostReported - 1
                    ? diagnostic.Adding("; no more mistakes are looked for past the limit of 1,000")
                    : diagnostic);
        }
    }

    /// <summary>The name that was probably meant, until the search for such names has taken its share of the time.</summary>
    public string? Nearest(string name, IEnumerable<string> candidates) =>
        NearMiss.Find(
            name, candidates.TakeWhile(_ => comparisonsLeft > 0 && (comparisonsLeft -= 1 + (name.Length * name.Length / 256)) > 0));

    public string Suggest(string name, IEnumerable<string> candidates) => NearMiss.Suggest(Nearest(name, candidates));

    private sealed record Sighting(SourceSpan Span, string Topic);
}
