namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Default items and catalogs stay out of what the user cannot mend.</summary>
public sealed class OtherPeoplesFileTests : IDisposable
{
    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port);

    public void Dispose() => project.Dispose();

    [Fact]
    public void Catalog_entries_that_tie_check_nothing_unless_they_agree()
    {
        project.Write("t.json", "{}").Add("SchemaCatalog", "catalog.json", "Severity=warning").Write("catalog.json", """
            {"schemas": [{"name": "A", "url": "s.json", "fileMatch": ["tie.json", "same.json", "appsettings.*.json"]},
                         {"name": "B", "url": "t.json", "fileMatch": ["tie.json"]}, {"name": "C", "url": "s.json", "fileMatch": ["same.json"]}]}
            """);
        project.Default("tie.json", """{"port": "x"}""").Default("same.json", """{"port": «"x"}""").Default("appsettings.template.json", "{{");
        project.Expect("warning SBT3001");
        project.Properties["Mode"] = "List";
        Assert.Contains("tie.json: not checked: the catalog entry \"A\" matches it by \"tie.json\", and \"B\" as closely", project.Build().Log);
    }

    [Fact]
    public void The_listing_names_the_remote_that_a_foreign_schema_needs()
    {
        project.Write("mirror/s.json", """{"properties": {"a": {"$ref": "https://other.example/t.json"}}}""");
        project.Add("SchemaSource", "mirror", "BaseUri=https://first.example/").Default("a.json", """{"$schema": "https://first.example/s.json", "a": 1}""");
        project.Expect().Counts(validated: 0, notChecked: 1);
        project.Properties["Mode"] = "List";
        Assert.Matches("not checked.*SchemaRemote.*https://other.example/", project.Build().Log);
    }

    [Fact]
    public void A_schema_in_node_modules_fails_no_build_and_may_be_absent()
    {
        project.Default("angular.json", """{"$schema": "./node_modules/cli/s.json", "port": "x"}""").Expect();
        project.Write("node_modules/cli/s.json", """{"type": 5}""").Expect();
        project.Write("node_modules/cli/s.json", TestProject.Port);
        project.Write("angular.json", """{"$schema": "./node_modules/cli/s.json", "port": «"x"}""").Expect("warning SBT3001");
    }

    [Fact]
    public void A_published_copy_is_left_alone()
    {
        project.Default("out/App.deps.json", "{}").Default("out/conf/a.json", """{"$schema": "../../s.json", "port": «"x"}""").Expect("error SBT3001");
        project.Write("out/App.dll", "").Write("out/conf/a.json", """{"$schema": "../../s.json", "port": "x"}""").Expect();
    }

    [Fact]
    public void A_schema_that_nothing_uses_is_left_alone()
    {
        project.Default("copied.json", """{"$schema": "http://json-schema.org/draft-07/schema#", "type": 5}""").Expect().Counts(validated: 0);
    }

    [Theory]
    [InlineData("SchemaData", "Shema=s.json", "\"Schema\"")]
    [InlineData("SchemaData", "NoWarns=SBT3001", "\"NoWarn\"")]
    [InlineData("SchemaData", "Files=*.json", "SchemaSource")]
    [InlineData("SchemaCatalog", "Severty=warning", "\"Severity\"")]
    public void Metadata_that_would_be_ignored_is_a_warning(string type, string metadata, string says)
    {
        project.Write("a.json", """{"$schema": "s.json", "schemas": []}""");
        Assert.Contains(says, project.Add(type, "a.json", metadata).Expect("warning SBT4002").Text);
    }
}
