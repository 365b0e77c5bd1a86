namespace SchemaBuildTasks.Programs;

/// <summary>The calls that make a configuration, and that decide which files are in it.</summary>
internal sealed class SourceCalls(ProgramReads found)
{
    private const string WebAssemblyHost = Platform.Web + "Components.WebAssembly.Hosting.WebAssemblyHost";

    // Less those that were given the defaults afterwards.
    private int bareHosts;

    /// <summary>True for a method that makes a host with the <c>appsettings</c> files, false for one without, and null for any other.</summary>
    public static bool? MakesHost(Member method) => (method.Owner.Name, method.Name) switch
    {
        (Platform.Web + "Builder.WebApplication", "Create" or "CreateBuilder" or "CreateSlimBuilder") => true,
        (Platform.Hosting + "Host" or Platform.Web + "WebHost", "CreateDefaultBuilder" or "CreateApplicationBuilder") => true,
        (Platform.Hosting + "HostApplicationBuilder", ".ctor") or (Platform.Hosting + "HostingHostBuilderExtensions", "ConfigureDefaults") => true,
        ("Aspire.Hosting.DistributedApplication", "CreateBuilder") or (WebAssemblyHost + "Builder", "CreateDefault") => true,
        (Platform.Web + "Builder.WebApplication", "CreateEmptyBuilder") or (Platform.Hosting + "Host", "CreateEmptyApplicationBuilder") => false,
        (Platform.Hosting + "HostBuilder" or Platform.Web + "Hosting.WebHostBuilder", ".ctor") => false,
        _ => null,
    };

    /// <summary>Null for any other call.</summary>
    public AbstractValue? Run(MethodCall call)
    {
        if (MakesHost(call.Method.Member) is { } hasDefaults)
        {
            AddHost(call, hasDefaults);
            return call.Unknown;
        }

        return (call.Name, call.First) switch
        {
            ("get_Configuration", not ObjectValue) when IsHost(call.Owner) => new SectionValue(found.Host, ""),
            (".ctor", ObjectValue made) when Platform.IsConfiguration(made.Type.Name) => new SectionValue(new ConfigurationRoot(), ""),
            ("UseConfiguration", _) when call.Arguments is [_, SectionValue { Path: "" } added]
                && call.Owner.StartsWith(Platform.Web, StringComparison.Ordinal) =>
                Chain(found.Host, added, call.Unknown),
            (_, SourcesValue sources) => OfSources(sources.Root, call),
            (_, SectionValue { Path: "" } builder) when call.Owner.StartsWith(Platform.Configuration, StringComparison.Ordinal) => OfBuilder(builder, call),
            _ => null,
        };
    }

    private static bool IsHost(string type) => type
        is Platform.Web + "Builder.WebApplicationBuilder" or Platform.Web + "Builder.WebApplication" or Platform.Web + "Hosting.WebHostBuilderContext"
        or Platform.Hosting + "HostApplicationBuilder" or Platform.Hosting + "IHostApplicationBuilder" or Platform.Hosting + "HostBuilderContext"
        or WebAssemblyHost + "Builder" or WebAssemblyHost or "Aspire.Hosting.IDistributedApplicationBuilder"
        or "Microsoft.Azure.Functions.Worker.Builder.FunctionsApplicationBuilder";

    private static AbstractValue Chain(ConfigurationRoot root, SectionValue added, AbstractValue result)
    {
        root.Files.AddRange(added.Root == root ? [] : added.Root.Files);
        return result;
    }

    private static AbstractValue OfSources(ConfigurationRoot root, MethodCall call)
    {
        if (call.Name is "Clear" or "Remove" or "RemoveAt" or "set_Item")
        {
            root.Clear();
        }

        return call.Unknown;
    }

    private void AddHost(MethodCall call, bool hasDefaults)
    {
        var settings = call.ArgumentOf(Platform.Hosting + "HostApplicationBuilderSettings");
        var mayDisable = settings is ObjectValue given ? given.Object.Property("DisableDefaults") is { IsTrue: not false } : settings is { IsTrue: null };
        hasDefaults &= !mayDisable;
        bareHosts += call.Name == "ConfigureDefaults" ? -1 : hasDefaults ? 0 : 1;
        found.HasBareHost = bareHosts > 0;
        found.HostFolder ??= !hasDefaults ? null : call.Name == "CreateDefault" ? "wwwroot" : ".";
    }

    private AbstractValue? OfBuilder(SectionValue builder, MethodCall call)
    {
        var root = builder.Root;
        switch (call.Name, call.Arguments)
        {
            case ("AddJsonFile", _):
                AddFile(root, call);
                return builder;
            case ("SetBasePath" or "SetFileProvider", [_, var folder]):
                root.BasePath = TextValue.Whole(folder);
                return builder;
            case ("AddConfiguration", [_, SectionValue { Path: "" } added, ..]):
                return Chain(root, added, builder);
            case ("Build", [_]):
                return root == found.Host ? builder : new SectionValue(root.Snapshot(), "");
            case ("get_Sources", [_]):
                return new SourcesValue(root);
            default:
                return null;
        }
    }

    private void AddFile(ConfigurationRoot root, MethodCall call)
    {
        var hasOwnProvider = call.ArgumentOf("Microsoft.Extensions.FileProviders.IFileProvider") is not (null or NullValue);
        var path = TextValue.Show(call.ArgumentOf("System.String") ?? AbstractValue.Unknown).Replace('\\', '/');

        // Only a name with a fixed start, such as appsettings.{environment}.json, tells its files from others.
        var name = path.LastIndexOf('/') + 1;
        var hole = path.AsSpan().IndexOfAny(TextValue.Hole, TextValue.AnyKey);
        if (hasOwnProvider || root.BasePath is null || (hole >= 0 && (hole <= name || !path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))))
        {
            found.Note(call.Site, "the path of the file is not known");
        }
        else
        {
            root.Files.Add(Path.Combine(root.BasePath, path));
        }
    }
}
