namespace SchemaBuildTasks.Tests;

public sealed class CustomResolverTests
{
    private const string App = "CustomResolver/App";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sample_resolves_company_ids_and_notices_changes_to_its_schemas_and_its_resolver(bool outOfProcess)
    {
        using var samples = new Consumer();
        samples.CopySample("CustomResolver");
        Assert.Equal(1, Build().Has().Validated);
        Assert.True(Build().Has().WasSkipped);

        samples.Write("CustomResolver/company-schemas/common/port.json", """{"maximum": 1000}""");
        Build().Has("service.yaml(2,7): error SBT3005");

        var source = File.ReadAllText(samples["CustomResolver/Resolver/CompanyResolver.cs"]);
        samples.Write("CustomResolver/Resolver/CompanyResolver.cs", source.Replace("request.AskBuiltIn(", "throw new IOException("));
        var failed = Build();
        Assert.EndsWith("error SBT2106", Assert.Single(failed.Diagnostics));
        Assert.Contains("the resolver MyCompany.Schemas.CompanyResolver threw IOException", failed.Log);

        Outcome Build() => samples.Build(App, arguments: $"-p:SchemaRunOutOfProcess={outOfProcess}");
    }
}
