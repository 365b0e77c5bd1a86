namespace SchemaBuildTasks.Tests;

[Collection(nameof(SampleTests))]
public sealed class SampleTests
{
    [Fact]
    public void The_shop_builds_and_its_broken_files_fail_it()
    {
        using var samples = new Consumer();
        samples.CopySample("Shop");
        samples.Build("Shop").Has();
        var broken = samples.Build("Shop", arguments: "-p:Broken=true");
        broken.Has("order.json(4,36): error SBT3001", "order.json(4,80): error SBT3004", "deploy.yaml(4,3): error SBT3003");
    }

    [Fact]
    public void The_shops_settings_are_checked_against_its_code()
    {
        using var samples = new Consumer();
        samples.CopySample("Shop");
        samples.Write("Shop/appsettings.Staging.json", """{"Smtp": {"Timeout": "30s"}}""");
        samples.Build("Shop").Has("appsettings.Staging.json(1,22): error SBT3008");
    }

    [Fact]
    public void The_deployed_programs_build_and_their_broken_deployments_fail_them()
    {
        using var samples = new Consumer();
        samples.CopySample("Deployed");
        samples.Build("Deployed/Api").Has();
        samples.Build("Deployed/Worker").Has();
        samples.Build("Deployed/Api", arguments: "-p:Broken=true")
            .Has("api.yaml(10,17): error SBT3002", "api.yaml(13,23): warning SBT3031", "api.yaml(14,52): error SBT3005");
        samples.Build("Deployed/Worker", arguments: "-p:Broken=true")
            .Has("worker.env(1,1): warning SBT3034", "worker.env(2,18): error SBT3008");
    }

    [Fact]
    public void The_command_of_the_readme_still_validates_on_its_second_run()
    {
        // Both packs write the product's Release folders, so the tests' own must be done.
        Assert.True(Directory.Exists(Product.Feed));
        Dotnet.Run(Product.Repository, "build", "samples", "-tl:off").Has();
        var broken = Dotnet.Run(Product.Repository, "build", "samples", "-tl:off", "-p:Broken=true");
        Assert.False(broken.Succeeded, broken.Log);
        Assert.Contains("deploy.yaml(4,3): error SBT3003", broken.Diagnostics);
    }

    [Fact]
    public void The_MON_application_runs_on_its_configuration()
    {
        using var samples = new Consumer();
        samples.CopySample("MonApp");
        samples.Build("MonApp").Has();
        Assert.Equal("Paid: billing.example.com:443, 5 retries", samples.Start("MonApp"));
    }

    [Fact]
    public void The_librarys_schema_checks_the_application()
    {
        using var samples = new Consumer();
        samples.CopySample("Sharing");
        samples.Build("Sharing/App").Has();
        Assert.Equal("The library embeds rules:rate-limits", samples.Start("Sharing/App"));
        samples.Write("Sharing/App/rate-limits.json", """{"/": {"requests": 0, "per": "hour"}}""");
        samples.Build("Sharing/App").Has("rate-limits.json(1,20): error SBT3005");
    }
}
