using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli;

/// <summary>The commands and their help, and the exit code of each way to end.</summary>
internal static class Commands
{
    public const int Failed = 1;
    public const int CalledWrongly = 2;

    private const int Interrupted = 130;

    public static int Run(string[] arguments, Shell shell)
    {
        try
        {
            var code = Invoke(arguments, shell);
            shell.Output.Flush();
            shell.Errors.Flush();
            return code;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (IOException)
        {
            // The reader of the output has gone, so there is nobody to tell.
            return Failed;
        }
    }

    private static int Invoke(string[] arguments, Shell shell)
    {
        var words = Array.ConvertAll(arguments, word => KeepAsPath(word, shell));
        var parsed = Define(new Options(), shell).Parse(words.Length == 0 ? ["--help"] : words);
        try
        {
            RefuseMistakes(parsed, shell);
            return parsed.Invoke(new() { Output = shell.Output, Error = shell.Errors, EnableDefaultExceptionHandler = false });
        }
        catch (UsageException mistake)
        {
            shell.Complain("dotnet schemas: " + mistake.Message);
            return CalledWrongly;
        }
    }

    // The parser would take a path such as @types/a.json for a response file.
    private static string KeepAsPath(string word, Shell shell) =>
        word.StartsWith('@') && Path.Exists(Path.Combine(shell.Folder, word)) ? "./" + word : word;

    private static Command Define(Options options, Shell shell)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command(
            "dotnet-schemas", "Checks JSON, YAML, TOML and MON against their schemas, as a build does") { help, new VersionOption() };
        Add("check", "Check files and folders", options.Paths, options.OfChecking, actions => actions.Check());
        Add("fix", "Mend each mistake that has one sure answer", options.Paths, options.OfFixing, actions => actions.Fix());
        Add("list", "Say which schema each file has, and why", options.Paths, options.OfFiles, actions => actions.List());
        root.Add(new SettingsCommand(options, shell).Define());
        Add("bundle", "Print a schema with all that it refers to", options.Root, options.OfSchemas, actions => actions.Bundle());
        Add("convert", "Print a file's resolved data as JSON", options.File, [options.Format], actions => actions.Convert());
        var server = new Command("lsp", "Serve an editor, by the Language Server Protocol") { options.Stdio };
        server.SetAction(_ => Server.LanguageServer.Serve(shell.OpenInput(), shell.OpenOutput()));
        root.Add(server);
        return root;

        void Add(string name, string description, Argument argument, Option[] accepted, Func<Actions, int> act)
        {
            var command = new Command(name, description) { argument };
            Array.ForEach(accepted, command.Add);
            command.SetAction(parsed => act(new Actions(parsed, options, shell)));
            root.Add(command);
        }
    }

    private static void RefuseMistakes(ParseResult parsed, Shell shell)
    {
        // The parser takes an unknown flag for a path.
        var command = parsed.CommandResult.Command;
        var words = parsed.Tokens.TakeWhile(token => token.Value != "--").Where(token => token.Type == TokenType.Argument);
        if (words.FirstOrDefault(token => token.Value is ['-', _, ..] && !Path.Exists(Path.Combine(shell.Folder, token.Value))) is { } flag)
        {
            var name = flag.Value.Split('=')[0];
            var nearest = NearMiss.Find(name, command.Options.Select(option => option.Name));
            throw new UsageException($"there is no option {name}{(nearest is null ? "; see --help" : NearMiss.Suggest(nearest))}");
        }

        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            var nearest = NearMiss.Find(word, command.Subcommands.Select(other => other.Name));
            throw new UsageException(
                $"there is no command {SafeText.Quote(word)}{(nearest is null ? "; see --help" : NearMiss.Suggest(nearest))}");
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new UsageException(first.Message);
        }
    }
}
