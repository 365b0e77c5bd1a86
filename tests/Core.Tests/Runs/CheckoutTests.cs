using System.Text.Json.Nodes;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>What git and code hosts do with the files that a build writes.</summary>
public sealed class CheckoutTests : IDisposable
{
    private const string Output = "appsettings.json";

    private readonly TestProject project = new TestProject().Write("s.json", "{}");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\n")]
    public void A_committed_output_with_other_line_ends_is_left_alone_and_is_still_the_builds_own(string lineEnd)
    {
        project.Write("a.yaml", "a: 1").Data("a.yaml", "Schema=s.json", "OutputFile=" + Output).Expect();
        var checkedOut = Clone(lineEnd);
        project.Expect();
        project.Expect().WasSkipped();
        Assert.Equal(checkedOut, File.ReadAllText(project.Folder[Output]));

        Convert(Output, lineEnd == "\n" ? "\r\n" : "\n");
        project.Write("a.yaml", "a: 2").Expect();
        Assert.Contains("2", File.ReadAllText(project.Folder[Output]));
    }

    [Fact]
    public void A_string_of_several_lines_does_not_make_a_committed_output_someone_elses()
    {
        project.Write("a.toml", "a = '''x\ny'''").Data("a.toml", "Schema=s.json", "OutputFile=" + Output).Expect();
        Convert("a.toml", "\r\n");
        Clone("\r\n");
        project.Expect();
    }

    [Fact]
    public void A_lock_file_is_not_rewritten_for_its_line_ends()
    {
        var path = project.Folder["schemas.lock.json"];
        LockFile.Write(path, []);
        var checkedOut = Convert("schemas.lock.json", "\r\n");
        LockFile.Write(path, []);
        Assert.Equal(checkedOut, File.ReadAllText(path));
    }

    [Fact]
    public void A_log_has_its_projects_category_and_names_only_files_of_the_checkout()
    {
        project.Properties["SchemaErrorLog"] = "log.sarif";
        project.Write("a.json", "{}").Data("a.json", "Schema=none.json").Expect("error SBT2001");
        var log = File.ReadAllText(project.Folder["log.sarif"]);
        Assert.Equal("SchemaBuildTasks/App.csproj/", (string?)JsonNode.Parse(log)!["runs"]![0]!["automationDetails"]!["id"]);
        Assert.DoesNotContain("file://", log);
    }

    [Fact]
    public void A_mistake_in_a_download_is_logged_at_the_project()
    {
        var mistake = Diagnostic.Error(Codes.InvalidSchema, Location.StartOf("https://x.test/s.json"), "wrong");
        var log = Sarif.Write([mistake], project.Folder.Root, Location.StartOf(project.Folder["App.csproj"]));
        var result = JsonNode.Parse(log)!["runs"]![0]!["results"]![0]!;
        Assert.Equal("App.csproj", (string?)result["locations"]![0]!["physicalLocation"]!["artifactLocation"]!["uri"]);
        Assert.StartsWith("https://x.test/s.json", (string?)result["message"]!["text"]);
    }

    private string Clone(string lineEnd)
    {
        Directory.Delete(project.Folder["obj"], recursive: true);
        project.Data(Output, "DefaultItem=true");
        return Convert(Output, lineEnd);
    }

    private string Convert(string name, string lineEnd)
    {
        var text = File.ReadAllText(project.Folder[name]).ReplaceLineEndings(lineEnd);
        File.WriteAllText(project.Folder[name], text);
        return text;
    }
}
