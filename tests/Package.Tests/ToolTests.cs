namespace SchemaBuildTasks.Tests;

public sealed class ToolTests
{
    [Fact]
    public void The_installed_tool_checks_what_git_does_not_ignore()
    {
        using var repository = new Consumer();
        string[] package = ["SchemaBuildTasks.Cli", "--source", Product.Feed, "--version", Product.Version];
        var installed = Dotnet.Run(repository.Root, ["tool", "install", .. package, "--tool-path", "obj/tool"]);
        Assert.True(installed.Succeeded, installed.Log);

        repository.Write(".gitignore", "*.local.json\n");
        repository.Write("s.json", Consumer.PortSchema);
        foreach (var name in (string[])["new.json", "ignored.local.json", "committed.local.json"])
        {
            repository.Write(name, """{"port": "x", "$schema": "s.json"}""");
        }

        Assert.True(Dotnet.Start("git", repository.Root, "init").Succeeded);
        Assert.True(Dotnet.Start("git", repository.Root, "add", "-f", "committed.local.json").Succeeded);
        var check = Dotnet.Start(repository["obj/tool/dotnet-schemas"], repository.Root, "check");
        check.Has("new.json(1,10): error SBT3001", "committed.local.json(1,10): error SBT3001");
    }
}
