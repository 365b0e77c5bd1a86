using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The keys that one file may set.</summary>
internal sealed record FileGuide(KeyGuide Root)
{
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

        var checks = plan.Files.Find(file => isTheFile(file.Path))?.Checks.FindAll(check => check.IsConfiguration) ?? [];
        var loading = settings?.ConfigurationsOf(isTheFile) ?? [];
        if (checks.Count == 0 && loading.Count == 0)
        {
            return null;
        }

        var reads = program.Model?.Reads.Where(read => loading.Contains(read.Configuration)) ?? [];
        var stack = loading.Count > 0 ? settings!.Stacks[loading[0]] : StackBeside(checks[0], plan, files);
        var environments = stack.Environments.ConvertAll(name => (NameOf(name, stack), stack.For(name).Root));
        return new(new KeyGuide([.. reads.Select(Reader.Of)], [.. checks.SelectMany(check => SchemasOf(check, schemas))], environments));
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
