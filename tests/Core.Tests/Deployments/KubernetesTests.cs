using SchemaBuildTasks.Deployments;
using static SchemaBuildTasks.Tests.Deployments.DeployedRepository;

namespace SchemaBuildTasks.Tests.Deployments;

public sealed class KubernetesTests
{
    private const string Sources = """
        kind: ConfigMap
        metadata: {name: mail}
        data: {Host: relay, Port: "25"}
        ---
        kind: Secret
        metadata: {name: mail}
        data: {Password: aHVudGVyMg==, User: bG9zdA==}
        stringData: {User: ann}
        """;

    private readonly DeployedRepository repository = new() { ["k8s/mail.yaml"] = Sources };

    [Theory]
    [InlineData("{kind: Pod, spec: POD}")]
    [InlineData("{kind: StatefulSet, spec: {template: {spec: POD}}}")]
    [InlineData("{kind: CronJob, spec: {jobTemplate: {spec: {template: {spec: POD}}}}}")]
    [InlineData("{kind: List, items: [{kind: Service}, {kind: Job, spec: {template: {spec: POD}}}]}")]
    public void Each_workload_gives_its_containers_but_no_init_container(string workload)
    {
        const string Pod = "{initContainers: [{name: init}], containers: [{name: api, env: [{name: A}], ports: [{containerPort: 80}]}]}";
        repository["a.yaml"] = workload.Replace("POD", Pod);
        var found = repository.DeclareOne(Declared("a.yaml"));
        Assert.Equal(("api", "A=", 80), (found.Place.Written(), found.Variables.Listed(), Assert.Single(found.Ports).Port));
    }

    [Fact]
    public void Env_wins_over_envFrom_and_sees_what_comes_before_it()
    {
        var found = Read("""
            envFrom: [{configMapRef: {name: mail}, prefix: M_}], env: [{name: M_Port, value: "26"},
              {name: A, value: "$(M_Host):$(M_Port) $$(M_Host) $(Later)"}, {name: Later, value: $(DB_SERVICE_HOST)},
              {name: B, valueFrom: {configMapKeyRef: {name: mail, key: Port}}}, {name: C, valueFrom: {fieldRef: {fieldPath: a}}},
              {name: D, valueFrom: {configMapKeyRef: {name: mail, key: absent, optional: true}}}]
            """);
        Assert.Equal("A=relay:26 $(M_Host) $(Later) B=25 C=? Later=? M_Host=relay M_Port=26", found.Variables.Listed());
        Assert.Null(found.Variables.Single(variable => variable.Name == "M_Host").VerbatimName);
        Assert.False(found.MaySetMore);
    }

    [Fact]
    public void Whatever_holds_a_Secrets_value_is_secret()
    {
        var found = Read("envFrom: [{secretRef: {name: mail}}], env: [{name: Url, value: a:$(Password)}], args: [--a, $(Password)]");
        Assert.Equal("Password=hunter2 Url=a:hunter2 User=ann", found.Variables.Listed());
        Assert.All(found.Variables, variable => Assert.True(variable is { IsSecret: true, IsVerbatim: false }));
        Assert.Equal("--a|?", found.Arguments.Listed());
    }

    [Theory]
    [InlineData("envFrom: [{secretRef: {name: absent}}]", "", true)]
    [InlineData("env: [{name: A, valueFrom: {secretKeyRef: {name: absent, key: a}}}]", "", false)]
    [InlineData("volumeMounts: [{name: a, mountPath: /app/appsettings.json}]", "", true)]
    [InlineData("args: [--a=1, b]", "--a=1|b", false)]
    [InlineData("command: [dotnet, App.dll, a], args: [b]", "a|b", false)]
    [InlineData("command: [sh, -c], args: ['. /vault/env; dotnet App.dll a']", "a", true)]
    public void Arguments_and_unreadable_sources_are_told(string fields, string arguments, bool maySetMore) =>
        Assert.Equal((arguments, maySetMore), (Read(fields).Arguments.Listed(), Read(fields).MaySetMore));

    [Fact]
    public void A_ConfigMap_is_found_only_in_the_same_folder_and_namespace()
    {
        var pod = Pod("envFrom: [{configMapRef: {name: mail}}]");
        repository["other/pod.yaml"] = pod;
        Assert.True(repository.DeclareOne(Declared("other/pod.yaml"), Declared("k8s/mail.yaml")).MaySetMore);
        Assert.False(repository.DeclareOne(Declared("other/pod.yaml", group: "a"), Declared("k8s/mail.yaml", group: "a")).MaySetMore);
        repository["k8s/pod.yaml"] = pod.Replace("name: shop", "name: shop, namespace: a");
        repository["k8s/mail.yaml"] = Sources.Replace("name: mail", "name: mail, namespace: b");
        Assert.True(repository.DeclareOne(Declared("k8s/pod.yaml"), Declared("k8s/mail.yaml")).MaySetMore);
    }

    [Fact]
    public void What_the_API_refuses_is_an_error_only_in_the_chosen_container()
    {
        repository["a.yaml"] = """
            kind: Pod
            spec:
              containers:
                - {name: proxy, env: [{name: A, value: 1}]}
                - {name: api, env: [{name: A, value: «25}], envFrom: [{secretRef: {name: s}}]}
            ---
            {kind: Secret, metadata: {name: s}, data: {A: «hunter2, B: "${FILLED_IN}"}}
            """;
        var diagnostics = repository.Declare(Declared("a.yaml", "api")).Diagnostics;
        new MarkedText(repository["a.yaml"]).AssertMarks(diagnostics);
        Assert.DoesNotContain("hunter2", string.Concat(diagnostics));
    }

    [Fact]
    public void A_key_that_its_ConfigMap_lacks_is_a_warning_unless_it_is_optional()
    {
        repository["a.yaml"] = """
            kind: Pod
            spec:
              containers:
                - name: api
                  env:
                    - {name: A, valueFrom: {configMapKeyRef: {name: m, key: «Hots}}}
                    - {name: B, valueFrom: {configMapKeyRef: {name: m, key: Port, optional: true}}}
            ---
            {kind: ConfigMap, metadata: {name: m}, data: {Host: a}}
            """;
        var declared = repository.Declare(Declared("a.yaml", "api"));
        new MarkedText(repository["a.yaml"]).AssertMarks(declared.Diagnostics);
        Assert.Contains("warning SBT4104", string.Concat(declared.Diagnostics));
        Assert.Single(declared.Deployments);
    }

    private static string Pod(string fields) =>
        $"{{kind: Pod, metadata: {{name: shop}}, spec: {{containers: [{{name: api, {fields}}}]}}}}";

    private Deployment Read(string fields)
    {
        repository["k8s/pod.yaml"] = Pod(fields);
        return repository.DeclareOne(Declared("k8s/pod.yaml", "api"), Declared("k8s/mail.yaml", "api"));
    }
}
