using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Random edits to a tree of schemas and data. The model is a run that has no state.</summary>
public sealed class IncrementalModelTests
{
    private static readonly string[] Rules =
    [
        """{"properties": {"port": {"type": "integer"}}}""",
        """{"properties": {"port": {"type": "boolean"}}}""",
        "{}",
        """{"required": ["port"]}""",
    ];

    private static readonly string[] Data =
    [
        """{"port": 1234}""",
        """{"port": true}""",
        """{"port": "12"}""",
        """{"$schema": "../lib/x.json", "port": 1}""",
        "{oops",
    ];

    /// <summary>What each file may hold. With the first of each, the project is clean.</summary>
    private static readonly Dictionary<string, string[]> Contents = new()
    {
        ["s.json"] = ["""{"$ref": "lib/x.json"}""", """{"$ref": "lib/y.json"}""", """{"$ref": "acme:a"}""", """{"$ref": "vendor:m"}""", """{"type": 1}"""],
        ["lib/x.json"] = Rules,
        ["lib/y.json"] = [.. Rules, """{"$ref": "x.json"}"""],
        ["vendor/m.json"] = Rules,
        ["ids/one.json"] = ["""{"$id": "acme:a", "$ref": "../lib/x.json"}""", """{"$id": "acme:b"}""", """{"$id": "acme:a", "required": ["host"]}"""],
        ["ids/two.json"] = ["""{"$id": "acme:b"}""", """{"$id": "acme:a"}""", "oops"],
        ["data/a.json"] = Data,
        ["data/b.json"] = Data,
        ["globbed/c.json"] = Data,
        ["globbed/d.json"] = Data,
        ["found/e.json"] = Data,
        ["found/base.mon"] = ["{ &b: { port: 1234 }, T: #struct { port(Number) } }", "{ &b: { port: true }, T: #struct { port(Boolean) } }", "{ &c: 1 }"],
        ["main.mon"] = ["import { &b } from \"./found/base.mon\"\n{ ...*b }", "{ port: 1 }"],
        ["appsettings.json"] = ["""{"port": 1}""", "{}", """{"port": "x"}"""],
        ["appsettings.Production.json"] = ["{}", """{"port": true}"""],
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_every_edit_an_incremental_run_reports_what_a_fresh_one_does(int seed)
    {
        var random = new Random(seed);
        using var project = new TestProject();
        Restore(project);
        var clean = 0;
        for (var step = 0; step < 60; step++)
        {
            var edit = Edit(project, random);
            Declare(project, random.Next(10) == 0);
            var incremental = project.Build();
            var output = ReadOutput(project);

            (project.Properties["StateFolder"], project.Properties["SharedFolder"]) = ($"obj/fresh{step}", $"obj/fresh{step}");
            var fresh = project.Build();
            (project.Properties["StateFolder"], project.Properties["SharedFolder"]) = ("obj/debug", "obj/shared");
            var agree = fresh.Text == incremental.Text && output == ReadOutput(project);
            Assert.True(agree, $"Step {step}, {edit}:\n{incremental.Text}\nbut afresh:\n{fresh.Text}");
            Assert.DoesNotContain("SBT4999", fresh.Text);
            clean += PassStamp.Recall(project.Request) is null ? 0 : 1;
        }

        Assert.True(clean > 5, "Too few builds left a pass that could have gone stale.");
    }

    private static string? ReadOutput(TestProject project) => Read(project.Folder["bin/main.json"]);

    private static string? Read(string path) => File.Exists(path) ? File.ReadAllText(path) : null;

    private static void Restore(TestProject project)
    {
        foreach (var (name, texts) in Contents.Where(file => Read(project.Folder[file.Key]) != file.Value[0]))
        {
            project.Folder.Write(name, texts[0]);
        }
    }

    private static string Edit(TestProject project, Random random)
    {
        var (name, texts) = Contents.ElementAt(random.Next(Contents.Count));
        var (path, text) = (project.Folder[name], texts[random.Next(texts.Length)]);
        switch (random.Next(12))
        {
            case 0:
                File.Delete(path);
                return "deleting " + name;
            case 1 when File.Exists(path) && PickOtherPath() is { } other:
                File.Move(path, other, overwrite: true);
                return $"renaming {name} to {other}";
            case 2 when Directory.Exists(project.Folder["obj/debug"]):
                var state = random.GetItems([.. Directory.GetFiles(project.Folder["obj/debug"]).Order(), project.Folder["obj/shared/results"]], 1)[0];
                File.WriteAllBytes(state, [.. File.ReadAllBytes(state).Select((value, at) => at % 50 == 9 ? (byte)~value : value)]);
                return "damaging " + state;
            case 3 or 4 when File.Exists(path):
                var time = File.GetLastWriteTimeUtc(path);

                // A file that is left alone is known by its length and time only.
                File.SetLastWriteTimeUtc(project.Folder.Write(name, text), name.StartsWith("found/e", StringComparison.Ordinal) ? time.AddDays(-1) : time);
                return $"writing {text} to {name}, and keeping its time";
            case >= 8:
                Restore(project);
                return "switching back";
            default:
                project.Folder.Write(name, text);
                return $"writing {text} to {name}";
        }

        string? PickOtherPath()
        {
            var picked = project.Folder[Contents.Keys.ElementAt(random.Next(Contents.Count))];
            return picked == path ? null : picked;
        }
    }

    private static void Declare(TestProject project, bool differently)
    {
        project.Items.RemoveRange(1, project.Items.Count - 1);
        project.Add("SchemaSource", "ids").Add("SchemaSource", "vendor", "BaseUri=vendor:").Add("SchemaSource", "lib/y.json", "Files=globbed/*.json");
        project.Data("data/a.json", "Schema=s.json", differently ? "Severity=warning" : "Severity=error").Data("data/a.json", "Schema=found/base.mon#T");
        project.Data("data/b.json", differently ? "Schema=acme:b" : "Schema=acme:a").Data("main.mon", "Schema=s.json", "OutputFile=bin/main.json");
        project.Data("appsettings.Production.json", "Schema=s.json");
        foreach (var name in Contents.Keys.Where(name => File.Exists(project.Folder[name])))
        {
            project.Data(name, "DefaultItem=true");
        }
    }
}
