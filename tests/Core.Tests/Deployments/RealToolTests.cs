using System.Text;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using static SchemaBuildTasks.Tests.Deployments.DeployedRepository;

namespace SchemaBuildTasks.Tests.Deployments;

/// <summary>The real tools are the oracle. None of these commands needs a daemon, a cluster or the network.</summary>
public sealed class RealToolTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ToolFact("docker-compose")]
    public void Generated_projects_are_read_as_Compose_reads_them()
    {
        for (var seed = 0; seed < 6; seed++)
        {
            new ComposeGenerator(seed).Write(folder);
            var json = ToolFactAttribute.Run("docker-compose", folder.Root, "-p a --profile * config --format json", ("SHELL_ONLY", "§"));
            var theirs = JsonNode.Parse(json)!["services"]!.AsObject();
            var files = new DeploymentFiles(path => FileBytes.Read(path));
            var ours = ComposeProject.Load(folder.Root, [folder["compose.yaml"], folder["compose.override.yaml"]], files);
            Assert.Equal(2 * ComposeGenerator.Services, ours.Count);
            foreach (var service in ours)
            {
                var deployment = new ComposeService(service, Project, files).ToDeployment([]);
                var (expected, actual) = (Describe(theirs[service.Name]!), Describe(deployment));
                Assert.True(expected == actual, $"Seed {seed}, {service.Name}:\nCompose: {expected}\nRead:    {actual}");
            }
        }
    }

    [ToolFact("helm")]
    public void Helms_own_starter_chart_is_read_as_rendered()
    {
        ToolFactAttribute.Run("helm", folder.Root, "create shop");
        var template = File.ReadAllText(folder["shop/templates/deployment.yaml"]).Replace("          ports:", """
                      envFrom: [{secretRef: {name: {{ .Release.Name }}}, prefix: Smtp__}]
                      env:
                        - name: Smtp__Port
                          value: {{ .Values.service.port | quote }}
                      ports:
            """);
        folder.Write("shop/templates/deployment.yaml", template);
        folder.Write("shop/templates/secret.yaml", """
            apiVersion: v1
            kind: Secret
            metadata: {name: {{ .Release.Name }}}
            data:
              Host: {{ "relay" | b64enc }}
            """);
        var found = ReadPiped(ToolFactAttribute.Run("helm", folder.Root, "template live shop --set service.port=2525"));
        Assert.Equal(("shop", "Smtp__Host=relay Smtp__Port=2525", 2525), (found.Name, found.Variables.Listed(), found.Ports[0].Port));
    }

    [ToolFact("kustomize")]
    public void Kustomizes_generated_names_and_patches_are_read_as_rendered()
    {
        const string Workload =
            "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: shop}\nspec: {template: {spec: {containers: [@]}}}\n";
        const string Sources = "envFrom: [{configMapRef: {name: mail}}, {secretRef: {name: mail}}]";
        folder.Write("api.yaml", Workload.Replace("@", $"{{name: api, {Sources}, env: [{{name: A, value: base}}]}}"));
        folder.Write("patch.yaml", Workload.Replace("@", "{name: api, env: [{name: A, value: $(Port)}]}"));
        var longText = new string('x', 200);
        folder.Write("kustomization.yaml", $$"""
            namespace: live
            namePrefix: live-
            resources: [api.yaml]
            patches: [{path: patch.yaml}]
            configMapGenerator: [{name: mail, literals: [Port=25, Tls=true]}]
            secretGenerator: [{name: mail, literals: [Key={{longText}}]}]
            """);
        var found = ReadPiped(ToolFactAttribute.Run("kustomize", folder.Root, "build ."));
        Assert.Equal(($"A=25 Key={longText} Port=25 Tls=true", false), (found.Variables.Listed(), found.MaySetMore));
    }

    private static Deployment ReadPiped(string text)
    {
        var item = Declared("-") with { Path = "-" };
        var declared = DeclaredDeployments.Read([item], Project, path => path == "-" ? Encoding.UTF8.GetBytes(text) : null);
        Assert.Empty(declared.Diagnostics);
        return Assert.Single(declared.Deployments);
    }

    private static string Describe(Deployment deployment) =>
        Describe(deployment.Variables, deployment.Arguments, deployment.Ports.Select(port => port.Port));

    private static string Describe(JsonNode service) => Describe(
        (service["environment"]?.AsObject() ?? []).Select(each => new Variable(each.Key, TextOf(each.Value), default, default)),
        (service["command"]?.AsArray() ?? []).Select(word => new Argument(TextOf(word), default)),
        (service["ports"]?.AsArray() ?? []).Where(port => (string?)port!["protocol"] == "tcp").Select(port => (int)port!["target"]!));

    private static string Describe(IEnumerable<Variable> variables, IEnumerable<Argument> arguments, IEnumerable<int> ports) =>
        $"{variables.Listed()}; {arguments.Listed()}; {string.Join(",", ports.Distinct().Order())}";

    // Compose prints each $ twice. What came from the shell must be unknown.
    private static string? TextOf(JsonNode? node) => (string?)node is { } text && !text.Contains('§') ? text.Replace("$$", "$") : null;
}
