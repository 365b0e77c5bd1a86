using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Stage one: finds every file that one file reaches, and an order to resolve them in, without recursion. Files that
/// reach each other form a group (Tarjan's algorithm), and no import within a group is followed. Groups are the same
/// from wherever the walk starts, so a file's result does not depend on who asked for it first.
/// </summary>
internal sealed class ImportGraph
{
    private const int MostFiles = 10_000;

    private readonly Dictionary<string, Visit> visits = new(Paths.Comparer);
    private readonly List<Visit> chain = [];
    private readonly Stack<Visit> ungrouped = new();
    private long items;

    public ImportGraph(MonFile root, Func<string, MonFile> load)
    {
        Enter(root);
        while (chain is [.., var visit])
        {
            if (visit.NextImport == visit.Targets.Length)
            {
                Leave(visit);
            }
            else if (!Follow(visit, visit.NextImport++, load))
            {
                Order.Clear();
                return;
            }
        }
    }

    /// <summary>Every file that was looked for, the root first.</summary>
    public List<Input> Inputs { get; } = [];

    /// <summary>The files, each after the imports that it can use. Empty past a limit.</summary>
    public List<Step> Order { get; } = [];

    /// <summary>Each import that names a path, with that path in the import's own case.</summary>
    public List<(ImportNode Import, string Path)> Imports { get; } = [];

    /// <summary>The cycles, each at the import that closes it as seen from the root.</summary>
    public Findings Findings { get; } = new();

    private Visit Enter(MonFile file)
    {
        var visit = new Visit(file, visits.Count, chain.Count);
        visits.Add(file.Path, visit);
        chain.Add(visit);
        ungrouped.Push(visit);
        items += file.Syntax.Items;
        if (file.Input is { } input)
        {
            Inputs.Add(input);
        }

        return visit;
    }

    private bool Follow(Visit visit, int index, Func<string, MonFile> load)
    {
        if (visit.File.ImportedPaths[index] is not { } path)
        {
            return true;
        }

        var import = visit.File.Syntax.ImportNodes[index];
        Imports.Add((import, path));
        if (!visits.TryGetValue(path, out var target))
        {
            if (visits.Count == MostFiles)
            {
                Findings.Add(Codes.ExpansionTooLarge, import.Span, "imports reach more files than the limit of 10,000");
                return false;
            }

            target = Enter(load(path));
            if (items > TokenReader.MostItems)
            {
                Findings.Add(Codes.FileTooLarge, import.Span, "a file and its imports together hold more values than the limit of 2 million");
                return false;
            }
        }
        else if (target.Group is null)
        {
            visit.Earliest = Math.Min(visit.Earliest, target.Number);
            if (target.Depth < chain.Count && chain[target.Depth] == target && Findings.IsNew(visit.File.Syntax.Source.Span(0, 0), path))
            {
                ReportCycle(import, chain[target.Depth..]);
            }
        }

        visit.Targets[index] = target;
        return true;
    }

    private void Leave(Visit visit)
    {
        chain.RemoveAt(chain.Count - 1);
        if (visit.Earliest < visit.Number)
        {
            chain[^1].Earliest = Math.Min(chain[^1].Earliest, visit.Earliest);
            return;
        }

        var members = new List<Visit>();
        while (visit.Group is null)
        {
            members.Add(ungrouped.Pop());
            members[^1].Group = visit;
        }

        foreach (var member in members)
        {
            Order.Add(new Step(member.File, Array.ConvertAll(member.Targets, target => target?.Group == visit ? null : target?.File)));
        }
    }

    private void ReportCycle(ImportNode import, List<Visit> cycle)
    {
        var folder = Path.GetDirectoryName(cycle[0].File.Path)!;
        var names = Findings.Cycle(cycle.Count, i => Path.GetRelativePath(folder, cycle[i].File.Path).Replace('\\', '/'));
        var detail = $"this import closes a cycle: {names}; move what the files share into a file of its own";
        var members = cycle.Aggregate(0L, (hash, visit) => hash ^ ContentHash.Of(visit.File.Path));
        Findings.Add(new Diagnostic(Codes.ImportCycle, Severity.Error, import.Span.ToLocation(), detail) { SharedIdentity = $"{Codes.ImportCycle}{members}" });
    }

    /// <summary>A file to resolve, with the file behind each import that is not part of a cycle.</summary>
    public sealed record Step(MonFile File, MonFile?[] Imports);

    private sealed class Visit(MonFile file, int number, int depth)
    {
        public MonFile File { get; } = file;

        public int Number { get; } = number;

        public int Depth { get; } = depth;

        public Visit?[] Targets { get; } = new Visit?[file.ImportedPaths.Count];

        public int NextImport { get; set; }

        /// <summary>The lowest number of an ungrouped file that this one is known to reach.</summary>
        public int Earliest { get; set; } = number;

        public Visit? Group { get; set; }
    }
}
