using static SchemaBuildTasks.Tests.Deployments.DeployedRepository;

namespace SchemaBuildTasks.Tests.Deployments;

public sealed class ComposeTests
{
    private readonly DeployedRepository repository = new();

    [Fact]
    public void Each_variable_points_into_the_file_that_set_it()
    {
        repository["App/Dockerfile"] += "ENV Image=1 File=lost\n";
        repository["compose.yaml"] = "x: &x {Merged: 'yes', Listed: lost}\n" + Service
            + "    env_file: a.env\n    environment: {<<: *x}\n";
        repository["compose.override.yaml"] = "services:\n  api:\n    environment:\n      - Listed=\"25\"\n      - \"Quoted=a=b\"\n";
        repository["a.env"] = "export File = \"mail\" # A comment.\nFilled=${WAIT:-30s}\n";
        var places = repository.FindOne().Variables.Select(each =>
            $"{Path.GetFileName(each.NameSpan.Source.Name)} {each.NameSpan.Written()} {each.Value} {each.VerbatimValue?.Written()}");
        string[] expected =
        [
            "Dockerfile Image 1 1", "a.env File mail mail", "a.env Filled 30s ", "compose.override.yaml Listed \"25\" \"25\"",
            "compose.override.yaml Quoted a=b a=b", "compose.yaml Merged yes yes",
        ];
        Assert.Equal(expected, places.Order(StringComparer.Ordinal));
        var files = repository.FindOne().Files.Select(Path.GetFileName);
        Assert.Equal(["compose.yaml", "compose.override.yaml", "a.env", "Dockerfile"], files);
    }

    [Theory]
    [InlineData("{A: '${SET}', B: '${PATH}', C: '${PATH:-c}', D: '${PATH:?}', E: '$$x', SET: , F: }", "A=1 B=? C=c D=? E=$x F=? SET=1")]
    [InlineData("['A=${EMPTY-a}', 'B=${EMPTY:-${SET}}', 'C=${SET:+c}', 'D=${PATH:+d}', SET]", "A= B=1 C=c D=? SET=1")]
    [InlineData("{A: 1.10, B: 010, C: True, D: 00:00:05, E: 1e7, F: !!str 010}", "A=1.1 B=8 C=true D=00:00:05 E=1e+07 F=010")]
    public void Values_are_filled_in_from_files_alone(string environment, string expected)
    {
        (repository["compose.yaml"], repository[".env"]) = ($"{Service}    environment: {environment}", "SET=1\nEMPTY=");
        Assert.Equal(expected, repository.FindOne().Variables.Listed());
    }

    [Theory]
    [InlineData("environment: {B: 3}", "A=1 B=3")]
    [InlineData("environment: !override {B: 3}", "B=3")]
    [InlineData("environment: !reset {}", "")]
    [InlineData("environment: {A: !reset null}", "B=2")]
    public void An_override_file_adds_replaces_or_removes(string attribute, string expected)
    {
        repository["compose.yaml"] = Service + "    environment: {A: 1, B: 2}";
        repository["compose.override.yml"] = $"services: {{api: {{{attribute}}}}}";
        Assert.Equal(expected, repository.FindOne().Variables.Listed());
    }

    [Fact]
    public void One_variable_of_a_list_cannot_be_reset()
    {
        repository["compose.yaml"] = Service + "    environment: [A=1]";
        repository["compose.override.yml"] = "services: {api: {environment: {A: !reset null}}}";
        Assert.Equal("A=1", repository.FindOne().Variables.Listed());
    }

    [Fact]
    public void Included_and_extended_files_have_their_own_folders()
    {
        repository["compose.yaml"] = "include: [deploy/api.yaml]";
        repository["deploy/api.yaml"] = "services: {api: {extends: {file: ../App/base.yaml, service: base}, profiles: [a]}}";
        repository["App/base.yaml"] = "services: {base: {build: ., env_file: a.env, environment: ['B=$C']}}";
        (repository["App/a.env"], repository["deploy/.env"]) = ("A=${C:-1}", "C=2");
        Assert.Equal("A=1 B=2", repository.FindOne().Variables.Listed());
    }

    [Fact]
    public void A_Dockerfile_may_be_inline()
    {
        repository["compose.yaml"] = "services: {api: {build: {dockerfile_inline: \"FROM a\\nENV A=1\\nCMD dotnet App.dll\"}}}";
        Assert.Equal("A=1", repository.FindOne().Variables.Listed());
    }

    [Theory]
    [InlineData("[80, '127.0.0.1:1-2:3-4', '53:53/udp', '${PORT}:81', {target: 82, published: 1}]", "80 3 4 81 82")]
    [InlineData("[80, '80:${PORT}']", "")]
    public void Ports_are_those_in_the_container(string ports, string expected)
    {
        repository["compose.yaml"] = $"{Service}    ports: {ports}";
        Assert.Equal(expected, string.Join(" ", repository.FindOne().Ports.Select(port => port.Port)));
    }

    [Theory]
    [InlineData("volumes: ['./prod.json:/app/appsettings.json:ro']", true)]
    [InlineData("volumes: [{type: bind, source: out, target: /app}]", true)]
    [InlineData("volumes: ['${APPDATA}/UserSecrets:/root/.microsoft/usersecrets']", true)]
    [InlineData("configs: [{source: a, target: /app/appsettings.Production.json}]", true)]
    [InlineData("env_file: [{path: absent.env, required: false}]", true)]
    [InlineData("environment: ['${NAME}=1']", true)]
    [InlineData("volumes: ['logs:/app/logs', 'C:\\certs:/https:ro']", false)]
    public void What_cannot_be_read_may_set_more(string attribute, bool expected)
    {
        repository["compose.yaml"] = $"{Service}    {attribute}";
        Assert.Equal(expected, repository.FindOne().MaySetMore);
    }

    [Theory]
    [InlineData("services: {a: {extends: b}, b: {extends: «a}}", "SBT4103", "\"a\" -> \"b\" -> \"a\"")]
    [InlineData("include: [«compose.yaml]", "SBT4103", "include goes in a circle")]
    [InlineData("include: [«absent.yaml]", "SBT4001", "does not exist")]
    [InlineData("services: {a: {extends: «bse}, base: {}}", "SBT4104", "did you mean \"base\"")]
    [InlineData("services: {a: {environment: [«\"A=${B\"]}}", "SBT4104", "$$ for a dollar sign")]
    [InlineData("services: {a: {environment: «A=1}}", "SBT4104", "a mapping, or a list")]
    [InlineData("services: {a: «text}", "SBT4104", "must be a mapping")]
    public void What_Compose_refuses_is_an_error_in_a_declared_file(string compose, string code, string words)
    {
        repository["compose.yaml"] = compose;
        var diagnostics = repository.Declare(Declared("compose.yaml")).Diagnostics;
        new MarkedText(compose).AssertMarks(diagnostics);
        Assert.Equal(code, diagnostics[0].Code);
        Assert.Contains(words, diagnostics[0].Message);
    }

    [Fact]
    public void Long_chains_and_values_that_double_come_to_an_end()
    {
        var chain = Enumerable.Range(0, 9999).Select(i => $"  s{i}: {{extends: s{i + 1}}}\n");
        repository["compose.yaml"] = "services:\n" + string.Concat(chain);
        Assert.Equal("SBT1102", Assert.Single(repository.Declare(Declared("compose.yaml")).Diagnostics).Code);
        repository["a.env"] = "export A=ab\n" + string.Concat(Enumerable.Repeat("A=$A$A\n", 99));
        Assert.Equal("A=?", repository.DeclareOne(Declared("a.env")).Variables.Listed());
    }
}
