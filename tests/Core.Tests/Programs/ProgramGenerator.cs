using System.Text;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>
/// Writes a program and a library that read sections in many ways, and that hold traps. Each class has one property, named
/// <c>Value</c> and a number, so a key that is read tells which binding it belongs to.
/// </summary>
internal sealed class ProgramGenerator(int seed)
{
    private readonly Random random = new(seed);
    private readonly StringBuilder statements = new();
    private readonly StringBuilder uses = new();
    private readonly StringBuilder types = new();
    private readonly StringBuilder library = new();
    private int number;

    public string Library => library.ToString();

    /// <summary>It takes its only provider from the static field <c>Probe.Source</c>.</summary>
    public string Program => $$"""
        var builder = Host.CreateApplicationBuilder();
        ((IConfigurationBuilder)builder.Configuration).Add(Probe.Source);
        var (config, services) = (builder.Configuration, builder.Services);
        {{statements}}
        using var host = builder.Build();
        {{uses}}
        public static class Probe { public static IConfigurationSource Source; }
        {{types}}
        """;

    public void AddBinding()
    {
        var n = ++number;
        library.AppendLine($"public class O{n} {{ public int Value{n} {{ get; set; }} }}");
        uses.AppendLine($"_ = host.Services.GetRequiredService<IOptions<O{n}>>().Value;");
        var (start, name) = (Pick("config", $"config.GetSection(\"Outer{n}\")", "builder.Configuration"), Name(n));
        var (type, call) = ($"O{n}", $"(services, {start}, {name})");
        var parameters = "(IServiceCollection s, IConfiguration c, string name)";
        var home = Pick(types, library);
        switch (random.Next(13))
        {
            case 0 or 1:
                statements.AppendLine(Read("services", start, name, type));
                break;
            case 2 or 3:
                home.AppendLine($"public static class H{n} {{ public static void Add<T>{parameters} where T : class, new() {{ {Read("s", "c", "name", "T")} }} }}");
                statements.AppendLine($"H{n}.Add<{type}>{call};");
                break;
            case 4:
                home.AppendLine($"public static class H{n} {{ public static async Task Add{parameters} {{ await Task.Yield(); {Read("s", "c", "name", type)} }} }}");
                statements.AppendLine($"H{n}.Add{call}.Wait();");
                break;
            case 5:
                home.AppendLine($"public class H{n}{parameters} {{ public void Add() {{ {Read("s", "c", "name", type)} }} }}");
                statements.AppendLine($"new H{n}{call}.Add();");
                break;
            case 6:
                statements.AppendLine($"{{ var name = {name}; var c = {start}; Action add = () => {{ {Read("services", "c", "name", type)} }}; add(); }}");
                break;
            case 7:
                home.AppendLine($"public class H{n}(IConfiguration c) {{ public object Read() => c.GetSection({name}).Get<{type}>(); }}");
                statements.AppendLine($"services.AddSingleton<H{n}>();");
                uses.AppendLine($"host.Services.GetRequiredService<H{n}>().Read();");
                break;
            case 8:
                home.AppendLine($"public static class H{n} {{ public static IConfiguration Held {{ get; set; }} }}");
                statements.AppendLine($"H{n}.Held = {start}; {Read("services", $"H{n}.Held", name, type)}");
                break;
            default:
                AddTrap(n, name, home);
                break;
        }
    }

    private void AddTrap(int n, string name, StringBuilder home)
    {
        var service = $"public class H{n}(IConfiguration c) {{ public object Read() => c.GetSection({name}).Get<O{n}>(); }}";
        switch (random.Next(4))
        {
            case 0:
                home.AppendLine($"public static class H{n} {{ public static void Unused(IServiceCollection s, IConfiguration c) {{ {Read("s", "c", name, $"O{n}")} }} }}");
                break;
            case 1:
                statements.AppendLine($"new ConfigurationBuilder().AddCommandLine(args).Build().GetSection({name}).Get<O{n}>();");
                break;
            case 2:
                home.AppendLine(service);
                statements.AppendLine($"services.AddSingleton(_ => new H{n}(config.GetSection(\"Inner{n}\")));");
                uses.AppendLine($"host.Services.GetRequiredService<H{n}>().Read();");
                break;
            default:
                home.AppendLine(service);
                break;
        }
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Name(int n)
    {
        library.AppendLine($"public static class N{n} {{ public static readonly string Field = \"F{n}\"; public static string Property => \"P{n}\"; }}");
        return Pick($"\"S{n}\"", $"\"A:S{n}\"", $"nameof(O{n})", $"typeof(O{n}).Name", $"N{n}.Field", $"N{n}.Property", $"$\"{{N{n}.Field}}:B\"", $"\"C:\" + N{n}.Property");
    }

    private string Read(string services, string configuration, string name, string type) => Pick(
        $"{services}.Configure<{type}>({configuration}.GetSection({name}));",
        $"{services}.AddOptions<{type}>().Bind({configuration}.GetRequiredSection({name}));",
        $"{services}.AddOptions<{type}>().BindConfiguration({name});",
        $"{configuration}.GetSection({name}).Get<{type}>();",
        $"{configuration}.GetSection({name}).Get(typeof({type}));",
        $"{configuration}.Bind({name}, new {type}());");
}
