namespace SchemaBuildTasks.Tests.Runs;

/// <summary>What a write leaves of the file that was there.</summary>
public sealed class WrittenFileTests : IDisposable
{
    private const string Manifest = """{"name": "mine", "version": "1.0.0"}""";

    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port).Write("a.mon", "{ port: 80 }");

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_link_stays_a_link_and_Clean_is_not_told_of_it()
    {
        string[] names = ["schemas.baseline.json", "log.sarif", "out.json"];
        project.Write("kept/schemas.baseline.json", """{"version": 1, "entries": []}""").Write("b.yaml", "port: x");
        Array.ForEach(names, name => File.CreateSymbolicLink(project.Folder[name], Path.Combine("kept", name)));
        project.Properties["SchemaErrorLog"] = "log.sarif";
        project.Data("a.mon", "OutputFile=out.json").Data("b.yaml", "Schema=s.json").UpdateBaseline();
        project.Expect();
        project.Expect().WasSkipped();
        Assert.All(names, name => Assert.NotNull(new FileInfo(project.Folder[name]).LinkTarget));
        Assert.All(names, name => Assert.Contains("port", File.ReadAllText(project.Folder["kept/" + name])));
        Assert.Empty(File.ReadAllText(project.Folder["obj/debug/outputs.txt"]));
    }

    [Theory]
    [InlineData("schemas.baseline.json", "UpdateBaseline", "SBT4010")]
    [InlineData("schemas.lock.json", "UpdateLock", "SBT2105")]
    public void An_update_replaces_no_other_kind_of_file_through_a_link(string name, string mode, string code)
    {
        project.Write("package.json", Manifest).Add("SchemaRemote", "http://127.0.0.1/");
        File.CreateSymbolicLink(project.Folder[name], "package.json");
        project.Properties["Mode"] = mode;
        Assert.Contains($"{code}: package.json is not a", project.Build().Text);
        Assert.Equal(Manifest, File.ReadAllText(project.Folder["package.json"]));
    }

    [Theory]
    [InlineData("SchemaErrorLog", "package.json", Manifest)]
    [InlineData("SchemaErrorLog", "README.md", "# Mine")]
    [InlineData("OutputFile", "README.md", "# Mine")]
    [InlineData("OutputFile", "deploy.yaml", "by: hand")]
    [InlineData("OutputFile", "schemas.lock.json", """{"version": 1, "schemas": {}}""")]
    public void No_setting_replaces_a_file_of_another_kind(string setting, string name, string text)
    {
        project.Properties[setting] = name;
        project.Write(name, text).Data("a.mon", $"{setting}={name}").Expect("error SBT4005");
        Assert.Equal(text, File.ReadAllText(project.Folder[name]));
    }

    [Fact]
    public void A_private_output_stays_private()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(project.Folder.Write("out.json", "{}"), Private);
        project.Data("a.mon", "OutputFile=out.json").Expect();
        Assert.Contains("80", File.ReadAllText(project.Folder["out.json"]));
        Assert.Equal(Private, File.GetUnixFileMode(project.Folder["out.json"]));
    }

    [Fact]
    public void The_log_of_an_unchanged_build_has_what_was_found_after_the_compiler()
    {
        using var app = new ProgramProject("""config.GetValue<TimeSpan>("Wait"); config.GetValue<int>("Size");""");
        app.With("SchemaErrorLog", "log.sarif").Settings("{\"Wait\": «30,\n\"Size\": \"x\" // schema-ignore SBT3001\n}");
        for (var build = 0; build < 3; build++)
        {
            app.Expect("warning SBT3019");
            Assert.Equal(2, File.ReadLines(app.Project.Folder["log.sarif"]).Count(line => line.Contains("ruleId")));
        }
    }
}
