namespace SchemaBuildTasks.Programs;

/// <summary>The calls that make and run a host, and that change how it reads its own sections.</summary>
internal sealed class HostCalls(ProgramReader reader)
{
    private const string Web = Platform.Web;
    private const string Hosting = Platform.Hosting;
    private const string WebApplication = Web + "Builder.WebApplication";
    private const string WebAssemblyHost = Web + "Components.WebAssembly.Hosting.WebAssemblyHost";
    private const string Environments = $"{Hosting}HostEnvironmentEnvExtensions {Web}Hosting.HostingEnvironmentExtensions";

    private const string Hosts =
        $"{WebApplication}Builder {WebApplication} {Web}Hosting.WebHostBuilderContext {Hosting}HostApplicationBuilder {Hosting}IHostApplicationBuilder " +
        $"{Hosting}HostBuilderContext {WebAssemblyHost}Builder {WebAssemblyHost} Aspire.Hosting.IDistributedApplicationBuilder " +
        "Microsoft.Azure.Functions.Worker.Builder.FunctionsApplicationBuilder";

    private readonly Observations seen = reader.Seen;
    private readonly List<SourceValue> defaults = [];

    // Less those that were given the defaults afterwards. With one, it is not known which host a read is from.
    private int bareHosts;

    public static void AddTo(ProgramReader reader) => new HostCalls(reader).AddRows();

    private void AddRows()
    {
        reader.AddSeed(WebApplication, "Create CreateBuilder CreateSlimBuilder", call => Make(call, HostKind.Web));
        reader.AddSeed(Web + "WebHost", "CreateDefaultBuilder", call => Make(call, HostKind.Web));
        reader.AddSeed(Hosting + "Host", "CreateDefaultBuilder CreateApplicationBuilder", call => Make(call, HostKind.Generic));
        reader.AddSeed(Hosting + "HostApplicationBuilder", ".ctor", call => Make(call, HostKind.Generic));
        reader.AddSeed(Hosting + "HostingHostBuilderExtensions", "ConfigureDefaults", call => Make(call, HostKind.Generic));
        reader.AddSeed("Aspire.Hosting.DistributedApplication", "CreateBuilder", call => Make(call, HostKind.Generic));
        reader.AddSeed(WebAssemblyHost + "Builder", "CreateDefault", call => Make(call, HostKind.WebAssembly));
        reader.AddSeed($"{WebApplication} {Hosting}Host", "CreateEmptyBuilder CreateEmptyApplicationBuilder", MakeBare);
        reader.AddSeed($"{Hosting}HostBuilder {Web}Hosting.WebHostBuilder", ".ctor", MakeBare);
        reader.AddSeed(KnownCalls.Any, "ConfigureWebHostDefaults ConfigureWebHost", _ => AddServer());
        reader.Calls.Add(Hosts, "get_Configuration", call => call.First is ObjectValue ? null : new SectionValue(seen.Host));

        reader.AddSeed(
            $"{WebApplication} {Hosting}IHost {Hosting}HostingAbstractionsHostExtensions {Web}Hosting.WebHostExtensions",
            "Run RunAsync Start StartAsync",
            Run);
        reader.AddSeed($"{Hosting}HostingHostBuilderExtensions {WebAssemblyHost}", "RunConsoleAsync RunAsync", Run);

        Noting(HostTraits.SetsAddresses, $"{Web}Hosting.HostingAbstractionsWebHostBuilderExtensions {WebApplication}", "UseUrls get_Urls");
        Noting(
            HostTraits.SetsAddresses, Web
                + "Server.Kestrel.Core.KestrelServerOptions", "Listen ListenAnyIP ListenLocalhost ListenUnixSocket ListenNamedPipe");
        Noting(HostTraits.UsesHttpSys, KnownCalls.Any, "UseHttpSys");
        Noting(HostTraits.ReplacesLogging, "Serilog.SerilogHostBuilderExtensions Serilog.SerilogWebHostBuilderExtensions", "UseSerilog");
        Noting(HostTraits.ReplacesLogging, "Serilog.SerilogServiceCollectionExtensions", "AddSerilog");
        Noting(HostTraits.SetsEnvironment, KnownCalls.Any, "UseEnvironment");
        Noting(
            HostTraits.SetsEnvironment,
            $"{Web}Builder.WebApplicationOptions {Hosting}HostApplicationBuilderSettings {Hosting}IHostEnvironment",
            "set_EnvironmentName");

        reader.Calls.Add(Environments, "IsDevelopment IsStaging IsProduction", call => IsEnvironment(call.Name["Is".Length..]));
        reader.Calls.Add(Environments, "IsEnvironment", call => TextValue.Whole(call.Last) is { } name ? IsEnvironment(name) : null);
    }

    private static TestValue IsEnvironment(string name) => new SettingTest(Question.IsEnvironment, null, name).IsYes;

    /// <summary>The call is then made as any other.</summary>
    private void Noting(HostTraits trait, string owners, string methods) => reader.AddSeed(owners, methods, _ =>
    {
        seen.HostTraits |= trait;
        return null;
    });

    private AbstractValue Run(Call call)
    {
        seen.LastResorts.UnionWith(call.Site?.Handlers ?? []);
        seen.HostTraits |= call.ArgumentOf(TextCalls.Text) is null or NullValue ? 0 : HostTraits.SetsAddresses;
        reader.Interpreter.NoteSharedState();
        return call.Unknown;
    }

    private AbstractValue Make(Call call, HostKind kind)
    {
        var settings = call.ArgumentOf(Hosting + "HostApplicationBuilderSettings");
        var disables = settings is ObjectValue given
            ? reader.Heap.Memory[given.Object.Property("DisableDefaults")]
            : settings is UnknownValue ? settings
            : null;
        if (disables is { IsTrue: not false })
        {
            return MakeBare(call);
        }

        bareHosts -= call.Name == "ConfigureDefaults" ? 1 : 0;
        seen.HostKind = seen.HostKind == HostKind.Web ? HostKind.Web : kind;
        if (bareHosts <= 0 && defaults.Count == 0)
        {
            defaults.AddRange(DefaultSources(kind).Select(source => new SourceValue(source)));
            seen.Host.Sources.InsertRange(0, defaults);
        }

        return call.Unknown;
    }

    private AbstractValue MakeBare(Call call)
    {
        bareHosts++;
        seen.Host.Sources.RemoveAll(defaults.Contains);
        defaults.Clear();
        seen.HostKind = call.Owner.StartsWith(Web, StringComparison.Ordinal) ? HostKind.Web : seen.HostKind;
        return call.Unknown;
    }

    private AbstractValue? AddServer()
    {
        if (seen.HostKind != HostKind.Web)
        {
            // The web host's variables come after the generic host's, and before the files.
            seen.Host.Sources.Insert(
                Math.Min(1, defaults.Count), new SourceValue(new ConfigurationSource(SourceKind.Variables, "ASPNETCORE_")));
        }

        seen.HostKind = HostKind.Web;
        return null;
    }

    private IEnumerable<ConfigurationSource> DefaultSources(HostKind kind)
    {
        var folder = kind == HostKind.WebAssembly ? "wwwroot" : ".";
        var hasOwnSettings = reader.Program.Framework.StartsWith(".NETCoreApp,Version=v1", StringComparison.Ordinal);
        string[] stems = hasOwnSettings ? ["appsettings", reader.Program.Assemblies.Own!.Name + ".settings"] : ["appsettings"];
        var files = stems.SelectMany(stem =>
            (string[])[$"{folder}/{stem}.json", $"{folder}/{stem}.{ConfigurationSource.AnyEnvironment}.json"])
            .Select(path => new ConfigurationSource(SourceKind.JsonFile, path));
        string[] prefixes = kind == HostKind.Web ? ["ASPNETCORE_", "DOTNET_"] : ["DOTNET_"];
        return kind == HostKind.WebAssembly ? files :
        [
            .. prefixes.Select(prefix => new ConfigurationSource(SourceKind.Variables, prefix)),
            .. files,
            new(SourceKind.UserSecrets) { Conditions = [new Condition(Question.IsEnvironment, "", "Development", Answer: true)] },
            new(SourceKind.Variables),
            new(SourceKind.CommandLine),
        ];
    }
}
