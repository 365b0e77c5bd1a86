using SchemaBuildTasks.Tests.Runs;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class YarpTests(ITestOutputHelper output)
{
    private const string Loads = """services.AddReverseProxy().LoadFromConfig(config.GetSection("Proxy"));""";
    private const string LoadsAlone = """new ServiceCollection().AddReverseProxy().LoadFromConfig(config.GetSection("Proxy"));""";

    [Theory]
    [InlineData("""{"Routes": {"a": {"ClusterId": «"bakend"}}, "Clusters": {"backend": {}}}""", "warning SBT3025")]
    [InlineData("""
        {"Routes": {"a": {"ClusterId": "BACKEND"}},
         "Clusters": {"backend": {"LoadBalancingPolicy": "roundrobin"}, "b": {"LoadBalancingPolicy": «"Randon"}}}
        """, "warning SBT3025")]
    [InlineData("""{"Routes": {"a": {"ClusterId": "from-a-database", "Order": «"first"}}}""", "error SBT3001")]
    [InlineData("""{"Clusters": {"a": {"LoadBalancingPolicy": «"RoundRobbin"}, "b": {"LoadBalancingPolicy": "Mine"}}}""", "warning SBT3025")]
    [InlineData("""{"Clusters": {"a": {"Destinations": {"d": {«"Adress": "http://localhost"}}}}}""", "warning SBT3017")]
    public void A_name_that_leads_nowhere_is_a_warning(string section, params string[] expected)
    {
        using var app = new ProgramProject(Loads);
        app.Settings($$"""{"Proxy": {{section}}}""").Expect(expected);
    }

    [Fact]
    public void A_cluster_may_be_in_any_layer_and_a_policy_in_the_code()
    {
        using var app = new ProgramProject(Loads + """Console.Write("Randoms");""");
        app.Settings("""{"Proxy": {"Routes": {"a": {"ClusterId": "b"}}, "Clusters": {"c": {"LoadBalancingPolicy": "Randoms"}}}}""");
        app.File("appsettings.Production.json", """{"Proxy": {"Clusters": {"b": {"LoadBalancingPolicy": «"Randon"}}}}""").Expect("warning SBT3025");
    }

    [Fact]
    public void Every_policy_that_YARP_declares_passes()
    {
        using var app = new ProgramProject(Loads);
        var names = typeof(Yarp.ReverseProxy.LoadBalancing.LoadBalancingPolicies).GetProperties()
            .Select(property => property.GetValue(null)).ToList();
        var clusters = names.Select(name => $$"""
            "{{name}}": {"LoadBalancingPolicy": "{{name}}"}, "{{name}}2": {"LoadBalancingPolicy": «"{{name}}x"}
            """);
        app.Settings("""{"Proxy": {"Clusters": {""" + string.Join(", ", clusters) + "}}}").Expect([.. names.Select(_ => "warning SBT3025")]);
    }

    [Theory]
    [InlineData("""{"Match": {"Path": "/", "Methods": ["GET", «"PURGE"]}}""", "error SBT3004", "\"POST\"")]
    [InlineData("""{"Match": {"Path": "/"}, "Order": «1.5}""", "error SBT3001", "a fraction")]
    [InlineData("""{"Match": {"Path": "/"}, "Timeout": «"24:00:00"}""", "error SBT3008", "1.00:00:00")]
    [InlineData("""{"Match": {"Path": "/"}, «"Timeout": "00:01:00", "TimeoutPolicy": "Disable"}""", "error SBT3003", "not both")]
    [InlineData("""{"Match": {"Path": «"/{**rest}/a"}}""", "error SBT3008", "last segment")]
    [InlineData("""{"Match": {"Path": "/"}, "Transforms": [{"PathSet": "/", «"RequestHeader": "a"}]}""", "error SBT3003", "an item of its own")]
    [InlineData("""{"Match": {"Path": "/"}, "Transforms": [{«"PathPrefx": "/"}]}""", "error SBT3003", "\"PathPrefix\"")]
    public void What_YARP_throws_on_is_an_error(string route, string expected, string says)
    {
        using var program = new RunnableProgram([LoadsAlone]);
        var json = """{"Proxy": {"Routes": {"a": """ + route + "}}}";
        Assert.NotNull(RealProxy.Load(program.Read(json).GetSection("Proxy")));
        Assert.Contains(says, program.App.Settings(json).Expect(expected).Text);
    }

    [Theory]
    [InlineData("""{"Routes": {«"a": {"Order": 1}}}""", "error SBT3002")]
    [InlineData("""{"Routes": {"a": {"Match": {"Path": "/", "Headers": [«{"Name": "h"}]}}}}""", "error SBT3002")]
    [InlineData("""{"Routes": {"a": {"Match": {"Path": "/"}, "Transforms": [«{"RequestHeader": "h"}]}}}""", "error SBT3002")]
    [InlineData("""{"Clusters": {"a": {«"SessionAffinity": {"Enabled": true}}}}""", "error SBT3002")]
    [InlineData("""{"Clusters": {"a": {"Destinations": {"d": {"Address": «""}}}}}""", "error SBT3020")]
    public void What_may_arrive_at_run_time_is_missing_only_in_strict_mode(string section, string expected)
    {
        using var program = new RunnableProgram([LoadsAlone]);
        var json = $$"""{"Proxy": {{section}}}""";
        Assert.NotNull(RealProxy.Load(program.Read(json).GetSection("Proxy")));
        Assert.Empty(program.App.Settings(json).Build().Diagnostics);
        program.App.With("SchemaStrict", "true").Expect(expected);
    }

    [Fact]
    public void A_filter_may_mend_what_the_validators_refuse_but_not_what_does_not_parse()
    {
        using var app = new ProgramProject(Loads, """
            public interface IFilter : Yarp.ReverseProxy.Configuration.IProxyConfigFilter, Yarp.ReverseProxy.Transforms.Builder.ITransformFactory;
            """);
        app.Settings("""{"Proxy": {"Routes": {"a": {"Order": «"x", "Match": {"Path": «"/{a"}, "Transforms": [{"Mine": "a"}]}}}}""");
        app.Expect("error SBT3001", "warning SBT3008");
    }

    [Fact]
    public void Near_misses_are_fixed()
    {
        const string Section = """{"Proxy": {"Routes:a:Transforms": [{"@0": "/"}], """
            + """ "Clusters:c": {"LoadBalancingPolicy": "@1", "HttpRequest:ActivityTimeout": "@2"}}}""";
        using var program = new RunnableProgram([LoadsAlone]);
        Assert.Equal(With("PathPrefix", "RoundRobin", "1.12:00:00"), program.Fixed(With("PathPrefx", "RoundRobbin", "36:00:00")));

        static string With(params string[] texts) =>
            texts.Index().Aggregate(Section, (json, text) => json.Replace($"@{text.Index}", text.Item));
    }

    [Theory]
    [InlineData(8, "Proxy")]
    [InlineData(10, "ReverseProxy")]
    public void A_section_is_an_error_where_YARP_throws(int dotnet, string name)
    {
        // The package's segment has its say under the usual name alone.
        using var program = new RunnableProgram([LoadsAlone.Replace("\"Proxy", "\"" + name)], dotnet: dotnet);
        program.App.Project.Add(
            "JsonSchemaSegment", Path.Combine(AppContext.BaseDirectory, "yarp", "segment.json"), @"FilePathPattern=appsettings\..*json");
        var (generator, agreement) = (new YarpGenerator(seed: dotnet), new Agreement(output));
        for (var n = 0; n < 300; n++)
        {
            var json = $$"""{"{{name}}": {{generator.Section()}}}""";
            agreement.Add(json, RealProxy.Load(program.Read(json).GetSection(name)), program.Errors(json).FirstOrDefault());
        }

        agreement.Require(caught: 0.9);
    }
}
