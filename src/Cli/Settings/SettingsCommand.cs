using System.CommandLine;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary><c>settings</c>: says what is in effect, where it comes from, and what must still be set.</summary>
internal sealed class SettingsCommand(Options options, Shell shell)
{
    private static readonly string[] Kinds = ["text", "json", "markdown", "env"];

    private readonly Argument<string> key =
        new("key") { Description = "Only this key and those under it", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> report = Options.Text("--report", "kind", "text (the default), json, markdown or env");

    public Command Define()
    {
        var command =
            new Command("settings", "Show the settings in effect, and those that are needed") { key, options.Project, options.Program };
        Array.ForEach([.. options.Deployment.OfAProgram, report], command.Add);
        command.SetAction(Show);
        return command;
    }

    private int Show(ParseResult parsed)
    {
        var kind = parsed.GetValue(report) ?? "text";
        if (!Kinds.Contains(kind))
        {
            throw new UsageException($"--report is one of {string.Join(", ", Kinds)}{NearMiss.Suggest(kind, Kinds)}");
        }

        var builder = new RequestBuilder(parsed, options, shell);
        var request = builder.ForSettings();
        var result = List(request, parsed);
        result.Diagnostics.ForEach(diagnostic => shell.Complain(shell.LineOf(diagnostic)));
        if (result.Settings is not { } settings)
        {
            var isOfTheCall = result.Diagnostics.Exists(found => found.Location.File == RequestBuilder.CommandLine);
            return isOfTheCall ? Commands.CalledWrongly : Commands.Failed;
        }

        Write(kind, Under(parsed.GetValue(key)?.Replace("__", ":"), settings));
        if (builder.Build is { } build && NewerCode.Find(build, request) is { } newer)
        {
            shell.Complain($"The code is newer than the last build ({shell.Relative(newer)} has changed); build to see what it reads");
        }

        return 0;
    }

    /// <summary>With no file, <c>--service</c> chooses one of the project's own deployments.</summary>
    private RunResult List(RunRequest request, ParseResult parsed)
    {
        var hasFiles = parsed.GetValue(options.Deployment.Files) is [_, ..];
        var name = hasFiles ? null : parsed.GetValue(options.Deployment.Service);
        var chosen = request with
        {
            FindsBindings = true,
            FindsDeployments = name is not null,
            Deployments = request.Deployments.FindAll(file => name is not null || file.Place.File == RequestBuilder.CommandLine),
            Environment = null,
            Declaration = _ => Location.StartOf(RequestBuilder.CommandLine),
        };
        return Run.ListSettings(chosen, new SettingsChoice(name, parsed.GetValue(options.Deployment.Environment)));
    }

    private static SettingsInEffect Under(string? key, SettingsInEffect all)
    {
        var rows = all.Rows.FindAll(row => key is null || (row.Key + ":").StartsWith(key + ":", StringComparison.OrdinalIgnoreCase));
        if (key is null || rows.Count > 0)
        {
            return all with { Rows = rows };
        }

        var alike = all.Rows.Select(row => string.Join(':', row.Key.Split(':').Take(key.Count(':'.Equals) + 1)));
        throw new UsageException($"nothing reads or sets {SafeText.Quote(key)}{NearMiss.Suggest(key, alike)}");
    }

    private void Write(string kind, SettingsInEffect settings)
    {
        switch (kind)
        {
            case "json":
                shell.Output.WriteLine(SettingsReports.Json(settings, shell));
                break;
            case "text":
                new SettingsTable(shell).Write(settings);
                break;
            default:
                (kind == "env" ? SettingsReports.Template(settings) : SettingsReports.Markdown(settings, shell)).ForEach(shell.Say);
                break;
        }
    }
}
