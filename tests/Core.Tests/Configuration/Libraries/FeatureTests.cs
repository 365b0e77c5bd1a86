using Microsoft.Extensions.Configuration;
using Microsoft.FeatureManagement;
using SchemaBuildTasks.Reporting;
using static SchemaBuildTasks.Tests.Configuration.ValueProgram;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class FeatureTests
{
    private const string Asks = """
        services.AddFeatureManagement();
        builder.Build().MapGet("/", async (IFeatureManager features) => await features.IsEnabledAsync("NewCheckout"));
        [Microsoft.FeatureManagement.Mvc.FeatureGate("Reports")] class Reports;
        [Microsoft.FeatureManagement.Mvc.FeatureGate(Flags.Exports)] class Exports;
        enum Flags { None, Exports }
        """;

    [Theory]
    [InlineData("'NewCheckout': «'yes'", Codes.WrongType)]
    [InlineData("'NewCheckout': «1", Codes.WrongType)]
    [InlineData("'NewCheckout': «[{'Name': 'AlwaysOn'}]", Codes.WrongType)]
    [InlineData("«'NewChekout': true", Codes.MistypedKey)]
    [InlineData("'NewCheckout': {«'EnableFor': [{'Name': 'AlwaysOn'}]}", Codes.MistypedKey)]
    public async Task A_flag_that_stays_off_by_a_slip_is_a_warning(string flag, string code)
    {
        var settings = "{'FeatureManagement': {'Other': 'True', 'Unused': {'EnabledFor': [{'Name': 'Browser'}]}, " + flag + "}}";
        Expect(Asks, settings, "warning " + code);

        using var json = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(settings.Replace('\'', '"').Replace("«", "")));
        using var definitions = new ConfigurationFeatureDefinitionProvider(new ConfigurationBuilder().AddJsonStream(json).Build());
        var features = new FeatureManager(definitions);
        Assert.True(await features.IsEnabledAsync("Other"));
        Assert.False(await features.IsEnabledAsync("NewCheckout"));
    }

    [Fact]
    public void A_gate_asks_for_its_flags() =>
        Expect(Asks, "{'FeatureManagement': {«'Reprots': true, «'Export': true, 'NewCheckout': true}}", "warning " + Codes.MistypedKey);

    [Theory]
    [InlineData("", "{'FeatureManagement': {'A': {'EnabledFor': [{'Name': 'microsoft.timewindow'}, {'Name': «'Percentge'}]}}}")]
    [InlineData("", "{'feature_management': {'feature_flags': [{'id': 'A', 'conditions': {'client_filters': [{'name': «'Microsoft.Targetting'}]}}]}}")]
    [InlineData("config.GetSection(\"Flags\")", "{'Flags': {'A': {'EnabledFor': [{'Name': «'TimeWindwo'}]}}, 'FeatureManagement': {'A': 'yes'}}")]
    public void A_misspelt_built_in_filter_is_a_warning(string argument, string settings) =>
        Expect($"services.AddFeatureManagement({argument});", settings, "warning " + Codes.UnknownName);
}
