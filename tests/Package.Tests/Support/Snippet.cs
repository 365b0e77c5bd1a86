using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>A fenced block of a Markdown page, with the mark on the line above it.</summary>
/// <param name="Line">The line of its opening fence.</param>
/// <param name="Text">What is between its fences.</param>
/// <param name="IsMarkedNotRun">It has the mark <c>&lt;!-- not run: reason --&gt;</c>.</param>
/// <param name="Needs">The programs in its mark <c>&lt;!-- needs: helm --&gt;</c>.</param>
internal sealed partial record Snippet(int Line, string Text, bool IsMarkedNotRun, string[] Needs)
{
    /// <summary>A snippet whose programs are all installed must be run, whatever it needs.</summary>
    public bool CanRun => !IsMarkedNotRun && Needs.All(IsInstalled);

    public static List<Snippet> AllIn(string markdown) => [.. Block().Matches(markdown).Select(block => From(block, markdown))];

    private static Snippet From(Match block, string markdown)
    {
        var line = markdown.AsSpan(0, block.Groups["fence"].Index).Count('\n') + 1;
        var needs = block.Groups["needs"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new Snippet(line, block.Groups["text"].Value, block.Groups["reason"].Success, needs);
    }

    private static bool IsInstalled(string program) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    [GeneratedRegex(
        @"^(?:[ ]*<!-- (?:not run: (?<reason>\S.*)|needs: (?<needs>.+)) -->\n)?"
            + @"[ ]*(?<fence>`{3,}|~{3,}).*\n(?<text>(?s:.*?))^[ ]*\k<fence>",
        RegexOptions.Multiline)]
    private static partial Regex Block();
}
