using System.Reflection.PortableExecutable;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Whatever the assemblies hold, the analysis ends and blames nobody.</summary>
public sealed class AnalysisLimitTests
{
    private const string Helpers = ProgramProject.Smtp + """
        public static class Setup
        {
            static readonly string Prefix = "App:";
            public static async Task Add<T>(IServiceCollection s, IConfiguration c, string name) where T : class
            {
                await Task.Yield();
                s.AddOptions<T>().Bind(c.GetSection(Prefix + name)).ValidateDataAnnotations();
                foreach (var child in c.GetSection("All").GetChildren()) { try { child.Get<List<T>>(); } catch (Exception) { } }
                s.AddSingleton<Reader>();
            }
        }
        public class Reader(IConfiguration c) { public int Port => int.Parse(c[$"{nameof(Reader)}:Port"]); }
        """;

    private const string Calls = """await Setup.Add<Smtp>(services, config, "Mail");""";

    [Fact]
    public void Endless_generic_recursion_ends()
    {
        using var app = new ProgramProject("Loop<Smtp>.Run(config);", ProgramProject.Smtp + """
            static class Loop<T> { public static void Run(IConfiguration c) { c.Get<T>(); Loop<List<T>>.Run(c.GetSection("A")); Loop<T[]>.Run(c); } }
            """);
        app.Settings("""{"Port": «"x"}""").Expect("error SBT3001");
    }

    [Fact]
    public void An_iterator_that_makes_copies_of_itself_does_not_spend_the_budget()
    {
        using var app = new ProgramProject("""Console.Write(Ports.Of(config).Sum() + config.GetValue<int>("Port"));""", """
            static class Ports { public static IEnumerable<int> Of(IConfiguration c) { yield return c.GetValue<int>("Other"); } }
            """);
        app.Settings("""{"Port": «"x"}""").Expect("error SBT3001");
    }

    [Fact]
    public void A_huge_call_graph_is_given_up_with_a_warning_and_the_other_reads_stand()
    {
        var methods = Enumerable.Range(0, 40)
            .Select(i => $"public static void M{i}(IConfiguration c) {{ M{i + 1}(c.GetSection(\"a\")); M{i + 1}(c.GetSection(\"b\")); }}");
        using var app = new ProgramProject(
            """config.GetValue<int>("Port"); Deep.M0(config); config.GetValue<int>("Later");""", $"static class Deep {{ {string.Concat(methods)} static void M40(IConfiguration c) {{ }} }}");
        app.Settings("""{"Port": «"x", "Later": «"x"}""").Expect("warning SBT4012", "error SBT3001", "error SBT3001");
        Assert.Contains("following Deep.M0 takes more steps than the limit", app.With("Mode", "List").Build().Log);
    }

    [Fact]
    public void A_costly_package_spends_only_its_own_steps()
    {
        var methods = Enumerable.Range(0, 40)
            .Select(i => $"public static void M{i}(IConfiguration c) {{ M{i + 1}(c.GetSection(\"a\")); M{i + 1}(c.GetSection(\"b\")); }}");
        using var package = new CompiledCode(
            $"public static class Deep {{ {string.Concat(methods)} static void M40(IConfiguration c) {{ }} }}", "Costly");
        using var app = new ProgramProject("""Deep.M0(config); Deep.M1(config); config.GetValue<int>("Port");""", "", package);
        app.With("PackageRoot", Path.GetDirectoryName(package.File)!).Settings("""{"Port": «"x"}""").Expect("error SBT3001");
        Assert.Contains(" in Costly", app.With("Mode", "List").Build().Log);
    }

    [Fact]
    public void An_assembly_that_is_locked_is_no_pass()
    {
        using var library = new CompiledCode(Helpers, "Shared");
        using var app = new ProgramProject(Calls, "", library).Settings("""{"App": {"Mail": {"Host": "h", "Port": 0}}}""");
        using (File.Open(library.File, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Contains("not checked against the code", app.Expect("warning SBT1005").Text);
        }

        Assert.Equal("SBT3005", Assert.Single(app.Build().Diagnostics).Code);
    }

    [Fact]
    public void A_stored_model_that_is_damaged_or_stale_is_made_again()
    {
        using var library = new CompiledCode(Helpers, "Shared");
        using var app = new ProgramProject(Calls, "", library).Settings("""{"App": {"Mail": {"Host": "h", "Port": «0}}}""");
        app.Expect("error SBT3005");
        Assert.Equal("Bindings: up to date", app.Expect("error SBT3005").Log);

        var stored = File.ReadAllBytes(app.Project.Folder["obj/shared/results"]);
        stored[stored.Length / 2] ^= 1;
        File.WriteAllBytes(app.Project.Folder["obj/shared/results"], stored);
        Assert.Contains("reads found", app.Expect("error SBT3005").Log);

        using var changed = new CompiledCode(Helpers.Replace("Range(1,", "Range(0,"), "Shared");
        File.Copy(changed.File, library.File, overwrite: true);
        Assert.Empty(app.Build().Diagnostics);
    }

    [Fact]
    public void A_reference_only_assembly_binds_nothing()
    {
        using var library = new CompiledCode(Helpers, "Shared", referenceOnly: true);
        using var app = new ProgramProject(Calls + """config.GetValue<int>("Canary");""", "", library);
        app.Settings("""{"App": {"Mail": {"Port": "x"}}, "Canary": «"x"}""").Expect("error SBT3001");
    }

    [Fact]
    public void A_damaged_assembly_is_no_fault_and_is_not_left_open()
    {
        using var library = new CompiledCode(Helpers, "Shared");
        using var app = new ProgramProject(Calls, "", library).With("AppSettingsSchemaFile", "s.json");
        app.Settings("""{"App": {"Mail": {"Host": "h", "Port": «0}}, "All": {"a": [{"Port": 1}]}}""").Expect("error SBT3005");

        var sound = File.ReadAllBytes(library.File);
        var headers = new PEHeaders(new MemoryStream(sound));
        var (start, end) = (headers.CorHeaderStartOffset, headers.MetadataStartOffset + headers.MetadataSize);
        var random = new Random(5);
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out var wanted) ? wanted : 200;
        for (var round = 0; round < rounds; round++)
        {
            var bytes = (byte[])sound.Clone();
            for (var count = random.Next(1, 6); count > 0; count--)
            {
                bytes[random.Next(start, end)] = (byte)random.Next(256);
            }

            File.WriteAllBytes(library.File, round % 50 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            File.SetLastWriteTimeUtc(library.File, DateTime.UnixEpoch.AddDays(round + 1));
            var built = app.Build();
            Assert.True(
                built.Diagnostics.TrueForAll(found => found.Code is [_, _, _, '3', ..] or "SBT4012"), $"round {round}: {built.Text}");
        }

        using var exclusive = File.Open(library.File, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
    }
}
