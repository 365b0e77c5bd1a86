using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class YarpTests
{
    private const string Loads = """services.AddReverseProxy().LoadFromConfig(config.GetSection("Proxy"));""";

    [Theory]
    [InlineData("""{"Routes": {"a": {"ClusterId": «"bakend"}}, "Clusters": {"backend": {}}}""", "warning SBT3025")]
    [InlineData("""{"Routes": {"a": {"ClusterId": "BACKEND"}}, "Clusters": {"backend": {"LoadBalancingPolicy": "roundrobin"}}}""")]
    [InlineData("""{"Routes": {"a": {"ClusterId": "from-a-database"}}}""")]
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
        app.File("appsettings.Production.json", """{"Proxy": {"Clusters": {"b": {}}}}""").Expect();
    }

    [Fact]
    public void Every_policy_that_YARP_declares_passes()
    {
        using var app = new ProgramProject(Loads);
        var names = typeof(Yarp.ReverseProxy.LoadBalancing.LoadBalancingPolicies).GetProperties().Select(property => property.GetValue(null)).ToList();
        var clusters = names.Select(name => $$"""
            "{{name}}": {"LoadBalancingPolicy": "{{name}}"}, "{{name}}2": {"LoadBalancingPolicy": «"{{name}}x"}
            """);
        app.Settings("""{"Proxy": {"Clusters": {""" + string.Join(", ", clusters) + "}}}").Expect([.. names.Select(_ => "warning SBT3025")]);
    }
}
