using System.CommandLine;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>The options that say how a program is started, and what they add to a request.</summary>
internal sealed class DeploymentOptions
{
    public Option<string[]> Files { get; } =
        Options.List("--deployment", "file", "Lay this over the settings; - is standard input (SchemaDeployment)");

    public Option<string> Service { get; } =
        Options.Text("--service", "name", "The Compose service or the container that runs the program");

    public Option<string> Environment { get; } = Options.Text("--environment", "name", "The environment, where no variable sets it");

    public Option<string[]> Supplied { get; } = Options.List("--supplied", "keys", "Keys that arrive some other way, with ; between them");

    public Option<bool> UserSecrets { get; } = Options.Flag("--user-secrets", "Lay the project's user secrets over Development");

    public Option<bool> NoPlaceholders { get; } =
        Options.Flag("--no-placeholders", "Judge a placeholder, such as #{Port}#, as the text that it is");

    /// <summary>Those that mean nothing without a program.</summary>
    public Option[] OfAProgram => [Files, Service, Environment, Supplied, UserSecrets];

    /// <summary><paramref name="locate"/> gives the full path of a file that was named.</summary>
    public RunRequest AddTo(RunRequest request, ParseResult parsed, Func<string, string> locate)
    {
        if (request.Program is null && Array.Find(OfAProgram, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException(given.Name + " needs a built program; give --project or --program");
        }

        var (named, environment) = (parsed.GetValue(Files) ?? [], parsed.GetValue(Environment));
        var files = named.Select(path => new DeclaredFile(locate(path), Location.StartOf(RequestBuilder.CommandLine))
        {
            Name = string.Join('+', named),
            Service = parsed.GetValue(Service),
            Environment = environment,
        });
        var supplied = (parsed.GetValue(Supplied) ?? []).SelectMany(Tasks.ItemReader.Split);
        return request with
        {
            Deployments = [.. request.Deployments, .. files],
            Environment = named.Length > 0 ? null : environment is "" ? throw new UsageException("--environment is empty") : environment,
            Supplied = [.. supplied],
            UserSecretsFolder = parsed.GetValue(UserSecrets) ? UserSecretsFolder() : null,
            JudgesPlaceholders = parsed.GetValue(NoPlaceholders),
        };
    }

    /// <summary>Where <c>dotnet user-secrets</c> keeps them. It goes by <c>APPDATA</c> on any system that has that variable.</summary>
    private static string UserSecretsFolder() => System.Environment.GetEnvironmentVariable("APPDATA") is { Length: > 0 } data
        ? Path.Combine(data, "Microsoft", "UserSecrets")
        : Path.Combine(System.Environment.GetFolderPath(System.Environment.SpecialFolder.UserProfile), ".microsoft", "usersecrets");
}
