namespace SchemaBuildTasks.Tests.Runs;

public sealed class RunFuzzTests
{
    private const string Splinters = "{}[]\",:#$*&\\/\n\0%é-.0e9 ";

    private static readonly Dictionary<string, string> Files = new()
    {
        ["ids/s.json"] = """
            {"$id": "acme:s", "$defs": {"n": {"$anchor": "n", "type": "integer", "multipleOf": 0.5}}, "unevaluatedProperties": false, "required": ["port"],
             "properties": {"port": {"$ref": "#n"}, "tags": {"items": {"pattern": "^[a-z]+(-\\d+)?$"}, "uniqueItems": true},
                            "next": {"$ref": "../t.yaml#/oneOf/0"}}}
            """,
        ["t.yaml"] = "oneOf:\n  - {$ref: 'acme:s'}\n  - &x {const: 1, format: date}\nif: *x\n",
        ["a.json"] = """{"$schema": "ids/s.json#", "port": 1, "tags": ["a-1", "b"], "next": {"port": 2e0}}""",
        ["b.yaml"] = "# yaml-language-server: $schema=t.yaml\nport: &p 1\nnext: {port: *p}\n",
        ["c.toml"] = "#:schema acme:s\nport = 1\n[next]\nport = 0x10\n",
        ["d.mon"] = "{ T: #struct { port(Number) = 1 }, &n: { port: 2 }, \"$schema\": \"acme:s\", port: 1, next :: T = { ...*n } }",
        ["appsettings.json"] = """{"Logging": {"LogLevel": {"Default": "Warning"}}, "Kestrel:Endpoints:A:Url": "http://*:80"}""",
    };

    [Fact]
    public void Mutated_schemas_and_data_give_coded_lines_with_positions_and_never_a_fault()
    {
        var random = new Random(7);
        using var project = new TestProject().Add("SchemaSource", "ids", "Embed=true", "Pack=true").Add("SchemaSource", "t.yaml", "OutputFile=bin/t.json");
        project.Properties["SchemaErrorLog"] = "bin/log.sarif";
        Files.ToList().ForEach(file => project.Default(file.Key, file.Value));
        project.Data("d.mon", "OutputFile=bin/d.json").Expect().Counts(5);

        var codes = new HashSet<string>();
        for (var round = 0; round < int.Parse(Environment.GetEnvironmentVariable("SCHEMA_FUZZ_ROUNDS") ?? "600", null); round++)
        {
            var (name, text) = Files.ElementAt(random.Next(Files.Count));
            var mutated = Mutate(text, random);
            project.Folder.Write(name, mutated);
            foreach (var found in project.Build().Diagnostics)
            {
                Assert.True(found is { Code: not "SBT4999", Location: { Line: > 0, Column: > 0, File.Length: > 0 } }, $"{found} for {name}:\n{mutated}");
                codes.Add(found.Code[..4]);
            }

            project.Folder.Write(name, text);
        }

        Assert.Superset(new HashSet<string> { "SBT1", "SBT2", "SBT3" }, codes);
    }

    private static string Mutate(string text, Random random)
    {
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var (at, from) = (random.Next(text.Length), random.Next(text.Length));
            text = random.Next(3) switch
            {
                0 => text.Remove(at, Math.Min(random.Next(1, 4), text.Length - at)),
                1 => text.Insert(at, Splinters[random.Next(Splinters.Length)].ToString()),
                _ => text.Insert(at, text.Substring(from, Math.Min(random.Next(1, 12), text.Length - from))),
            };
        }

        return text;
    }
}
