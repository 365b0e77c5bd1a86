namespace SchemaBuildTasks.Tests;

public sealed class TemplateTests
{
    [Theory]
    [InlineData("web", "C#", 3)]
    [InlineData("blazor", "C#", 3)]
    [InlineData("web", "F#", 3)]
    [InlineData("console", "VB", 0)]
    public void A_new_project_builds_with_no_diagnostic(string template, string language, int wellKnownFiles)
    {
        using var consumer = new Consumer();
        Dotnet.Run(consumer.Root, "new", template, "--language", language, "--output", "Site", "--no-restore", "--no-update-check").Has();
        var project = Directory.GetFiles(consumer["Site"], "Site.*proj").Single();
        var ending = $"<ItemGroup>{Consumer.Reference}</ItemGroup></Project>";
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", ending, StringComparison.Ordinal));
        Assert.Equal(wellKnownFiles, consumer.Build("Site").Has().Validated);
    }
}
