using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Files that another process has open, and state that cannot be saved. A folder in a file's place refuses every write.</summary>
public sealed class HeldFileTests : IDisposable
{
    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port).Write("a.yaml", "port: 1");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("a.yaml")]
    [InlineData("s.json")]
    [InlineData("out.json")]
    public async Task A_file_that_is_held_for_a_moment_is_waited_for(string name)
    {
        project.Data("a.yaml", "Schema=s.json", "OutputFile=out.json").Expect();
        project.Write("a.yaml", "port: 2");
        var held = Hold(name);
        var release = Task.Delay(700).ContinueWith(_ => held.Dispose(), TaskScheduler.Default);
        project.Expect();
        await release;
        Assert.Contains("2", File.ReadAllText(project.Folder["out.json"]));
    }

    [Theory]
    [InlineData("obj/debug/passed")]
    [InlineData("obj/debug/checked")]
    [InlineData("obj/debug/inputs.txt")]
    [InlineData("obj/debug/outputs.txt")]
    [InlineData("obj/shared/results")]
    public void State_that_cannot_be_saved_neither_fails_a_build_nor_hides_a_result(string name)
    {
        Directory.CreateDirectory(project.Folder[name]);
        project.Data("a.yaml", "Schema=s.json", "OutputFile=out.json").Expect();
        project.Write("a.yaml", "port: «x").Expect("error SBT3001");
    }

    [Fact]
    public void A_build_needs_no_state_folder()
    {
        (project.Properties["SchemaErrorLog"], project.Properties["TargetFrameworks"]) = ("log.sarif", "one;two");
        project.Write("obj", "a file").Data("a.yaml", "Schema=s.json").Expect();
        project.Write("a.yaml", "port: «x").Expect("error SBT3001");
    }

    [Fact]
    public void A_hand_over_that_is_not_saved_is_told_to_the_targets_in_every_build()
    {
        Directory.CreateDirectory(project.Folder["obj/debug/deferred"]);
        project.Data("a.yaml", "Schema=dotnet:type:Options");
        Assert.StartsWith("deferred\n", project.Expect().Log);
        Assert.StartsWith("deferred\n", project.Expect().Log);
    }

    [Fact]
    public void After_a_lost_hand_over_the_second_run_does_not_trust_the_old_one()
    {
        project.Data("a.yaml", "Schema=dotnet:type:Options").Expect();
        project.Items.RemoveAt(1);
        project.Properties["Assembly"] = "App.dll";
        project.Write("b.yaml", "port: x").Data("b.yaml", "Schema=s.json").Expect();
        project.Properties["Unsaved"] = "deferred";
        project.Write("b.yaml", "port: «x").Expect("error SBT3001");
    }

    [Fact]
    public void A_listing_gets_the_program_as_the_last_build_had_it()
    {
        (project.Properties["Assembly"], project.Properties["TargetMoniker"]) = ("App.dll", ".NETCoreApp,Version=v8.0");
        project.Add("Assembly", "Lib.dll").Expect();
        var program = new BuildState(project.Request, new RunRequest(project.Folder.Root, _ => default!)).LastProgram()!;
        Assert.Equal((project.Folder["App.dll"], ".NETCoreApp,Version=v8.0"), (program.Assembly, program.Framework));
        Assert.Equal([project.Folder["Lib.dll"]], program.References);
    }

    private FileStream Hold(string name) => new(project.Folder[name], FileMode.Open, FileAccess.Read, FileShare.None);
}
