using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class TypeSchemaTests
{
    private const string Smtp = """
        namespace App;
        public enum Security { None, StartTls }
        public class SmtpOptions {
            [Required] public string Host { get; set; }
            [Range(1, 65535)] public int Port { get; set; }
            public TimeSpan Timeout { get; set; }
            public Security Security { get; set; }
            [System.Text.Json.Serialization.JsonPropertyName("reply_to")] [EmailAddress] public string ReplyTo { get; set; }
            public List<SmtpOptions> Fallbacks { get; } = new();
            public class Retry { public int Times { get; set; } }
        }
        """;

    [Fact]
    public void An_options_class_is_a_schema()
    {
        using var code = new CompiledCode(Smtp);
        var report = Expect(code.Schemas, "App.SmtpOptions", """
            {"host": "h", "Port": «70000, "Timeout": «"30s", "Security": "starttls",
             "Fallbacks": [{"Host": "b", "Port": "25", "Timeout": "00:00:30", "Security": «"Ssl"}, «{"Port": 1}]}
            """);
        Assert.Equal("""
            SBT3005: Port: expected an integer from 1 to 65535, found the number 70000 (dotnet:type:App.SmtpOptions)
            SBT3008: Timeout: expected a duration such as 00:00:30, or 1.12:00:00 for a day and a half, found the string "30s" (dotnet:type:App.SmtpOptions)
            SBT3004: Fallbacks[0].Security: expected "None" or "StartTls", found the string "Ssl" (dotnet:type:App.SmtpOptions)
            SBT3002: Fallbacks[1]: missing the required property "Host" (dotnet:type:App.SmtpOptions)
            """.ReplaceLineEndings("\n"), report);
    }

    [Fact]
    public void What_the_binder_passes_over_is_a_warning()
    {
        using var code = new CompiledCode(Smtp);
        var report = Expect(code.Schemas, "App.SmtpOptions", """{"Host": "h", «"Timeouts": 1, "Fallbacks": «"b", "Other": 1}""", Severity.Warning);
        Assert.Contains("did you mean \"Timeout\"", report);
    }

    [Fact]
    public void Another_property_is_not_taken_for_a_slip_of_a_missing_one()
    {
        using var code = new CompiledCode("class O { [Required] public string Host { get; set; } public string Post { get; set; } }");
        Assert.DoesNotContain("meant", Expect(code.Schemas, "O", """«{"Post": "p"}"""));
    }

    [Theory]
    [InlineData("[Required] public string A { get; set; }", true)]
    [InlineData("[Required] public string A { get; set; } = null!;", true)]
    [InlineData("[Required] public string A { get; init; } = string.Empty; public string B { get; set; } = \"b\";", true)]
    [InlineData("[Required] public int? A { get; set; } = default;", true)]
    [InlineData("string a; [Required] public string A { get { return a; } set { a = value; } } public void Reset() => a = \"a\";", true)]
    [InlineData("public O(int a) { A = a; } public int A { get; }", true)]
    [InlineData("public O(int a = 1) { A = a; } public int A { get; }", false)]
    [InlineData("public required string A { get; set; }", false)]
    [InlineData("[Required] public int A { get; set; }", false)]
    [InlineData("[Required] public string A { get; set; } = \"a\";", false)]
    [InlineData("[Required(AllowEmptyStrings = true)] public string A { get; set; } = \"\";", false)]
    [InlineData("[Required] public List<int> A { get; set; } = [];", false)]
    [InlineData("[Required] public string A { get; set; } public O() { Reset(); } void Reset() { A = \"a\"; }", false)]
    [InlineData("[Required] public string A { get; set; } public O() { D.Apply(this); } class D { public static void Apply(object o) { } }", false)]
    [InlineData("[Required] public string A { get; set; } public string B { get => A; set => A = value; }", false)]
    [InlineData("[Required] public string A { get => field ?? \"a\"; set; }", false)]
    public void A_property_is_required_unless_the_class_fills_it(string members, bool isRequired)
    {
        foreach (var optimize in (bool[])[false, true])
        {
            using var code = new CompiledCode($"public class O {{ {members} }}", optimize: optimize);
            Expect(code.Schemas, "O", isRequired ? "«{}" : "{}");
        }
    }

    [Theory]
    [InlineData("""
        class I { [Required] public string A { get; set; } }
        class O { public I B { get; } = new(); public I C { get; set; } = new() { A = "a" }; }
        """, """{«"B": {"x": 1}, "C": {"x": 1}}""")]
    [InlineData("""
        class B<T> { public virtual T A { get; set; } [Required] public string C { get; set; } }
        class O : B<int> { [Range(1, 2)] public override int A { get; set; } public O() { C = "c"; } }
        """, """{"A": «3}""")]
    [InlineData("record O(int A, [property: Range(1, 2)] int B = 1, [Range(1, 2)] int C = 1);", """{"a": «"x", "b": «3, "c": 3}""")]
    [InlineData("""
        class O
        {
            [ConfigurationKeyName("max_size")] public byte A { get; set; }
            [ConfigurationKeyName("x:y")] public int B { get; set; }
        }
        """, """{"MAX_SIZE": «256, "X": {"Y": «"b"}}""")]
    [InlineData("class O { public Dictionary<DayOfWeek, int?[]> A { get; set; } }", """{"A": {"monday": [1, null, "", «"x"], «"Mon": [1]}}""")]
    [InlineData("[Flags] enum F { R = 1, W = 2 } class O { public F[] A { get; set; } }", """{"A": ["r, W", 3, «"R W"]}""")]
    [InlineData("class O : List<O> { }", """{"A": [[«1]]}""", Severity.Warning)]
    [InlineData("""
        class G<T> { public G<List<T>> A { get; set; } public G<T[]> B { get; set; } public int N { get; set; } }
        class O : G<int> { }
        """, """{"A": {"B": {"N": «"x"}}}""")]
    [InlineData("""
        [TypeConverter(typeof(TypeConverter))] class C { public int N { get; set; } }
        class O { public C A { get; set; } public IDisposable B { get; set; } }
        """, """{"A": "1x2", "B": 1}""")]
    [InlineData("class O { [Range(1, 5)] public int A { get; set => field = Math.Clamp(value, 1, 5); } }", """{"A": 9}""")]
    [InlineData("""
        class O
        {
            [AllowedValues("dev")] public string A { get; set; }
            [RegularExpression("a|ab")] public string B { get; set; }
            [Required] public string C { get; set; }
        }
        """, """{"A": «"DEV", "B": «"ab", "C": «" "}""")]
    [InlineData("""
        class O
        {
            [Range(typeof(TimeSpan), "00:00:01", "00:01:00")] public TimeSpan A { get; set; }
            [Url] public string B { get; set; }
            [MinLength(2)] public int[] C { get; set; }
        }
        """, """{"A": «30, "B": «"a.org", "C": «[1]}""")]
    [InlineData("class O { [Required(AllowEmptyStrings = true)] public string A { get; set; } public int[] B { get; } = []; }", """{"A": null, "B": ["x"]}""")]
    [InlineData("record O(TimeOnly A);", """{"A": null}""")]
    [InlineData("class E { public const string JsonSchema = \"{\\\"maximum\\\": 3}\"; } class O { public E A { get; set; } }", """{"A": «4}""")]
    public void Types_are_read_as_the_binder_reads_them(string source, string file, Severity severity = Severity.Error)
    {
        using var code = new CompiledCode(source);
        Expect(code.Schemas, "O", file, severity);
    }

    [Theory]
    [InlineData(DataFormat.Json, """{"host": "h", "port": «"25", "reply_to": «"a", "security": "startTls", "fallbacks": null}""")]
    [InlineData(DataFormat.Yaml, "Host: h\ntimeout: «30s\nfallbacks:\n- «port: 1")]
    public void A_derived_schema_suits_plain_data(DataFormat format, string file)
    {
        using var code = new CompiledCode(Smtp);
        var marked = new MarkedText(file);
        marked.AssertMarks(Resolve(code.Schemas, "App.SmtpOptions").Validate(Document.Parse(marked.Text, format)));
    }

    [Fact]
    public void Types_of_references_are_found_and_only_the_assemblies_read_are_inputs()
    {
        using var library = new CompiledCode(Smtp.Replace("namespace App", "namespace Mail"), "Mail");
        using var code = new CompiledCode("class O : Mail.SmtpOptions { }", library: library);
        Expect(code.Schemas, "O", """«{"Port": «0}""");
        Expect(new TypeSchemas(code.File + ".absent", code.References), "Mail.SmtpOptions+Retry", """{"Times": «"x"}""");

        var inputs = Resolve(code.Schemas, "O").Resolved.Closure.Requests.SelectMany(request => request.Inputs).Select(input => input.Path).ToList();
        var own = inputs.Where(path => !path.Contains("System.") && !path.EndsWith("Configuration.Json.dll", StringComparison.Ordinal));
        Assert.Equal([code.File, library.File], own);
        File.Open(library.File, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }

    [Fact]
    public void A_reference_assembly_does_not_show_what_a_class_fills()
    {
        using var code = new CompiledCode(Smtp, referenceOnly: true);
        Expect(code.Schemas, "App.SmtpOptions", """{"Port": «0, "Fallbacks": [{"Timeout": «"x"}]}""");
    }

    [Theory]
    [InlineData("App.SmptOptions", "SBT2201", "did you mean \"App.SmtpOptions\"")]
    [InlineData("SmtpOptions", "SBT2201", "did you mean \"App.SmtpOptions\"")]
    [InlineData("App.Keys", "SBT2201", "static class")]
    [InlineData("App.Broken", "SBT2004", "App.Broken.JsonSchema is not valid JSON")]
    public void A_type_with_no_schema_is_an_error(string name, string code, string says)
    {
        using var compiled = new CompiledCode(Smtp + "static class Keys { } class Broken { public const string JsonSchema = \"{\"; }");
        var problem = Assert.Single(Resolve(compiled.Schemas, name).Diagnostics);
        Assert.Equal(code, problem.Code);
        Assert.Contains(says, problem.Message);
    }

    [Fact]
    public void A_damaged_assembly_is_never_an_exception()
    {
        using var code = new CompiledCode(Smtp);
        var (original, random, failures) = (File.ReadAllBytes(code.File), new Random(1), 0);
        for (var n = 0; n < 1000; n++)
        {
            var bytes = (byte[])original.Clone();
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 2), 2));
            File.WriteAllBytes(code.File, bytes);
            failures += Resolve(new TypeSchemas(code.File, []), "App.SmtpOptions").Diagnostics.Count;
        }

        Assert.InRange(failures, 1, 999);
    }

    private static Schema Resolve(TypeSchemas schemas, string type) =>
        new SchemaRegistry(new SchemaRegistryOptions { Resolvers = { schemas } }).Resolve(SchemaKey.Parse(TypeSchemas.Prefix + type));

    private static string Expect(TypeSchemas schemas, string type, string file, Severity severity = Severity.Error)
    {
        using var project = new ConfiguredFolder { Resolver = schemas, SchemaUri = TypeSchemas.Prefix + type };
        return project.With(file).Expect(severity);
    }
}
