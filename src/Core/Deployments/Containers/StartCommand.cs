using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>What a container's command starts. <paramref name="WhyNot"/> is null if that is the project.</summary>
internal sealed record Start(string? WhyNot)
{
    /// <summary>Whether it is <c>dotnet X.dll</c>, <c>dotnet run</c> or the project's own executable.</summary>
    public bool IsDotNet { get; init; }

    /// <summary>Whether something runs before the program, and so may set variables.</summary>
    public bool IsIndirect { get; init; }

    public List<Word> Arguments { get; init; } = [];

    /// <summary>Those that are set in front of the command, as in <c>PORT=80 dotnet App.dll</c>.</summary>
    public List<Variable> Variables { get; init; } = [];
}

/// <summary>Follows a container's command through shells, wrappers and scripts to the program.</summary>
internal sealed class StartCommand(
    DeployedProject project, Lookup environment, Func<string, SourceText?> findScript, Func<bool> isInProjectFolder)
{
    // This also ends scripts that call each other.
    private const int MostSteps = 16;

    private int steps;

    /// <summary>What a script or shell assigns on the way, which may or may not reach the program.</summary>
    public Dictionary<string, string> Assigned { get; } = [];

    public List<string> Scripts { get; } = [];

    public Start Follow(List<Word> command)
    {
        var variables = new List<Variable>();
        var words = command[SkipWrappers(command, variables)..];
        var start = words.Count == 0 ? new Start("it has no command") : FollowProgram(words);
        return start with { Variables = [.. variables, .. start.Variables] };
    }

    private static bool IsAssignment(Word word) =>
        Substitution.NameLength(word.Text, 0) is > 0 and var length && word.Text.AsSpan(length) is ['=', ..];

    private static bool IsKeyword(Word word) => word.Text is "if" or "then" or "else" or "do" or "until" or "while" or "{" or "!";

    private static bool IsOption(Word word) => word.Text.StartsWith('-');

    private static bool IsScript(Word word) => word.Text.EndsWith(".sh", StringComparison.Ordinal);

    private static string Shown(Word word) => SafeText.Quote(word.FileName.Replace(Unknown.Text, "?"));

    /// <summary>The position of the first word that is more than a way to run the rest.</summary>
    private static int SkipWrappers(List<Word> words, List<Variable> variables)
    {
        var at = 0;
        for (; at < words.Count; at++)
        {
            if (IsAssignment(words[at]))
            {
                variables.Add(words[at].ToVariable());
            }
            else if (words[at].FileName is "gosu" or "su-exec")
            {
                at++;
            }
            else if (!IsOption(words[at]) && words[at].FileName is not ("exec" or "env" or "tini" or "dumb-init" or "nohup"))
            {
                break;
            }
        }

        return Math.Min(at, words.Count);
    }

    private Start FollowProgram(List<Word> words)
    {
        var (program, rest) = (words[0], words[1..]);
        if (program.FileName is "dotnet" or "dotnet.exe")
        {
            return FollowDotNet(rest);
        }

        if (IsExecutable(program))
        {
            return new Start(null) { IsDotNet = true, Arguments = rest };
        }

        if (program.FileName is "sh" or "bash" or "ash" or "dash" && rest.FindIndex(word => !IsOption(word)) is >= 0 and var operand)
        {
            var isText = rest[..operand].Exists(option => option.Text is ['-', not '-', ..] && option.Text.Contains('c'));
            var text = rest[operand];
            return isText ? FollowShell(text.Text, Verbatim.Locator(text.Span, text.Text)) : FollowScript(text, rest[(operand + 1)..]);
        }

        return FollowScript(program, rest);
    }

    private bool IsExecutable(Word word) => word.FileName == project.AssemblyName || word.FileName == project.AssemblyName + ".exe";

    private Start FollowScript(Word script, List<Word> rest)
    {
        var source = Unknown.Known(script.FileName) is { } name && steps < MostSteps ? findScript(name) : null;
        var inner = source is null ? null : FollowShell(source.ToString().Replace("\r\n", "\n"), (_, _) => source.Span(0, 0));
        if (source is not null)
        {
            Scripts.Add(source.Name);
        }

        // A wrapper such as wait-for-it.sh ends by running its own last arguments.
        var isWrapper = source is not null || IsScript(script) || rest.Exists(word => word.Text == "--");
        var wrapped = rest.FindIndex(word => word.FileName == "dotnet" || (isWrapper && IsExecutable(word)));
        if (wrapped >= 0 && script.Text != "echo")
        {
            return FollowProgram(rest[wrapped..]) with { IsIndirect = true };
        }

        if (rest.FindIndex(word => word.Text == "--") is >= 0 and var dashes && steps++ < MostSteps)
        {
            return Follow(rest[(dashes + 1)..]) with { IsIndirect = true };
        }

        if (inner is { IsDotNet: true })
        {
            inner.Variables.ForEach(variable => Assigned[variable.Name] = Unknown.Text);
            return new Start(inner.WhyNot) { IsDotNet = true, IsIndirect = true };
        }

        var reason = source is not null ? $"its script {Shown(script)} does not show which program it starts"
            : IsScript(script) ? $"it starts through the script {Shown(script)}, which is not in its build context"
            : $"it starts {Shown(script)}";
        return new Start(reason) { IsIndirect = true };
    }

    private Start FollowShell(string text, Func<int, int, SourceSpan> locate)
    {
        var starts = new List<Start>();
        var lexer = new ShellLexer(text, locate, ShellDialect.Posix, name => Assigned.GetValueOrDefault(name) ?? environment(name));
        foreach (var command in steps++ < MostSteps ? lexer.Commands() : [])
        {
            var words = command.SkipWhile(IsKeyword).ToList();
            if (words is [{ Text: "export" }, ..] || words.TrueForAll(IsAssignment))
            {
                words.FindAll(IsAssignment).ForEach(Remember);
                starts.Add(new Start("it has no command"));
            }
            else
            {
                starts.Add(Follow(words));
            }
        }

        var programs = starts.FindAll(start => start.IsDotNet);
        if (programs.DistinctBy(start => start.WhyNot).Count() > 1)
        {
            return new Start("it may start any of several programs") { IsDotNet = true, IsIndirect = true };
        }

        var main = programs.LastOrDefault() ?? starts.LastOrDefault() ?? new Start("it has no command");
        return main with { IsIndirect = main.IsIndirect || starts.Count > 1 };
    }

    private void Remember(Word assignment)
    {
        var parts = assignment.Text.Split('=', 2);

        // Of two assignments, a condition may choose either.
        Assigned[parts[0]] = Assigned.ContainsKey(parts[0]) ? Unknown.Text : parts[1];
    }

    private Start FollowDotNet(List<Word> words)
    {
        if (words is [{ Text: "run" or "watch" }, ..])
        {
            return FollowRun(words);
        }

        var isTool = words is [{ Text: "test" or "vstest" or "ef" or "tool" or "build" or "publish" or "restore" }, ..];
        var assembly = isTool ? -1 : words.FindIndex(word => word.Text.EndsWith(".dll", StringComparison.OrdinalIgnoreCase));
        if (assembly < 0)
        {
            return new Start("its dotnet command names no assembly") { IsIndirect = true };
        }

        var isProject = words[assembly].FileName.Equals(project.AssemblyName + ".dll", StringComparison.OrdinalIgnoreCase);
        var whyNot = isProject ? null : $"it starts {Shown(words[assembly])}";
        return new Start(whyNot) { IsDotNet = true, Arguments = words[(assembly + 1)..] };
    }

    // It is indirect because dotnet run adds the variables of a launch profile.
    private Start FollowRun(List<Word> words)
    {
        var own = words.TakeWhile(word => word.Text != "--").ToList();
        var named = own.SkipWhile(word => word.Text != "--project").ElementAtOrDefault(1)
            ?? own.Find(word => word.Text.StartsWith("--project=", StringComparison.Ordinal));
        var name = named is null ? "." : (named with { Text = named.Text.Split('=')[^1].TrimEnd('/') }).FileName;
        var isProject = name == "." ? isInProjectFolder()
            : name == Path.GetFileName(project.ProjectFile) || name == Path.GetFileName(project.Folder);
        return new Start(isProject ? null : "its dotnet run does not name this project")
        {
            IsDotNet = true,
            IsIndirect = true,
            Arguments = [.. words.Skip(own.Count + 1)],
        };
    }
}
