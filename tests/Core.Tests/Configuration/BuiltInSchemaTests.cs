using System.Diagnostics;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class BuiltInSchemaTests
{
    private readonly SchemaRegistry registry = new(new SchemaRegistryOptions { Resolvers = { new BuiltInSchemas([]) } });

    [Theory]
    [InlineData("APPSETTINGS.Test.JSON", "appsettings")]
    [InlineData("launchSettings.json", "launchsettings")]
    [InlineData("Global.json", "global")]
    [InlineData("lang/csharp/global.json", "global")]
    [InlineData("wwwroot/appsettings.json", "appsettings")]
    [InlineData("src/Assets/appsettings.json", "appsettings")]
    [InlineData("appsettings.Sample.Production.json", "appsettings")]
    [InlineData("dotnet-tools.json", "dotnet-tools")]
    [InlineData("runtimeconfig.template.json", "runtimeconfig.template")]
    [InlineData("xunit.runner.json", "xunit.runner")]
    public void A_well_known_name_has_a_schema_that_is_itself_valid(string name, string schema)
    {
        Assert.Equal("dotnet:schema:" + schema, WellKnownFiles.SchemaOf(Path.GetFullPath(name)));
        using var folder = new ScratchFolder();
        var text = registry.Resolve(SchemaKey.Parse("dotnet:schema:" + schema)).Value!.Value.ToString();
        Assert.Empty(new SchemaRegistry().Resolve(SchemaKey.FromFile(folder.Write("own.json", text))).Diagnostics);
    }

    [Theory]
    [InlineData("my.appsettings.json")]
    [InlineData("appsettings.yaml")]
    [InlineData("appsettings.schema.json")]
    [InlineData("appsettings/other.json")]
    public void Other_names_have_none(string name) => Assert.Null(WellKnownFiles.SchemaOf(Path.GetFullPath(name)));

    [Theory]
    [InlineData("appsettings.template.json")]
    [InlineData("appsettings.Local.Example.json")]
    [InlineData("appsettings-sample.json")]
    [InlineData("ClientApp/src/assets/appsettings.json")]
    [InlineData("ClientApp/src/assets/config/appsettings.json")]
    [InlineData("public/locales/en/global.json")]
    [InlineData("wwwroot/data/global.json")]
    public void A_file_that_dotnet_never_reads_has_none(string path) => Assert.Null(WellKnownFiles.SchemaOf(Path.GetFullPath(path)));

    [Theory]
    [InlineData("https://json.schemastore.org/launchsettings.json", "dotnet:schema:launchsettings")]
    [InlineData("http://json.schemastore.org/global", "dotnet:schema:global")]
    [InlineData("https://www.schemastore.org/appsettings.json#", "dotnet:schema:appsettings")]
    [InlineData("https://xunit.net/schema/current/xunit.runner.schema.json", "dotnet:schema:xunit.runner")]
    [InlineData("https://example.com/global.json", null)]
    [InlineData("https://json.schemastore.org/package.json", null)]
    public void The_usual_urls_are_answered_offline(string url, string? uri)
    {
        Assert.Equal(url, new BuiltInSchemas([]).UriFor(url, "a.json"));
        Assert.Equal(uri, registry.Resolve(SchemaKey.Parse(url)).Value?["$id"]?.Text);
    }

    [Theory]
    [InlineData("launchSettings.json", """
        {"profiles": {"a": {"commandName": "Project", "launchBrowser": «"yes", "applicationUrl": «5000, "environmentVariables": {"A": «1}}}}
        """)]
    [InlineData("launchSettings.json", """{"profiles": «[]}""")]
    [InlineData("global.json", """{"sdk": {"version": «"10.0", "rollForward": «"newest"}}""")]
    [InlineData("global.json", """{"sdk": {"version": "8.0.100", "rollForward": "LATESTFEATURE", "allowPrerelease": null}, "test": {"runner": «"xunit"}}""")]
    [InlineData("dotnet-tools.json", """{"version": «2, "isRoot": true, "tools": {«"a": {"version": "1.0.0"}}}""")]
    [InlineData("runtimeconfig.template.json", """{"rollForward": «"Newest"}""")]
    [InlineData("xunit.runner.json", "«[]")]
    public void What_the_sdk_refuses_is_an_error(string name, string file) => Expect(name, file, Severity.Error);

    [Theory]
    [InlineData("launchSettings.json", """
        {"profiles": {"a": {"commandName": "Project", "launchBrowser": «"true", «"aplicationUrl": "x"},
                      "b": {"commandName": "IISExpress", "launchBrowser": «"yes"}}}
        """)]
    [InlineData("launchSettings.json", """{"profiles": {"a": {"commandName": «"Porject"}, "b": {"commandName": "AzureDevSpacesLocal"}}}""")]
    [InlineData("global.json", """{"sdk": {"version": «"8.0.0", «"rollFoward": "major"}}""")]
    [InlineData("runtimeconfig.template.json", """{"configProperties": {"System.GC.Server": «"yes"}}""")]
    [InlineData("xunit.runner.json", """{"methodDisplay": «"class", "diagnosticMessages": «"true", "maxParallelThreads": "2x"}""")]
    public void What_is_ignored_or_uncertain_is_a_warning(string name, string file) => Expect(name, file, Severity.Warning);

    [Theory]
    [InlineData("webapi --no-restore")]
    [InlineData("mvc --no-restore --auth Individual")]
    [InlineData("blazorwasm --no-restore")]
    [InlineData("grpc --no-restore")]
    [InlineData("worker --no-restore")]
    [InlineData("globaljson --roll-forward latestFeature")]
    [InlineData("tool-manifest")]
    public void The_files_of_the_sdks_templates_are_clean(string template)
    {
        using var folder = new ScratchFolder();
        var start = new ProcessStartInfo("dotnet", $"new {template} --no-update-check")
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
        };
        using var dotnet = Process.Start(start)!;
        dotnet.StandardOutput.ReadToEnd();
        dotnet.WaitForExit();
        var files = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories)
            .Where(path => WellKnownFiles.SchemaOf(path) is not null).ToList();
        Assert.NotEmpty(files);
        Assert.Empty(files.SelectMany(path => Check(path, path)));
        Assert.All(files, path => RequireAnErrorInAnArray(path, path));
    }

    [SuiteTheory]
    [InlineData("appsettings")]
    [InlineData("global")]
    public void The_valid_samples_of_schemastore_have_no_error(string name)
    {
        var files = Directory.GetFiles(PublicSuites.Folder("schemastore/valid/" + name));
        Assert.NotEmpty(files);
        Assert.Equal(
            "", string.Join("\n", files.SelectMany(path => Check(name + ".json", path)).Where(found => found.Severity == Severity.Error)));
        RequireAnErrorInAnArray(name + ".json", files[0]);
    }

    private void RequireAnErrorInAnArray(string name, string path)
    {
        using var folder = new ScratchFolder();
        var wrapped = folder.Write(Path.GetFileName(name), $"[{File.ReadAllText(path)}\n]");
        Assert.Contains(Check(name, wrapped), found => found.Severity == Severity.Error);
    }

    private IReadOnlyList<Diagnostic> Check(string name, string path)
    {
        var schema = registry.Resolve(SchemaKey.Parse(WellKnownFiles.SchemaOf(name)!));
        if (!WellKnownFiles.IsAppSettings(name))
        {
            return schema.Validate(Document.Load(path));
        }

        var document = ConfigurationFile.Read(path, File.ReadAllBytes(path), DataFormat.Json);
        var options = new ConfigurationOptions { AppliesRequired = false };
        var result = ConfigurationCheck.Run(schema.Resolved, document, options, ConfiguredFolder.ReadLayer, new ValidationOptions());
        return [.. document.Diagnostics, .. result.Diagnostics];
    }

    private void Expect(string name, string file, Severity severity)
    {
        using var folder = new ScratchFolder();
        var found = Check(name, folder.Write(name, file));
        new MarkedText(file).AssertMarks(found);
        Assert.All(found, diagnostic => Assert.True(diagnostic.Severity == severity, diagnostic.ToString()));
    }
}
