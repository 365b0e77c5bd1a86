using SchemaBuildTasks.Cli;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

/// <summary><c>--program</c>: which files it checks, and that it finds what a build finds.</summary>
public sealed class ProgramOptionTests : IDisposable
{
    private const string Check = "check --program src/App/bin/App.dll ";
    private const string Wrong = """{"Smtp": {"Timeout": "10s"}}""";

    private readonly CommandLine tool = new();

    public ProgramOptionTests()
    {
        using var code = new CompiledCode("""
            var builder = WebApplication.CreateBuilder(args);
            builder.Configuration.AddJsonFile("config/mail.json");
            builder.Configuration.GetSection("Smtp").Get<Smtp>();
            builder.Services.AddAuthentication().AddCookie();
            builder.Services.AddControllers();
            builder.Services.Configure<Login>(builder.Configuration.GetSection("Login"));
            builder.Build().Run();
            public class Login : Microsoft.AspNetCore.Authentication.AuthenticationSchemeOptions { public string Authority { get; set; } }
            """ + ProgramProject.Smtp);
        tool.Write("src/App/App.csproj", "").Write("src/App/bin/App.runtimeconfig.json", """{"runtimeOptions": {"tfm": "net10.0"}}""");
        File.Copy(code.File, tool.Folder["src/App/bin/App.dll"]);
    }

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("src/App/appsettings.Production.json", "src/App/appsettings.Production.json")]
    [InlineData("src/App/appsettings.Production.json", ".")]
    [InlineData("src/App/config/mail.json", "src/App/config/mail.json")]
    [InlineData("deploy/appsettings.Production.json", "deploy/appsettings.Production.json")]
    [InlineData("deploy/appsettings.Production.json", "deploy")]
    public void Named_settings_are_checked_against_the_program(string file, string path)
    {
        var called = tool.Write(file, Wrong).Run(Check + path);
        Assert.StartsWith(file + "(1,22,1,27): error SBT3008", Assert.Single(called.Lines, line => line.Contains("SBT")));
        Assert.Matches(@"^Schemas: 1 validated, \d not checked$", called.Lines[^1]);
    }

    [Fact]
    public void Neither_the_programs_old_copy_nor_a_file_beside_the_named_one_is_reported()
    {
        tool.Write("src/App/bin/appsettings.json", Wrong).Write("src/App/appsettings.Test.json", Wrong);
        tool.Write("src/App/appsettings.json", "{}");
        Assert.Equal(0, tool.Run(Check + "src/App/appsettings.json").ExitCode);
        Assert.Equal(1, tool.Run(Check).ExitCode);
    }

    [Fact]
    public void The_settings_of_another_project_in_a_folder_are_said_to_be_left_out()
    {
        var called = tool.Write("src/Other/appsettings.json", Wrong).Run(Check + "src");
        Assert.Equal(0, called.ExitCode);
        Assert.Contains("1 settings file was not checked against the code", called.Lines[^1]);
    }

    [Fact]
    public void An_update_with_no_program_keeps_what_the_program_gave()
    {
        tool.Write("src/App/appsettings.json", Wrong).Run(Check + ". --update-baseline");
        tool.Run("check --update-baseline");
        Assert.Contains("1 finding silenced", tool.Run(Check + ".").Output);
    }

    [Fact]
    public void Published_settings_may_name_the_schema_that_was_left_behind()
    {
        var called = tool.Write("src/App/bin/appsettings.json", Wrong.Insert(1, "\"$schema\": \"./appsettings.schema.json\", ")).Run(Check);
        Assert.Contains("SBT3008", Assert.Single(called.Lines, line => line.Contains("SBT")));
    }

    [Theory]
    [InlineData("packs", "net10.0")]
    [InlineData("shared", "net10.0")]
    [InlineData("shared", "net8.0")]
    public void A_class_of_the_framework_is_known_with_an_SDK_or_only_a_runtime(string installed, string framework)
    {
        var dotnet = Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!);
        Directory.CreateDirectory(tool.Folder["dotnet"]);
        Directory.CreateSymbolicLink(tool.Folder["dotnet/" + installed], Path.Combine(dotnet, installed));
        tool.Write("src/App/bin/App.runtimeconfig.json", $$$"""{"runtimeOptions": {"tfm": "{{{framework}}}"}}""");
        tool.Write("src/App/bin/appsettings.json", """{"Login": {"Authorty": "a", "ClaimsIsuer": "b"}, "Smpt": {"Port": 1}}""");
        var result = Run.Validate(new RunRequest(tool.Folder.Root, _ => SchemaBuildTasks.Reporting.Location.StartOf("test"))
        {
            Program = BuiltProgram.At(tool.Folder["src/App/bin/App.dll"], tool.Folder["dotnet"]),
            FindsBindings = true,
        });
        Assert.Equal(["Login.Authorty", "Login.ClaimsIsuer", "Smpt"], result.Diagnostics.Select(found => found.DataPath));
    }
}
