using System.Globalization;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The findings that a project has accepted: by a baseline, a comment or an item's <c>NoWarn</c>. Thread-safe.</summary>
internal sealed class Exceptions
{
    private readonly RunRequest request;
    private readonly InputSet inputs;
    private readonly Dictionary<string, List<string>> codesByFile = new(Paths.Comparer);
    private readonly UnusedEntries unusedEntries;
    private readonly HashSet<string> baselinedFiles = new(Paths.Comparer);
    private readonly Dictionary<string, Dictionary<string, IgnoreComment>> comments = new(Paths.Comparer);
    private readonly HashSet<IgnoreComment> usedComments = [];
    private readonly Dictionary<string, Diagnostic?> decided = [];

    public Exceptions(RunRequest request, InputSet inputs)
    {
        this.request = request;
        this.inputs = inputs;
        unusedEntries = new UnusedEntries(request, inputs.Add);
        foreach (var item in request.Data.FindAll(item => item.SilencedCodes.Length > 0))
        {
            codesByFile[item.Path] = [.. codesByFile.GetValueOrDefault(item.Path) ?? [], .. item.SilencedCodes];
        }

        request.OtherBaselines.ForEach(Add);
        if (request is { AcceptsFindings: false, Baseline: { } own })
        {
            Add(own);
        }
    }

    /// <summary>What is wrong with the baselines.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>The findings that only <see cref="RunRequest.AcceptsFindings"/> has silenced.</summary>
    public List<Diagnostic> Accepted { get; } = [];

    public bool UsesBaseline => request.AcceptsFindings || baselinedFiles.Count > 0;

    /// <summary>Whether some of a file's mistakes may be silenced, so that each has to be put into words, past any limit.</summary>
    public bool MayApplyTo(DataContent content) =>
        request.AcceptsFindings || content.MayHaveIgnoreComments || baselinedFiles.Contains(content.Path)
        || codesByFile.ContainsKey(content.Path);

    /// <summary>The diagnostic with what silences it, or null. Asking again about the same one uses up no other entry.</summary>
    public Diagnostic? Silence(Diagnostic diagnostic)
    {
        lock (decided)
        {
            var key = diagnostic.Identity + (diagnostic.Code[3] == '3' ? "" : diagnostic.Severity);
            if (!decided.TryGetValue(key, out var silenced))
            {
                decided[key] = silenced = Decide(diagnostic) is var means and not Suppression.None ? diagnostic.SilencedBy(means) : null;
            }

            return silenced;
        }
    }

    /// <summary>A warning for each entry and comment that has silenced nothing, once all diagnostics have been asked about.</summary>
    public List<Diagnostic> Unused(Coverage coverage)
    {
        List<Diagnostic> unused = [];
        if (unusedEntries.IsEmpty && coverage.Commented.Count == 0)
        {
            return unused;
        }

        foreach (var (entry, place) in unusedEntries.All)
        {
            if (place.Document.Name == request.Baseline && coverage.WouldFind(entry, request))
            {
                var detail = $"this entry silences nothing in {request.Relative(entry.File)}; remove it, or update the baseline";
                unused.Add(Diagnostic.Warning(Codes.UnusedException, place["file"]!.Value.Location, detail));
            }
        }

        var judged = coverage.Commented.Where(coverage.HadEveryCheck);
        foreach (var comment in judged.SelectMany(path => CommentsIn(path).Values).Where(comment => !usedComments.Contains(comment)))
        {
            var detail = comment.Code.Length == 0
                ? "this comment names no code; write one after it, as in schema-ignore SBT3001"
                : $"there is no {comment.Code} on line {comment.Line} for this comment to silence";
            unused.Add(Diagnostic.Warning(Codes.UnusedException, comment.Location, detail));
        }

        return [.. unused.OrderBy(one => one.Location.File, StringComparer.Ordinal).ThenBy(one => one.Location.Line)];
    }

    private static string KeyOf(string code, int line) => code + line.ToString(CultureInfo.InvariantCulture);

    private void Add(string path)
    {
        var baseline = Baseline.Read(path, inputs.Add);
        Problems.AddRange(baseline.Problem is { } problem ? [problem] : []);
        foreach (var written in baseline.Entries)
        {
            unusedEntries.Add(written);
            baselinedFiles.Add(written.Entry.File);
        }
    }

    private Suppression Decide(Diagnostic diagnostic)
    {
        var (file, code) = (diagnostic.Location.File, diagnostic.Code);
        var mayBeCommented = Baseline.CanHold(diagnostic) || (code == Codes.RepeatedKey && Path.IsPathRooted(file));
        if (mayBeCommented && CommentsIn(file).TryGetValue(KeyOf(code, diagnostic.Location.Line), out var found))
        {
            usedComments.Add(found);
            return Suppression.Comment;
        }

        if (codesByFile.TryGetValue(file, out var codes) && codes.Contains(code))
        {
            return Suppression.Item;
        }

        if (!UsesBaseline || !Baseline.CanHold(diagnostic))
        {
            return Suppression.None;
        }

        var isListed = BaselineEntry.Of(diagnostic).FindAll(entry => !unusedEntries.TryUse(entry, diagnostic)).Count == 0;
        Accepted.AddRange(request.AcceptsFindings && !isListed ? [diagnostic] : []);
        return isListed || request.AcceptsFindings ? Suppression.Baseline : Suppression.None;
    }

    private Dictionary<string, IgnoreComment> CommentsIn(string path)
    {
        if (!comments.TryGetValue(path, out var known))
        {
            var document = request.ReadForContext(path, bytes => IgnoreComment.MayBeIn(bytes), inputs.Add);
            comments[path] = known = [];
            foreach (var comment in document is null ? [] : IgnoreComment.AllIn(document))
            {
                known.TryAdd(KeyOf(comment.Code, comment.Line), comment);
            }
        }

        return known;
    }
}
