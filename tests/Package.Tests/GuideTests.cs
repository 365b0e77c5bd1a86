using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Tests;

/// <summary>Follows each page of docs/guides as a reader would, with the snippets that the page has today.</summary>
/// <remarks>It never runs beside the samples' tests, since both pack the product into the samples' feed.</remarks>
[Collection(nameof(SampleTests))]
public sealed partial class GuideTests
{
    private const string Library = "Microsoft.NET.Sdk";
    private const string Web = "Microsoft.NET.Sdk.Web";
    private const string Build = "dotnet build";

    // Validation alone is quicker, where no code is involved.
    private const string Validate = "dotnet build -t:ResolveSchemas";
    private const string ReplicasSchema =
        """{"properties": {"image": {}, "replicas": {"type": "integer"}}, "additionalProperties": false}""";

    private static readonly string Guides = Path.Combine(Product.Repository, "docs", "guides");

    private static readonly Dictionary<string, Action<Guide>> Steps = new()
    {
        ["ci.md"] = Ci,
        ["deployment.md"] = Deployment,
        ["existing-repository.md"] = ExistingRepository,
        ["options-classes.md"] = OptionsClasses,
        ["solution.md"] = Solution,
        ["your-own-schema.md"] = YourOwnSchema,
    };

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Guides, "*.md").Select(page => Path.GetFileName(page))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_snippet_works_or_is_marked(string page)
    {
        using var guide = new Guide(File.ReadAllText(Path.Combine(Guides, page)));
        Steps.GetValueOrDefault(page)?.Invoke(guide);
        Assert.False(guide.Untested.Any(), $"{page}: run or mark the snippets on lines {string.Join(", ", guide.Untested)}");
    }

    [Fact]
    public void A_snippet_that_is_neither_run_nor_marked_is_found()
    {
        using var guide = new Guide("""
            ```sh
            forgotten
            ```
            <!-- not run: a hosted service -->
            ```yaml
            marked
            ```
            <!-- needs: no-such-program -->
            ```sh
            excused
            ```
            - In a list:
              ```xml
              taken, with no command after it
              ```
            """);
        guide.Take("taken");
        Assert.Equal([1, 13], guide.Untested);
    }

    private static void YourOwnSchema(Guide guide)
    {
        const string Misspelt = "web.yaml(2,1): error SBT3003";
        guide.Folder.Write("App/schemas/deployment.json", guide.Take("additionalProperties"));
        guide.Folder.Write("App/deploy/web.yaml", "image: shop/web\nreplica: 2\n");
        guide.Project("App", Library, "<SchemaData Include=\"deploy/");
        guide.Shows("error SBT3003", guide.Type("App", Build).Has(Misspelt));
        guide.Shows("because", guide.Run("App", "ListSchemas").Single().Has());

        guide.Folder.Write("App/deploy/named.yml", guide.Take("yaml-language-server") + "replicas: 0\n");
        guide.Folder.Write("App/tests/invalid/refused.yaml", "replicas: 1\n");
        guide.Folder.Write("App/tests/invalid/accepted.yaml", "image: shop/web\n");
        guide.Project("App", Library, "<SchemaSource", "Expect=");
        guide.Type("App", Validate).Has(Misspelt, "named.yml(3,11): error SBT3005", "accepted.yaml(1,1): error SBT3030");
    }

    private static void ExistingRepository(Guide guide)
    {
        const string Named = "# yaml-language-server: $schema=../s.json\n";
        guide.Project("App", Library);
        guide.Folder.Write("App/s.json", ReplicasSchema);
        guide.Folder.Write("App/deploy/old.yaml", Named + "replicas: many\n");
        guide.Run("App", "SchemaUpdateBaseline").Single().Has();

        guide.Folder.Write("App/deploy/old.yaml", Named + "added: 1\nreplicas: many\n");
        guide.Folder.Write("App/deploy/web.yaml", Named + guide.Take("schema-ignore"));
        guide.Folder.Write("App/deploy/legacy.json", """{"$schema": "../s.json", "old": 1, "replicas": "x"}""");
        guide.Project("App", Library, "NoWarn=");
        guide.Type("App", Validate).Has("old.yaml(2,1): error SBT3003", "legacy.json(1,48): error SBT3001");
    }

    private static void Solution(Guide guide)
    {
        guide.Folder.Write("Directory.Packages.props", guide.Take("ManagePackageVersionsCentrally"));
        guide.Folder.Write("Directory.Build.targets", guide.Take("MSBuildThisFileDirectory"));
        guide.Folder.Write("schemas/deployment.json", ReplicasSchema);
        guide.Folder.Write("deploy/web.yaml", "replicas: many\n");
        guide.Folder.Write("src/App/deploy/app.yaml", "replicas: many\n");
        guide.Folder.Write("src/App/fixtures/appsettings.json", "{ broken");
        guide.Folder.Write("src/App/App.csproj", ProjectWith(guide.Take("../../deploy")));
        guide.Type("src/App", Validate).Has("web.yaml(1,11): error SBT3001", "app.yaml(1,11): error SBT3001");

        const string Packed = """<SchemaSource Include="limits.json" Pack="true" />""";
        guide.Folder.Write("src/Rules/limits.json", ReplicasSchema);
        guide.Folder.Write("src/Rules/Rules.csproj", ProjectWith(Packed));
        Assert.Contains("warning SBT4006", guide.Type("src/Rules", Build).Log, StringComparison.Ordinal);
        guide.Folder.Write("src/Rules/Rules.csproj", ProjectWith(Packed + guide.Take("VersionOverride")));
        guide.Folder.Write("src/Rules/deploy/rules.yaml", "replicas: many\n");
        guide.Type("src/Rules", Build).Has("rules.yaml(1,11): error SBT3001");

        static string ProjectWith(string items) => $"""
            <Project Sdk="{Library}">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;
    }

    private static void OptionsClasses(Guide guide)
    {
        const string Usings = "using System.ComponentModel.DataAnnotations;\n\n";
        var code = guide.Take("class SmtpOptions");
        var classStart = code.IndexOf("public class", StringComparison.Ordinal);
        var (binding, options) = (code[..classStart], code[classStart..]);
        guide.Folder.Write("App/Program.cs", $"{Usings}var builder = WebApplication.CreateBuilder(args);\n{binding}builder.Build().Run();");
        guide.Folder.Write("App/SmtpOptions.cs", Usings + options);
        guide.Folder.Write("App/appsettings.json", Smtp("""{ "Host": "mail.example.com", "Port": 70000 }"""));
        guide.Project("App", Web);
        guide.Shows("error SBT3005", guide.Type("App", Build).Has("appsettings.json(2,49): error SBT3005"));

        // Host and Password are both missing, and only Password is supplied.
        const string MissingHost = "appsettings.json(2,3): error SBT3002";
        guide.Folder.Write("App/appsettings.json", Smtp("""{ "Port": 25 }"""));
        guide.Project("App", Web, "SchemaStrict");
        guide.Type("App", Build).Has(MissingHost);

        guide.Folder.Write("MyApp/SmtpOptions.cs", $"{Usings}namespace MyApp;\n{options}");
        guide.Folder.Write("MyApp/appsettings.json", Smtp("""{ "Port": 25 }"""));
        guide.Project("MyApp", Library, "dotnet:type:");
        guide.Type("MyApp", Build).Has(MissingHost);

        static string Smtp(string section) => $"{{\n  \"Smtp\": {section}\n}}";
    }

    private static void Ci(Guide guide)
    {
        guide.Project("App", Web);
        guide.Folder.Write("App/Program.cs", """Console.Write(WebApplication.CreateBuilder(args).Configuration.GetValue<int>("Port"));""");
        guide.Folder.Write("App/appsettings.json", """{"Port": 80}""");
        guide.Folder.Write("App/s.json", ReplicasSchema);
        guide.Folder.Write("App/accepted.yaml", "# $schema: s.json\nreplicas: many # schema-ignore SBT3001\n");
        guide.Run("App", "SchemaErrorLog").Single().Has();
        Assert.Contains("accepted.yaml", File.ReadAllText(guide.Folder["App/schemas.sarif"]), StringComparison.Ordinal);
        if (guide.CanRun("jq "))
        {
            guide.Ran(Terminal.RunScript(guide.Folder.Root, guide.Take("jq "))).Has();
            var uploaded = File.ReadAllText(Assert.Single(Directory.GetFiles(guide.Folder["upload"])));
            Assert.Contains("\"results\": []", uploaded, StringComparison.Ordinal);
        }

        // The services and hooks cannot run here, but the commands in their files can.
        guide.Run(".", "tool-manifest").ForEach(command => command.Has());
        guide.Folder.Write("catalog.json", guide.Take("fileMatch"));
        guide.Folder.Write("schemas.rsp", guide.Take("--catalog"));
        guide.Folder.Write("schemas/deployment.json", ReplicasSchema);
        guide.Folder.Write("deploy/web.yaml", "replicas: many\n");
        guide.Type(".", CheckCommand().Match(guide.Take("entry:")).Value).Has("web.yaml(1,11): error SBT3001");
        var annotated = guide.Type(".", CheckCommand().Match(guide.Take("--report github")).Value);
        Assert.Contains("::error file=deploy/web.yaml", annotated.Log, StringComparison.Ordinal);

        var gate = guide.Take("dotnet publish").Split('\n');
        guide.Type("App", gate[0]).Has();
        guide.Folder.Write("App/publish/appsettings.json", """{"Port": "eighty"}""");
        guide.Type("App", gate[1]).Has("appsettings.json(1,10): error SBT3001");

        // Its SDK is a package, so this one needs the user's own sources.
        using var configuration = new Consumer();
        configuration.Write("Config/Config.csproj", guide.Take("NoTargets"));
        configuration.Write("Config/s.json", Consumer.PortSchema);
        configuration.Write("Config/a.json", """{"port": "x", "$schema": "s.json"}""");
        guide.Ran(configuration.Build("Config")).Has(Consumer.WrongPort);
    }

    private static void Deployment(Guide guide)
    {
        const string Sample = "Deployed";
        guide.Folder.CopySample(Sample);

        // The guide shows paths from the root of a repository.
        Assert.True(Dotnet.Start("git", guide.Folder[Sample], "init").Succeeded);
        guide.Type(Sample, "dotnet new tool-manifest").Has();
        guide.Type(Sample, "dotnet tool install SchemaBuildTasks.Cli").Has();

        var samples = guide.Ran(Dotnet.Run(Product.Repository, guide.Take("build samples").Trim().Split(' ')[1..]));
        Assert.Contains("api.yaml(14,52): error SBT3005", samples.Diagnostics);

        // The manifests lack the supplied key, and each kind of deployment has one wrong value.
        var manifest = File.ReadAllText(guide.Folder["Deployed/broken/api.yaml"]).ReplaceLineEndings("\n");
        manifest = manifest.Replace("Payments_Gateway", "Payments__Gateway", StringComparison.Ordinal);
        guide.Folder.Write("Deployed/deploy/api.yaml", string.Join('\n', manifest.Split('\n')[..14]));
        guide.Folder.Write("Deployed/compose.prod.yaml", "services:\n  api:\n    environment:\n      Payments__MaxRetries: 40\n");
        var project = File.ReadAllText(guide.Folder["Deployed/Api/Api.csproj"]);
        var items = guide.Take("compose.prod.yaml") + guide.Take("Supplied=");
        guide.Folder.Write("Deployed/Api/Api.csproj", SampleDeployment().Replace(project, items, count: 1));
        guide.Type("Deployed/Api", Build).Has("compose.prod.yaml(4,29): error SBT3005", "api.yaml(14,52): error SBT3005");

        guide.Folder.CopySample(Sample);
        guide.Type("Deployed/Api", Build).Has();
        guide.Replay(Sample, "schemas settings");

        guide.Folder.Write("Deployed/settings.json", """[{"name": "Payments__Gateway", "value": "pay.example.com"}]""");
        guide.Folder.Write("Deployed/connections.json", """[{"name": "Shop", "value": "Server=db", "type": "SQLServer"}]""");
        var appService = guide.Run(Sample, "connections.json").Single();
        Assert.Matches("error SBT3002: .*Payments__ApiKey", appService.Log);

        if (guide.CanRun("helm template"))
        {
            guide.Folder.Write("Deployed/chart/Chart.yaml", "apiVersion: v2\nname: shop\nversion: 1.0.0\n");
            guide.Folder.Write("Deployed/chart/templates/api.yaml", manifest);
            guide.Folder.Write("Deployed/overlay/kustomization.yaml", "resources: [api.yaml]\n");
            guide.Folder.Write("Deployed/overlay/api.yaml", manifest);
            foreach (var pipe in guide.Take("helm template").Trim().Split('\n'))
            {
                var rendered = guide.Ran(Terminal.RunScript(guide.Folder[Sample], pipe));
                Assert.EndsWith("error SBT3005", Assert.Single(rendered.Diagnostics), StringComparison.Ordinal);
            }
        }
    }

    [GeneratedRegex("dotnet schemas check.*")]
    private static partial Regex CheckCommand();

    [GeneratedRegex("<SchemaDeployment .*/>")]
    private static partial Regex SampleDeployment();
}
