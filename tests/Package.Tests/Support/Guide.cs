using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>A guide that a test follows in a folder of its own. Each method finds a snippet by a phrase that only it has.</summary>
internal sealed partial class Guide(string markdown) : IDisposable
{
    private static readonly string Release = typeof(Guide).Assembly.GetName().Version!.ToString(3);

    private readonly List<Snippet> snippets = Snippet.AllIn(markdown.ReplaceLineEndings("\n"));
    private readonly HashSet<Snippet> taken = [];
    private readonly HashSet<Snippet> run = [];

    public Consumer Folder { get; } = new();

    /// <summary>The lines of the snippets that were neither run nor marked.</summary>
    public IEnumerable<int> Untested => snippets.Except(run).Where(snippet => snippet.CanRun).Select(snippet => snippet.Line);

    public bool CanRun(string phrase) => Find(phrase).CanRun;

    /// <summary>A snippet, with the packed version in place of the release's. It counts as run once a command has followed.</summary>
    public string Take(string phrase)
    {
        var snippet = Find(phrase);
        taken.Add(snippet);
        Assert.All(PackageVersion().Matches(snippet.Text), version => Assert.Equal(Release, version.Value));
        return PackageVersion().Replace(snippet.Text, Product.Version);
    }

    /// <summary>Writes a project that has the package and these snippets, each of which is groups or bare items.</summary>
    public void Project(string name, string sdk, params string[] phrases)
    {
        var groups = phrases.Select(Take).Select(xml => xml.Contains("Group>", StringComparison.Ordinal) ? xml : ItemGroup(xml));
        Folder.Project(name, Consumer.Reference, "<ImplicitUsings>enable</ImplicitUsings>", sdk, string.Concat(groups));

        static string ItemGroup(string items) => $"<ItemGroup>{items}</ItemGroup>";
    }

    /// <summary>Counts the snippets that were taken before a command as run by it.</summary>
    public Outcome Ran(Outcome outcome)
    {
        run.UnionWith(taken);
        return outcome;
    }

    public Outcome Type(string folder, string command)
    {
        Terminal.UseOnlyTheFeed(Folder);
        return Ran(Terminal.Run(Folder[folder], command));
    }

    /// <summary>Runs each line of a snippet as a command.</summary>
    public List<Outcome> Run(string folder, string phrase)
    {
        var lines = Take(phrase).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => Type(folder, line))];
    }

    /// <summary>Requires that a command printed what a snippet shows.</summary>
    public void Shows(string phrase, Outcome outcome) => AssertPrinted(Take(phrase), Ran(outcome));

    /// <summary>Runs a snippet's first line, which starts with a prompt, and requires the rest as its output.</summary>
    public void Replay(string folder, string phrase)
    {
        var transcript = Take(phrase).Split('\n', 2);
        AssertPrinted(transcript[1], Type(folder, transcript[0].TrimStart('$', ' ')).Has());
    }

    public void Dispose() => Folder.Dispose();

    private static void AssertPrinted(string shown, Outcome outcome)
    {
        var printed = outcome.Log.ReplaceLineEndings("\n").Replace(Path.DirectorySeparatorChar, '/');
        var isPrinted = printed.Contains(shown.Trim(), StringComparison.Ordinal);
        Assert.True(isPrinted, $"The guide shows:\n{shown}\nThe command printed:\n{printed}");
    }

    private Snippet Find(string phrase)
    {
        var found = snippets.FindAll(snippet => snippet.Text.Contains(phrase, StringComparison.Ordinal));
        Assert.True(found.Count == 1, $"{found.Count} snippets have the phrase: {phrase}");
        return found[0];
    }

    [GeneratedRegex("""(?<="SchemaBuildTasks" Version(?:Override)?=")[^"]+""")]
    private static partial Regex PackageVersion();
}
