using System.Text;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Runs;

/// <summary>The keys that one file may set.</summary>
internal sealed record FileGuide(KeyGuide Root)
{
    /// <summary>For a deployment's file, the prefixes of the variables that the program reads, strongest first; otherwise none.</summary>
    public List<string> Prefixes { get; init; } = [];

    /// <summary>The Compose services that start the program; null when the file is too broken to tell.</summary>
    public List<string>? Services { get; init; }

    public bool IsOfVariables => Prefixes.Count > 0;

    /// <summary>Null for a file that sets no settings. Nothing is validated or written.</summary>
    public static FileGuide? Of(RunRequest request, Predicate<string> isTheFile)
    {
        using var unsaved = new UnsavedFiles(request.Given);
        var (inputs, cache) = (new InputSet(), ResultCache.Open(request));
        var plan = Plan.Of(request, inputs);
        using var schemas = new SchemaSet(request, plan, inputs, cache);
        using var program = new ProgramState(request, inputs, cache);
        var files = new DataFiles(request, inputs, cache, schemas.Mon);
        var settings = program.Model is null ? null : new ProgramSettings(request, plan, program, files, inputs);
        var deployments = settings is null ? new([], [], []) : ProjectDeployments.Of(request, inputs);
        var deployed = deployments.All.SelectMany(one => settings!.ContextsOf(one)).ToList();

        var checks = plan.Files.Find(file => isTheFile(file.Path))?.Checks.FindAll(check => check.IsConfiguration) ?? [];
        var loading = settings?.ConfigurationsOf(isTheFile) ?? [];
        if (checks.Count > 0 || loading.Count > 0)
        {
            return new(RootOf(loading, loading.Count > 0 ? settings!.Stacks[loading[0]] : StackBeside(checks[0], plan, files), checks));
        }

        // The file that is being typed may have no deployment just now.
        var isBroken = deployments.PassedOver.Exists(one => one.IsUnreadable && isTheFile(one.Place.File));
        var own = deployments.All.FindAll(one => one.Files.Any(path => isTheFile(path)));
        if (settings is null || !(isBroken || own.Count > 0 || request.Deployments.Exists(file => isTheFile(file.Path))))
        {
            return null;
        }

        var prefixes = program.Model!.Configurations.Select(PrefixesOf).ToList();
        var reading = Enumerable.Range(0, prefixes.Count).Where(configuration => prefixes[configuration].Count > 0).ToList();
        var ofBaseFiles = settings.Loaded.Where(file => file.Environment.Length == 0).SelectMany(file => settings.ChecksOf(file.Path));
        return reading.Count == 0 ? null : new(RootOf(reading, settings.Stacks[reading[0]], [.. ofBaseFiles]))
        {
            Prefixes = [.. prefixes.SelectMany(ofOne => ofOne).Distinct()],
            Services = own.Count == 0 ? null : own.ConvertAll(ServiceOf),
        };

        KeyGuide RootOf(List<int> configurations, LayerStack stack, List<Check> ofFiles)
        {
            var reads = program.Model?.Reads.Where(read => configurations.Contains(read.Configuration)) ?? [];
            var environments = stack.Environments.Select(name => (NameOf(name, stack), stack.For(name).Root));
            var started = deployed.Where(one => configurations.Take(1).Contains(one.Configuration))
                .Select(one => ("Deployment " + one.Deployment.Name, one.Settings.Root));
            return new(
                [.. reads.Select(Reader.Of)], [.. ofFiles.SelectMany(one => SchemasOf(one, schemas))], [.. environments, .. started]);
        }
    }

    private static List<string> PrefixesOf(ProgramConfiguration configuration) =>
        [.. configuration.Sources.Where(source => source.Kind == SourceKind.Variables).Select(source => source.Name).Reverse()];

    private static string ServiceOf(Deployment deployment)
    {
        var (source, start, end) = deployment.Place;
        return Encoding.UTF8.GetString(source.Bytes[start..end]).Trim('"', '\'');
    }

    private static string NameOf(string environment, LayerStack stack) => (environment, stack.Environments.Count) switch
    {
        ("", 1) => "Every environment",
        ("", _) => "Other environments",
        _ => environment,
    };

    /// <summary>With no program, the host is taken to be the usual one.</summary>
    private static LayerStack StackBeside(Check check, Plan plan, DataFiles files)
    {
        var folder = Path.GetDirectoryName(check.Item.Path);
        var layers = from file in plan.Files
                     let environment = LayerStack.EnvironmentOf(file.Path)
                     where environment is not null && Path.GetDirectoryName(file.Path) == folder
                     let content = files.Open(file.Path)
                     where content is not null
                     orderby environment.Length
                     select Layer.Of(content.Parse(Documents.DataFormat.Json, asConfiguration: true), environment);
        return new([.. layers]);
    }

    private static IEnumerable<KeySchema> SchemasOf(Check check, SchemaSet schemas)
    {
        var builtIn = check.WellKnown is { } uri ? schemas.Resolvers.BuiltIn.UriFor(uri, check.Item.SeenAs) : null;
        var name = check.Schema ?? (builtIn is null ? null : SchemaName.Parse(builtIn, Path.GetDirectoryName(check.Item.Path)!));
        if (name is not null && schemas.Get(name, check, toValidate: true) is { IsUsable: true, Schema: { Root: { } root } schema })
        {
            yield return new KeySchema(check.Item.Section.Split(':', StringSplitOptions.RemoveEmptyEntries), [root], schema.Closure);
        }
    }
}
