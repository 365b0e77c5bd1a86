namespace SchemaBuildTasks.Tests.Programs;

/// <summary>
/// Writes a program and a library that read sections in many ways, and that hold traps. Each class has one property, named
/// <c>Value</c> and a number, so a key that is read tells which binding it belongs to.
/// </summary>
internal sealed class ProgramGenerator(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<string> statements = [];
    private readonly List<string> uses = [];
    private readonly List<string> types = [];
    private readonly List<string> library = [];
    private int number;

    public string Library => Lines(library);

    /// <summary>It takes its only provider from the static field <c>Probe.Source</c>.</summary>
    public string Program => $$"""
        var builder = Host.CreateApplicationBuilder();
        ((IConfigurationBuilder)builder.Configuration).Add(Probe.Source);
        var (config, services) = (builder.Configuration, builder.Services);
        {{Lines(statements)}}
        using var host = builder.Build();
        {{Lines(uses)}}
        public static class Probe { public static IConfigurationSource Source; }
        {{Lines(types)}}
        """;

    public void AddBinding()
    {
        var n = ++number;
        library.Add($"public class O{n} {{ public int Value{n} {{ get; set; }} }}");
        uses.Add($"_ = host.Services.GetRequiredService<IOptions<O{n}>>().Value;");
        var (start, name) = (Pick("config", $"config.GetSection(\"Outer{n}\")", "builder.Configuration"), Name(n));
        var (type, call) = ($"O{n}", $"(services, {start}, {name})");
        var parameters = "(IServiceCollection s, IConfiguration c, string name)";
        var home = Pick(types, library);
        switch (random.Next(13))
        {
            case 0 or 1:
                statements.Add(Read("services", start, name, type));
                break;
            case 2 or 3:
                home.Add($"public static class H{n} {{ public static void Add<T>{parameters} where T : class, new() {{ {Read("s", "c", "name", "T")} }} }}");
                statements.Add($"H{n}.Add<{type}>{call};");
                break;
            case 4:
                home.Add($"public static class H{n} {{ public static async Task Add{parameters} {{ await Task.Yield(); {Read("s", "c", "name", type)} }} }}");
                statements.Add($"H{n}.Add{call}.Wait();");
                break;
            case 5:
                home.Add($"public class H{n}{parameters} {{ public void Add() {{ {Read("s", "c", "name", type)} }} }}");
                statements.Add($"new H{n}{call}.Add();");
                break;
            case 6:
                statements.Add($"{{ var name = {name}; var c = {start}; Action add = () => {{ {Read("services", "c", "name", type)} }}; add(); }}");
                break;
            case 7:
                home.Add($"public class H{n}(IConfiguration c) {{ public object Read() => c.GetSection({name}).Get<{type}>(); }}");
                statements.Add($"services.AddSingleton<H{n}>();");
                uses.Add($"host.Services.GetRequiredService<H{n}>().Read();");
                break;
            case 8:
                home.Add($"public static class H{n} {{ public static IConfiguration Held {{ get; set; }} }}");
                statements.Add($"H{n}.Held = {start}; {Read("services", $"H{n}.Held", name, type)}");
                break;
            default:
                AddTrap(n, name, home);
                break;
        }
    }

    private static string Lines(List<string> lines) => string.Join('\n', lines);

    private void AddTrap(int n, string name, List<string> home)
    {
        var service = $"public class H{n}(IConfiguration c) {{ public object Read() => c.GetSection({name}).Get<O{n}>(); }}";
        switch (random.Next(4))
        {
            case 0:
                var unreached = Read("s", "c", name, $"O{n}");
                home.Add($"public static class H{n} {{ public static void Unused(IServiceCollection s, IConfiguration c) {{ {unreached} }} }}");
                break;
            case 1:
                statements.Add($"new ConfigurationBuilder().AddCommandLine(args).Build().GetSection({name}).Get<O{n}>();");
                break;
            case 2:
                home.Add(service);
                statements.Add($"services.AddSingleton(_ => new H{n}(config.GetSection(\"Inner{n}\")));");
                uses.Add($"host.Services.GetRequiredService<H{n}>().Read();");
                break;
            default:
                home.Add(service);
                break;
        }
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Name(int n)
    {
        library.Add($"public static class N{n} {{ public static readonly string Field = \"F{n}\"; public static string Property => \"P{n}\"; }}");
        return Pick(
            $"\"S{n}\"", $"\"A:S{n}\"", $"nameof(O{n})", $"typeof(O{n}).Name",
            $"N{n}.Field", $"N{n}.Property", $"$\"{{N{n}.Field}}:B\"", $"\"C:\" + N{n}.Property");
    }

    private string Read(string services, string configuration, string name, string type) => Pick(
        $"{services}.Configure<{type}>({configuration}.GetSection({name}));",
        $"{services}.AddOptions<{type}>().Bind({configuration}.GetRequiredSection({name}));",
        $"{services}.AddOptions<{type}>().BindConfiguration({name});",
        $"{configuration}.GetSection({name}).Get<{type}>();",
        $"{configuration}.GetSection({name}).Get(typeof({type}));",
        $"{configuration}.Bind({name}, new {type}());");
}
