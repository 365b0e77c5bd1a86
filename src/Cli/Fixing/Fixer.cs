using System.Collections.Immutable;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>A file as it was read, and as it is with its fixes.</summary>
internal sealed record FixedFile(string Path, FileText Before, FileText After, int Fixes);

/// <summary>Tries a run's fixes in memory, and keeps those that bring no new finding. It writes nothing.</summary>
/// <param name="request">What to check.</param>
/// <param name="mayChange">Whether a file is one to fix.</param>
internal sealed class Fixer(RunRequest request, Predicate<string> mayChange)
{
    /// <summary>One fix may lead to another: a key with its right name may show that its value is misspelt.</summary>
    private const int MostRounds = 16;

    private readonly Dictionary<string, FileText?> saved = new(Paths.Comparer);

    /// <summary>The fixed files, and the result of a check with them. Its record is of the files as they were first read.</summary>
    public RunResult Fix(out List<FixedFile> files)
    {
        var first = Check(ImmutableDictionary.Create<string, FixedFile>(Paths.Comparer));
        var state = first;
        for (var round = 0; round < MostRounds && Improve(state) is { } better; round++)
        {
            state = better;
        }

        files = [.. state.Files.Values.OrderBy(file => file.Path, StringComparer.Ordinal)];
        return state.Result with { Record = first.Result.Record };
    }

    /// <summary>A fix moves columns, and no lines. The words are left out too, since they may name what was fixed.</summary>
    private static (string, int, string, Severity) KindOf(Diagnostic found) =>
        (found.Location.File, found.Location.Line, found.Code, found.Severity);

    private static List<Diagnostic> Without(List<Diagnostic> found, List<Diagnostic> known)
    {
        var same = known.Select(one => one.Identity).ToHashSet();
        var counts = known.GroupBy(KindOf).ToDictionary(alike => alike.Key, alike => alike.Count());
        return [.. found.GroupBy(KindOf).SelectMany(alike =>
            alike.OrderBy(one => !same.Contains(one.Identity)).Skip(counts.GetValueOrDefault(alike.Key)))];
    }

    private bool CanFix(Diagnostic found) => found.Fix is { Span.File: var path } && mayChange(path) && Saved(path) is not null;

    private FileText? Saved(string path) => saved.TryGetValue(path, out var text) ? text : saved[path] = FileText.Read(path);

    /// <summary>Tries all the fixes at once, and halves a set that does harm until the harmful ones stand alone.</summary>
    private State? Improve(State start)
    {
        var (kept, best) = (new List<Diagnostic>(), (State?)null);
        var untried = new Stack<List<Diagnostic>>([start.Result.Diagnostics.FindAll(CanFix)]);
        while (untried.TryPop(out var some) && some.Count > 0)
        {
            if (Try(start, [.. kept, .. some]) is { } state)
            {
                kept.AddRange(some);
                best = state;
            }
            else if (some.Count > 1)
            {
                untried.Push(some[(some.Count / 2)..]);
                untried.Push(some[..(some.Count / 2)]);
            }
        }

        return best;
    }

    /// <summary>Null when the fixes bring a finding that no further fix mends.</summary>
    private State? Try(State state, List<Diagnostic> mended)
    {
        var left = state.Result.Diagnostics.Except(mended).ToList();
        for (var round = 0; round < MostRounds && mended.TrueForAll(CanFix); round++)
        {
            state = Check(Apply(state.Files, mended));
            mended = Without(state.Result.Diagnostics, left);
            if (mended.Count == 0)
            {
                return state;
            }
        }

        return null;
    }

    private ImmutableDictionary<string, FixedFile> Apply(ImmutableDictionary<string, FixedFile> files, List<Diagnostic> mended)
    {
        foreach (var ofFile in mended.Select(found => found.Fix!).GroupBy(fix => fix.Span.File, Paths.Comparer))
        {
            var (path, fixes) = (ofFile.Key, ofFile.DistinctBy(fix => (fix.Span.Line, fix.Span.Column)).ToList());
            var file = files.GetValueOrDefault(path) ?? new FixedFile(path, Saved(path)!, Saved(path)!, 0);
            files = files.SetItem(path, file with { After = file.After.With(fixes), Fixes = file.Fixes + fixes.Count });
        }

        return files;
    }

    private State Check(ImmutableDictionary<string, FixedFile> files) =>
        new(files, Run.Validate(request with { Given = path => files.GetValueOrDefault(path)?.After.Bytes ?? request.Given(path) }));

    private sealed record State(ImmutableDictionary<string, FixedFile> Files, RunResult Result);
}
