using SchemaBuildTasks.Deployments;
using static SchemaBuildTasks.Tests.Deployments.DeployedRepository;

namespace SchemaBuildTasks.Tests.Deployments;

public sealed class DeclaredFileTests
{
    private const string Pod = "{kind: Pod, metadata: {name: shop}, spec: {containers: [{name: api, env: [{name: A, value: '1'}]}]}}\n";
    private const string Settings = """[{"name": "A", "value": "1", "slotSetting": false}]""";

    private readonly DeployedRepository repository = new();

    [Theory]
    [InlineData("-", "# Source: a\n---\n" + Pod, "Kubernetes")]
    [InlineData("-", """{"kind": "Pod", "spec": {"containers": [{"name": "a", "env": [{"name": "A", "value": "1"}]}]}}""", "Kubernetes")]
    [InlineData("-", "services: {a: {image: a, environment: [A=1]}}", "Compose")]
    [InlineData("-", "# A comment.\nA=1", "EnvFile")]
    [InlineData("-", "FROM a\nENV A=1", "Dockerfile")]
    [InlineData("-", Settings, "AppService")]
    [InlineData(".env.production", "A = 1", "EnvFile")]
    [InlineData("api.Dockerfile", "\uFEFFfrom a\r\nenv A 1\r\n", "Dockerfile")]
    [InlineData("prod.env.json", Settings, "AppService")]
    public void The_name_or_else_the_content_shows_the_kind(string name, string text, string kind)
    {
        repository[name] = text;
        var found = repository.DeclareOne(Declared(name));
        Assert.Equal((kind, "A=1", true), (found.Kind.ToString(), found.Variables.Listed(), found.IsDeclared));
    }

    [Theory]
    [InlineData("other.yaml", "", "SBT4001")]
    [InlineData("a.yaml", "", "SBT1004")]
    [InlineData("a.yaml", "kind: Deployment\nspec: [\n", "SBT1001")]
    [InlineData("a.yaml", "replicas: 2", "SBT4100")]
    [InlineData("a.bicep", "param a: b: c", "SBT4100")]
    [InlineData("a.yaml", "kind: ConfigMap", "SBT4101")]
    [InlineData("a.env", "A=1\nnot a variable\n", "SBT1001")]
    [InlineData("a.Dockerfile", "RUN a", "SBT1001")]
    [InlineData("a.json", """[{"name": "A", "value": "1", "type": "SQLSever"}]""", "SBT4104")]
    public void A_file_that_cannot_be_used_gets_one_coded_error(string name, string text, string code)
    {
        repository["a" + Path.GetExtension(name)] = text;
        var declared = repository.Declare(Declared(name));
        Assert.Equal(code, Assert.Single(declared.Diagnostics).Code);
        Assert.Empty(declared.Deployments);
    }

    [Theory]
    [InlineData("A=1\nB=\"25\"\nC=a b", "A=1 B=25 C=a b")]
    [InlineData("A=1 # one\nB=pa$word\nC=\"a\\n\"\nD=\"\"\nE=${F:-1}\nF", "A=? B=? C=? D=? E=? F=?")]
    [InlineData("Smtp:Port=25", "Smtp:Port=?")]
    [InlineData("export A=1 # Only Compose reads this.\nB='two\nlines'", "A=1 B=two\nlines")]
    [InlineData("A=\"only docker run reads this", "A=\"only docker run reads this")]
    public void A_bare_env_file_has_only_the_values_that_its_tools_agree_on(string text, string expected)
    {
        repository["a.env"] = text;
        Assert.Equal(expected, repository.DeclareOne(Declared("a.env")).Variables.Listed());
    }

    [Fact]
    public void App_Service_gives_connection_strings_their_prefixes()
    {
        repository["a.json"] = """
            [{"name": "A", "value": "a", "type": "SQLServer"}, {"name": "B", "value": {"value": "b", "type": "SQLAzure"}},
             {"name": "C", "value": "@Microsoft.KeyVault(SecretUri=c)", "type": "Custom"}, {"name": "D", "value": null}]
            """;
        var found = repository.DeclareOne(Declared("a.json"));
        Assert.Equal("CUSTOMCONNSTR_C=? D=? SQLAZURECONNSTR_B=b SQLCONNSTR_A=a", found.Variables.Listed());
    }

    [Fact]
    public void Files_that_share_a_name_are_laid_in_order_over_the_image()
    {
        repository["App/Dockerfile"] += "ENV A=image B=image C=image";
        (repository["first.env"], repository["pod.yaml"], repository["last.env"]) = ("A=first\nB=first\nD=first", Pod, "D=last");
        var items = Array.ConvertAll(["first.env", "pod.yaml", "App/Dockerfile", "last.env"], name => Declared(name, group: "production"));
        items[1] = items[1] with { Environment = "Staging", Supplied = ["Db:Password"] };
        var found = repository.DeclareOne(items);
        Assert.Equal(("production", "A=1 B=first C=image D=last"), (found.Name, found.Variables.Listed()));
        Assert.Equal(("Staging", "Db:Password", 4), (found.Environment, found.Supplied[0], found.Files.Count));
    }

    [Fact]
    public void The_service_need_be_in_only_one_of_an_items_files()
    {
        (repository["api.yaml"], repository["db.yaml"]) = (Pod, Pod.Replace("api", "db").Replace("shop", "data"));
        Assert.All(["api", "shop", "shop/api"], name => Assert.Equal("api", repository.DeclareOne(Both(name)).Name));
        var absent = Assert.Single(repository.Declare(Both("apy")).Diagnostics);
        Assert.Equal("SBT4101", absent.Code);
        Assert.EndsWith("no service or container \"apy\", only \"api\", \"db\"; did you mean \"api\"?", absent.Message);
        var several = Assert.Single(repository.Declare(Both(null)).Diagnostics);
        Assert.Equal("SBT4102", several.Code);
        Assert.EndsWith("\"api\", \"db\"", several.Message);

        static DeclaredFile[] Both(string? service) => [Declared("api.yaml", service), Declared("db.yaml", service)];
    }

    [Fact]
    public void With_no_Service_those_that_lead_to_the_project_are_taken_and_no_override_file()
    {
        repository["compose.yaml"] = Service + "  db: {image: postgres}\n";
        repository["compose.override.yaml"] = "services: {api: {environment: [A=1]}}";
        Assert.Empty(repository.DeclareOne(Declared("compose.yaml")).Variables);
        Assert.True(repository.DeclareOne(Declared("compose.override.yaml")).MaySetMore);
        var both = repository.DeclareOne(Declared("compose.yaml", group: "a"), Declared("compose.override.yaml", group: "a"));
        Assert.Equal(("A=1", false), (both.Variables.Listed(), both.MaySetMore));
    }

    [Fact]
    public void Damaged_files_give_diagnostics_or_spans_inside_the_file_and_never_an_exception()
    {
        var samples = new Dictionary<string, string>
        {
            ["compose.yaml"] = Service + "    extends: {file: b.yaml, service: b}\n    env_file: [a.env]\n    command: a 'b' \"$$c\"\n"
                + "    environment: [\"A=${B:-é}\", C]\n    ports: ['1:2-3/tcp']\n    volumes: ['a:/b:ro']\n",
            ["b.yaml"] = "include: [{path: c.yaml}]\nservices: {b: {environment: {D: 0x1F, E: 1.5e9, F: !reset 2024-01-01}}}",
            ["a.env"] = "export A=\"a\\\"${B:+c}\" # d\nE='f\\'é'\nG\nH: $I\n",
            ["App/Dockerfile"] = "ARG V=1\nFROM a:$V AS b\nCOPY --from=0 [\"run.sh\", \"/\"]\n"
                + "ENV A=\"é\" \\\n B=$A\nCMD X=1 sh -c './run.sh'\n",
            ["run.sh"] = "#!/bin/sh\nexport A=`b` 2>&1\nexec gosu a dotnet App.dll \"$@\" $(c)\n",
            ["pod.yaml"] = Pod.Replace("'1'}]", "$(B)}], args: [$$], envFrom: [{secretRef: {name: a}}]"),
            ["a.json"] = Settings,
        };
        var random = new Random(1);
        for (var round = 0; round < 5000; round++)
        {
            samples.ToList().ForEach(sample => repository[sample.Key] = sample.Value);
            var (name, text) = samples.ElementAt(random.Next(samples.Count));
            for (var edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
            {
                var at = random.Next(text.Length);
                var rest = random.Next(10) == 0 ? "" : text[Math.Min(text.Length, at + random.Next(6))..];
                text = text[..at] + new string(random.GetItems<char>("\"'\\$={}[]:#-/.\n\r \t\0é0<", random.Next(3))) + rest;
            }

            repository[name] = text;
            var declared = repository.Declare([.. samples.Keys.Select(each => Declared(each, group: round % 2 == 0 ? each : null))]);
            var variables = declared.Deployments.Concat(repository.Find().Deployments).SelectMany(each => each.Variables);
            var spans = variables.SelectMany(each => new[] { each.NameSpan, each.ValueSpan });
            Assert.All(spans, span => Assert.InRange(span.End, span.Start, span.Source.Bytes.Length));
        }
    }
}
