using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

public sealed class WindowsPathTests : IDisposable
{
    private const string Warning = "warning SBT4009";

    private readonly TestProject project = new TestProject().Write("lib/common.json", TestProject.Port).Write("a.json", "{}");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("lib/Common.json", "lib/Common.json", "common.json")]
    [InlineData("Lib/common.json", "../x/../Lib/./common.json", "lib/common.json")]
    [InlineData("lib/Common.json", "https://x.test/Common", "common.json")]
    [InlineData("lib/common.json", "lib/common.json", null)]
    [InlineData("Lib/common.json", "common.json", null)]
    [InlineData("lib/none.json", "lib/none.json", null)]
    public void Only_the_names_that_are_written_are_compared_with_the_disk(string path, string written, string? onDisk) =>
        Assert.Equal(onDisk, new Spellings(ignoresCase: true).Find(project.Folder[path], written, project.Folder.Root)?.OnDisk);

    [Fact]
    public void A_full_path_may_reach_the_project_in_any_case()
    {
        var (spellings, path) = (new Spellings(ignoresCase: true), project.Folder["Lib/common.json"]);
        Assert.Null(spellings.Find(path, path, project.Folder["Lib"]));
        Assert.NotNull(spellings.Find(path, path, project.Folder.Root));
    }

    [Theory]
    [InlineData("Lib/common.json", "Lib\\common.json", "", 1)]
    [InlineData("Lib/common.json", "Lib/*.json", "", 0)]
    [InlineData("A.json", "$(Name).json", "", 1)]
    [InlineData("a.json", "a.json", "Lib/**/*.json;lib/*.JSON", 1)]
    public void An_item_is_warned_of_where_its_path_is_written_out(string include, string written, string files, int count)
    {
        var definedIn = project.Folder.Write("App.csproj", $"<SchemaSource Include=\"{written}\" />");
        project.Items.Add(new ProjectItem("SchemaSource", include, definedIn, ["Files"], [files]));
        var spellings = new ItemSpellings(project.Request, (_, _) => Location.StartOf(definedIn), new Spellings(ignoresCase: true));
        Assert.Equal(count, spellings.Warnings().Count);
    }

    [WindowsFact]
    public void Each_reference_in_the_wrong_case_is_a_warning_in_every_build()
    {
        project.Write("s.json", """{"allOf": [{"$ref": "lib/common.json"}, {"$ref": «"Lib/common.json"}]}""").Data("a.json", "Schema=s.json");
        project.Expect(Warning);
        project.Expect(Warning);
    }

    [WindowsFact]
    public void A_schema_that_is_named_in_the_wrong_case_is_a_warning_and_still_checks()
    {
        project.Write("a.json", """{"$schema": «"lib/Common.json", "port": «""}""").Data("a.json");
        project.Expect(Warning, "error SBT3001");
    }

    [WindowsFact]
    public void A_mirror_that_answers_in_the_wrong_case_is_a_warning()
    {
        project.Write("s.json", """{"$ref": «"acme://v1/Common"}""").Add("SchemaSource", "lib", "BaseUri=acme://v1/");
        project.Add("SchemaSource", "s.json").Expect(Warning);
    }

    [WindowsFact]
    public void An_import_in_the_wrong_case_is_a_warning_in_every_build()
    {
        project.Write("base.mon", "{}").Write("a.mon", "import * as b from «\"./Base.mon\"\n{}").Data("a.mon");
        project.Expect(Warning);
        project.Expect(Warning);
    }

    [Fact]
    public void A_file_or_folder_that_is_renamed_by_case_is_packed_in_its_new_spelling()
    {
        project.Write("s.json", """{"$ref": "lib/common.json"}""").Add("SchemaSource", "s.json", "Pack=true").Expect();
        Directory.Delete(project.Folder["lib"], recursive: true);
        project.Write("Lib/Common.json", "{}").Write("s.json", """{"$ref": "Lib/Common.json"}""").Expect();
        var packed = project.Folder["obj/debug/packed/files"];
        var names = Directory.GetFileSystemEntries(packed, "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        Assert.Equal(["Common.json", "Lib", "s.json"], names.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_drive_after_two_slashes_is_no_host() => Assert.Equal("file:///C:/x/a.json", SchemaKey.Parse("file://C:/x/a.json").Namespace);

    [Fact]
    public void An_escaped_slash_names_no_file() => Assert.Null(Uris.ToPath("file:///%2F"));
}
