namespace SchemaBuildTasks.Tests.Runs;

public sealed class SchemaPackageTests : IDisposable
{
    private readonly TestProject app = new TestProject().Write("a.json", """{"port": «"x"}""");

    public void Dispose() => app.Dispose();

    [Fact]
    public void What_a_schema_reaches_by_path_id_and_mirror_travels_with_it()
    {
        using (var library = new TestProject())
        {
            library.Write("s.json", """{"allOf": [{"$ref": "parts/p.yaml"}]}""").Write("parts/p.yaml", "$ref: acme:port");
            library.Write("ids/port.json", """{"$id": "acme:port", "$ref": "vendor://v1/a.json"}""").Write("ids/unused.json", """{"$id": "acme:unused"}""");
            library.Write("vendor/a.json", """{"$ref": "b.json"}""").Write("vendor/b.json", TestProject.Port);
            library.Add("SchemaSource", "s.json", "Pack=true", "Files=a.json");
            library.Add("SchemaSource", "ids").Add("SchemaSource", "vendor", "BaseUri=vendor://v1/").Expect();
            Directory.Move(library.Folder["obj/debug/packed"], app.Folder["packed"]);
            var packed = Directory.GetFiles(app.Folder["packed"], "*", SearchOption.AllDirectories);
            Assert.DoesNotContain(packed, file => file.Contains("unused") || File.ReadAllText(file).Contains(library.Folder.Root));
        }

        Reference().Expect("error SBT3001");
    }

    [Fact]
    public void A_schema_that_is_no_longer_reached_leaves_the_package()
    {
        using var library = new TestProject().Write("s.json", """{"$ref": "p.json"}""").Write("p.json", "{}").Add("SchemaSource", "s.json", "Pack=true");
        library.Expect();
        Assert.True(File.Exists(library.Folder["obj/debug/packed/files/p.json"]));
        library.Write("s.json", "{}").Expect();
        Assert.False(File.Exists(library.Folder["obj/debug/packed/files/p.json"]));
    }

    // Packages in this format exist once it is released, so this text must never be edited to suit the reader.
    [Fact]
    public void Format_1_is_read()
    {
        app.Write("packed/files/s.json", """{"$ref": "https://schemas.example/port"}""").Write("packed/documents/0.json", """{"$ref": "mirror:port.json"}""");
        app.Write("packed/mirrors/0/port.json", TestProject.Port).Write("packed/manifest.json", """
            {
              "version": 1,
              "sources": [{"path": "files/s.json", "dialect": "draft7", "files": ["a.json", "none/*.json"]}, {"path": "mirrors/0", "baseUri": "mirror:"}],
              "documents": [{"uri": "https://schemas.example/port", "path": "documents/0.json", "baseUri": "https://schemas.example/port"}]
            }
            """);
        Reference().Expect("error SBT3001");
    }

    [Theory]
    [InlineData("""{"version": 2}""", "update it")]
    [InlineData("{", "damaged")]
    [InlineData("""{"version": 1, "sources": [{"path": "../a.json"}]}""", "damaged")]
    public void A_manifest_that_cannot_be_used_is_an_error(string manifest, string words) =>
        Assert.Contains(words, Reference().Write("a.json", "{}").Write("packed/manifest.json", manifest).Expect("error SBT4007").Text);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_another_package_brings_travels_too_and_gives_way_to_that_package(bool alsoReferenced)
    {
        using var common = new TestProject().Write("p.json", """{"$id": "acme:port", "type": "integer"}""").Add("SchemaSource", "p.json", "Pack=true");
        using var library = new TestProject().Write("s.json", """{"properties": {"port": {"$ref": "acme:port"}}}""");
        string[] manifest = ["Manifest=" + common.Folder["obj/debug/packed/manifest.json"]];
        common.Expect();
        library.Add("SchemaSource", "s.json", "Pack=true", "Files=" + library.Folder["a.json"]).Add("ProjectReference", "Common.csproj", manifest).Expect();
        Directory.Move(library.Folder["obj/debug/packed"], app.Folder["packed"]);
        if (alsoReferenced)
        {
            common.Write("p.json", """{"$id": "acme:port", "type": "boolean"}""").Expect();
            app.Add("ProjectReference", "Common.csproj", manifest);
        }

        Assert.Contains(alsoReferenced ? "true or false" : "an integer", Reference().Expect("error SBT3001").Text);
    }

    [Fact]
    public void A_folder_is_shared_whole_although_its_schemas_repeat_others()
    {
        using var library = new TestProject().Write("first/a.json", """{"$id": "acme:a"}""").Write("shared/a.json", """{"$id": "acme:a"}""");
        library.Write("shared/v1/b.json", """{"$id": "user"}""").Write("shared/v2/b.json", """{"$id": "user", "title": "second"}""");
        library.Add("SchemaSource", "first").Add("SchemaSource", "shared", "Embed=true", "Pack=true").Expect();
        Assert.Contains("""{ "acme:a", "shared/v2/b.json", "user" }""", File.ReadAllText(library.Folder["obj/debug/EmbeddedSchemas.g.cs"]));
        Assert.True(File.Exists(library.Folder["obj/debug/packed/files/shared/a.json"]));
    }

    private TestProject Reference() => app.Add("ProjectReference", "Lib.csproj", "Manifest=packed/manifest.json");
}
