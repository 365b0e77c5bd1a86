using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>What makes a run of many files quick must not change what it says.</summary>
public sealed class ManyFilesTests
{
    [Fact]
    public void Each_file_keeps_its_own_mistakes_and_output_whatever_its_size()
    {
        using var project = new TestProject().Write("s.json", TestProject.Port);
        var random = new Random(1);
        var ports = Enumerable.Range(0, 60).ToList();
        foreach (var port in ports)
        {
            // Some are too large for the memory that a thread reuses, in bytes or in values.
            var padding = string.Join(',', Enumerable.Repeat(port, random.Next(3) == 0 ? random.Next(40_000) : random.Next(20)));
            project.Write($"{port}.json", $$"""{"pad": [{{padding}}], "port": {{(port % 2 == 0 ? port : $"\"p{port}\"")}}}""");
            project.Data($"{port}.json", "Schema=s.json", $"OutputFile=out/{port}.json");
        }

        var mistakes = project.Build().Diagnostics.ToDictionary(found => Path.GetFileName(found.Location.File));
        Assert.Equal(30, mistakes.Count);
        Assert.All(ports.Where(port => port % 2 == 1), port => Assert.Contains($"\"p{port}\"", mistakes[$"{port}.json"].Message));
        Assert.All(ports.Where(port => port % 2 == 0), port => Assert.Contains($"\"port\": {port}\n", File.ReadAllText(project.Folder[$"out/{port}.json"])));
    }

    [Fact]
    public void The_sample_that_preloads_types_is_valid() => Assert.Empty(Preloading.CheckSample().Diagnostics);
}
