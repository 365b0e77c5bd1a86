namespace SchemaBuildTasks.Tests;

public sealed class ToolTests
{
    [Fact]
    public void The_installed_tool_checks_what_git_does_not_ignore()
    {
        using var repository = new Consumer();
        var installed = Dotnet.Run(repository.Root, "tool", "install", "SchemaBuildTasks.Cli", "--tool-path", "obj/tool", "--source", Product.Feed, "--version", Product.Version);
        Assert.True(installed.Succeeded, installed.Log);

        repository.Write(".gitignore", "*.local.json\n");
        repository.Write("s.json", Consumer.PortSchema);
        foreach (var name in (string[])["new.json", "ignored.local.json", "committed.local.json"])
        {
            repository.Write(name, """{"port": "x", "$schema": "s.json"}""");
        }

        Assert.True(Dotnet.Start("git", repository.Root, "init").Succeeded);
        Assert.True(Dotnet.Start("git", repository.Root, "add", "-f", "committed.local.json").Succeeded);
        Dotnet.Start(repository["obj/tool/dotnet-schemas"], repository.Root, "check").Has("new.json(1,10): error SBT3001", "committed.local.json(1,10): error SBT3001");
    }
}
