using System.Diagnostics;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Cli;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

/// <summary><c>--deployment</c> and its kin, and the <c>settings</c> command.</summary>
public sealed class DeploymentOptionTests : IDisposable
{
    private const string Check = "check --program App.dll ";
    private const string Settings = "settings --program App.dll ";

    private const string Bound = """
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddOptions<Smtp>().BindConfiguration("Smtp").ValidateDataAnnotations().ValidateOnStart();
        builder.Build().Run();
        """ + ProgramProject.Smtp;

    private const string Pod = """
        apiVersion: v1
        kind: Pod
        metadata: {name: shop}
        spec: {containers: [{name: api, envFrom: [{secretRef: {name: s}}]}]}
        ---
        apiVersion: v1
        kind: Secret
        metadata: {name: s}
        stringData:
          Smtp__Host: hunter1
          Smtp__Port: hunter2
          Smtp__Timeotu: hunter3
        """;

    private readonly CommandLine tool = new() { IsTerminal = true };

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Rendered_manifests_come_from_a_pipe_and_their_secrets_are_in_no_report()
    {
        Build(Bound).Input = Pod;
        var check = tool.Run(Check + "--deployment - --service api");
        Assert.Equal(1, check.ExitCode);
        Assert.Contains("Smtp__Timeout", check.Output);
        string[] kinds = ["text", "json", "markdown", "env"];
        var reports = kinds.Select(kind => tool.Run(Settings + "--deployment - --report " + kind)).ToList();
        Assert.All(reports, report => Assert.Equal(0, report.ExitCode));
        Assert.DoesNotContain("hunter", check.Output + string.Concat(reports.Select(report => report.Output)));
    }

    [Theory]
    [InlineData("--strict", 1)]
    [InlineData("--strict --supplied Smtp:Host", 0)]
    [InlineData("", 0)]
    [InlineData("--environment Production", 1)]
    [InlineData("--environment Staging", 0)]
    [InlineData("--environment Staging --no-placeholders", 1)]
    [InlineData("--service api", 2)]
    [InlineData("--deployment absent.env", 2)]
    public void The_options_say_what_arrives_at_run_time(string options, int exitCode)
    {
        Build(Bound).Write("appsettings.json", "{}").Write("appsettings.Staging.json", """{"Smtp": {"Host": "a", "Port": "#{Port}#"}}""");
        Assert.Equal(exitCode, tool.Run(Check + options).ExitCode);
    }

    [Theory]
    [InlineData("check --deployment s.json")]
    [InlineData("check --user-secrets")]
    [InlineData("settings")]
    public void They_need_a_program(string call) => Assert.Equal(2, tool.Run(call).ExitCode);

    [Fact]
    public void User_secrets_are_laid_only_when_they_are_asked_for_and_are_not_shown()
    {
        Build("[assembly: Microsoft.Extensions.Configuration.UserSecrets.UserSecretsId(\"shop\")]" + Bound);
        tool.Write("home/shop/secrets.json", """{"Smtp:Port": "hunter1", "Logging:LogLevel:Default": "hunter2"}""");
        var request = new RunRequest(tool.Folder.Root, _ => Location.StartOf("test"))
        {
            Program = BuiltProgram.At(tool.Folder["App.dll"]),
            FindsBindings = true,
        };
        Assert.Empty(Run.Validate(request).Diagnostics);
        var found = Run.Validate(request with { UserSecretsFolder = tool.Folder["home"] }).Diagnostics;
        Assert.True(found is [{ Severity: Severity.Error }, { Severity: Severity.Error }], string.Join('\n', found));
        Assert.DoesNotContain("hunter", string.Concat(found));
    }

    [Fact]
    public void A_folder_is_not_said_to_be_missing()
    {
        var check = Build(Bound).Write("deploy/pod.yaml", Pod).Run(Check + "--deployment deploy");
        Assert.Contains("is a folder; name each file in it", check.Output + check.Errors);
    }

    [Fact]
    public void Settings_says_where_a_value_is_set_and_what_is_missing()
    {
        Build(Bound).Write("appsettings.json", """{"Smtp": {"Port": 1}, "Other": 1}""").Write("a.env", "TZ=UTC\nSMTP__PORT=2\n");
        var table = tool.Run(Settings + "Smtp --deployment a.env");
        Assert.Matches(@"Smtp:Host +\(missing\) +string +yes ", table.Output);
        Assert.Matches(@"Smtp:Port +2 +a.env:2 +int .*\n  replaces +1 +appsettings.json:1", table.Output);
        Assert.DoesNotContain("Other", table.Output);
        Assert.Equal(["Smtp__Host="], tool.Run(Settings + "--report env").Lines.Select(line => line.Trim())
            .Where(line => line is [not '#', ..]));
        Assert.Equal(2, tool.Run(Settings + "Smpt").ExitCode);
    }

    [Theory]
    [InlineData("WebApplication.CreateBuilder(args).Build()")]
    [InlineData("Host.CreateApplicationBuilder(args).Build()")]
    [InlineData("Host.CreateDefaultBuilder(args).ConfigureWebHostDefaults(_ => { }).Build()")]
    public void A_real_host_gets_the_same_environment_and_values(string host)
    {
        string[] keys = ["A", "B", "C", "ConnectionStrings:Db", "ConnectionStrings:Cache"];
        var reads = string.Concat(keys.Select(key => $" + \" \" + config[\"{key}\"]"));
        Build($"""
            var services = {host}.Services;
            var config = services.GetRequiredService<IConfiguration>();
            Console.Write(services.GetRequiredService<IHostEnvironment>().EnvironmentName{reads});
            """);
        string[] variables =
        [
            "ASPNETCORE_ENVIRONMENT=Web", "DOTNET_ENVIRONMENT=Any", "ENVIRONMENT=Plain", "ASPNETCORE_A=web", "DOTNET_A=any",
            "DOTNET_B=any", "c=plain", "SQLCONNSTR_Db=sql", "REDISCACHECONNSTR_Cache=redis",
        ];
        tool.Write("appsettings.json", """{"B": "file", "C": "file"}""").Write("a.env", string.Join('\n', variables));
        var report = JsonNode.Parse(tool.Run(Settings + "--deployment a.env --report json").Output)!;
        var rows = report["settings"]!.AsArray().ToDictionary(row => (string)row!["key"]!, StringComparer.OrdinalIgnoreCase);

        // The values of connection strings are masked, so the variables' own stand in for them.
        var values = keys.Select(key => (int?)rows[key]!["line"] is { } line && (string?)rows[key]!["file"] == "a.env"
            ? variables[line - 1].Split('=')[1]
            : (string?)rows[key]!["value"]);
        Assert.Equal(Start(variables, ""), string.Join(' ', values.Prepend((string?)report["environment"])));

        tool.Write("Dockerfile", "FROM a\nENTRYPOINT [\"dotnet\", \"App.dll\", \"--environment\", \"Given\"]\n");
        var withArgument = tool.Run(Settings + "--deployment Dockerfile --deployment a.env").Output;
        Assert.StartsWith(Start(variables, "--environment Given").Split(' ')[0] + ",", withArgument);
    }

    private string Start(string[] variables, string arguments)
    {
        var start = new ProcessStartInfo("dotnet", "App.dll " + arguments)
        {
            WorkingDirectory = tool.Folder.Root,
            RedirectStandardOutput = true,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Split('=')[0]] = variable.Split('=')[1]);
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd();
    }

    private CommandLine Build(string source)
    {
        using var code = new CompiledCode(source);
        File.Copy(code.File, tool.Folder["App.dll"]);
        return tool.Write("App.runtimeconfig.json", """
            {"runtimeOptions": {"tfm": "net10.0", "framework": {"name": "Microsoft.AspNetCore.App", "version": "10.0.0"}}}
            """);
    }
}
