using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class ProjectOptionTests : IDisposable
{
    private const string Bind = """services.Configure<Smtp>(config.GetSection("Smtp"));""";

    private readonly TestProject project = new();

    public ProjectOptionTests() => Prepare(project).Write("s.json", TestProject.Port).Write("data/a.yaml", "port: 1");

    public void Dispose() => project.Dispose();

    [Fact]
    public void AProjectWithNoBuildIsAWrongCall()
    {
        var called = Call(project, "check --project .");
        Assert.Equal(2, called.ExitCode);
        Assert.Contains("App.csproj has not been built", called.Errors);
        Assert.Contains("neither a project nor a folder with one", Call(project, "list --project data").Errors);
    }

    [Fact]
    public void ADamagedRecordIsNoBuild()
    {
        project.Data("data/a.yaml", "Schema=s.json").Expect();
        project.Write("obj/debug/App.schemas/request", "damaged");
        Assert.Equal(2, Call(project, "check --project .").ExitCode);
    }

    [Fact]
    public void TheItemsOfTheBuildCheckTheFilesAsTheyAreNow()
    {
        project.Data("data/a.yaml", "Schema=s.json").Expect();
        Assert.Equal(0, Call(project, "check --project App.csproj").ExitCode);
        Assert.Contains("s.json", Call(project, "list --project .").Output);

        project.Write("data/a.yaml", "port: x");
        Assert.StartsWith("data/a.yaml(1,7,1,8): error SBT3001", Call(project, "check --project .").Output);
        Assert.Equal(0, Call(project, "check --project . s.json").ExitCode);
    }

    [Fact]
    public void NothingOfTheBuildIsWritten()
    {
        project.Properties["SchemaErrorLog"] = "log.sarif";
        project.Data("data/a.yaml", "Schema=s.json", "OutputFile=out.json").Expect();
        project.Write("data/a.yaml", "port: 2");
        var before = Times();
        Assert.Contains("Schemas: 1 validated", Call(project, "check --project .").Output);
        Assert.Equal(before, Times());

        Dictionary<string, DateTime> Times() =>
            Directory.GetFiles(project.Folder.Root, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.GetLastWriteTimeUtc);
    }

    [Fact]
    public void AFileThatTheBuildCheckedCountsAsValidated()
    {
        project.Data("data/a.yaml", "Schema=s.json").Expect();
        Assert.Contains("Schemas: 1 validated", Call(project, "check --project .").Output);
    }

    [Fact]
    public void FilesThatCameAndWentSinceTheBuildAreNoticed()
    {
        const string Items = """<SchemaData Include="data/*.yaml" Schema="s.json" /><SchemaData Remove="old/**" />""";
        project.Write("App.csproj", $"<Project><ItemGroup>{Items}</ItemGroup></Project>").Data("data/a.yaml", "Schema=s.json").Expect();
        File.Delete(project.Folder["data/a.yaml"]);
        project.Write("data/b.yaml", "port: x").Write("appsettings.Staging.json", "{").Write("old/appsettings.json", "{");
        var files = Call(project, "check --project .").Lines.Where(line => line.Contains("error")).Select(line => line.Split('(')[0]);
        Assert.Equal(["appsettings.Staging.json", "data/b.yaml"], files.Order());
    }

    [Fact]
    public void SettingsAreCheckedAgainstTheProgramAndNewerCodeIsNamed()
    {
        using var web = new ProgramProject(Bind);
        Prepare(web.Project);
        web.Settings("""{"Smtp": {"Port": 25}}""").Expect();
        web.Settings("""{"Smtp": {"Port": "x"}}""");
        var called = Call(web.Project, "check --project .");
        Assert.StartsWith("appsettings.json(1,19,1,22): error SBT3001", called.Output);
        Assert.DoesNotContain("newer", called.Output);

        File.SetLastWriteTimeUtc(web.Project.Folder.Write("Program.cs", ""), DateTime.UtcNow.AddMinutes(1));
        Assert.Contains("The code is newer than the last build (Program.cs has changed)", Call(web.Project, "check --project .").Output);
    }

    /// <summary>Gives a project its file, and the state folder that the targets give it.</summary>
    internal static TestProject Prepare(TestProject project)
    {
        project.Properties["StateFolder"] = "obj/debug/App.schemas";
        project.Properties["AssemblyName"] = "App";
        return project.Write("App.csproj", "<Project />");
    }

    private static Called Call(TestProject project, string arguments) => CommandLine.RunIn(project.Folder.Root, arguments);
}
