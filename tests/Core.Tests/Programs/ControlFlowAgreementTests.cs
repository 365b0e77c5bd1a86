using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Tests.Runs;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Runs generated programs with the real binder. <c>FUZZ_ROUNDS</c> asks for more of them.</summary>
public sealed class ControlFlowAgreementTests(ITestOutputHelper output)
{
    private const int ProgramsPerAssembly = 100;
    private const int RunsOfEach = 200;

    [Fact]
    public void A_program_that_starts_gets_no_error_and_nearly_each_that_throws_gets_one()
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out var wanted) ? wanted : 200;
        var verdicts = Enumerable.Range(0, count / ProgramsPerAssembly).SelectMany(Compare).ToList();
        var (throwing, caught) = (verdicts.Count(one => one.Throws), verdicts.Count(one => one is { Throws: true, Error: not null }));
        var falseErrors = verdicts.FindAll(one => one is { Throws: false, Error: not null });
        var summary = $"{verdicts.Count} programs, {falseErrors.Count} false errors; {throwing} throw, of which {caught} get an error";
        output.WriteLine(summary);
        Assert.True(falseErrors.Count == 0, $"{summary}\n{string.Join('\n', falseErrors.OrderBy(one => one.Code.Length).Take(4))}");
        Assert.True(throwing > count / 5 && caught > throwing * 0.9, $"{summary}\n{string.Join('\n', verdicts.Where(one => one is { Throws: true, Error: null }).OrderBy(one => one.Code.Length).Take(4))}");
    }

    private static List<Verdict> Compare(int seed)
    {
        var generator = new ControlFlowGenerator(seed);
        var programs = Enumerable.Range(0, ProgramsPerAssembly).ToDictionary(n => $"P{n}x", n => generator.Program($"P{n}x"));
        var settings = programs.ToDictionary(program => program.Key, _ => generator.Settings());
        var json = JsonSerializer.Serialize(settings);
        var calls = string.Concat(programs.Keys.Select(name => $"{name}.Run(config);"));
        using var app = new ProgramProject(calls, ControlFlowGenerator.Shared + string.Concat(programs.Values), optimize: seed % 2 == 0);
        var errors = app.With("SchemaMaxErrors", "0").Settings(json).Build().Diagnostics.FindAll(found => found.Severity == Severity.Error);

        var assembly = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(File.ReadAllBytes(app.Assembly)));
        var config = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        assembly.GetType("Coin")!.GetField("Source")!.SetValue(null, new Random(seed));
        return
        [
            .. programs.Select(program => new Verdict(
                Throws(assembly.GetType(program.Key)!.GetMethod("Run")!, config),
                errors.Find(error => error.Message.StartsWith(program.Key, StringComparison.Ordinal))?.Message,
                $"{program.Value} {JsonSerializer.Serialize(settings[program.Key])}")),
        ];
    }

    /// <summary>Whether it throws for some tosses of the coin.</summary>
    private static bool Throws(MethodInfo run, IConfiguration config) =>
        Enumerable.Range(0, RunsOfEach).Any(_ => Record.Exception(() => run.Invoke(null, [config])) is not null);

    private sealed record Verdict(bool Throws, string? Error, string Code);
}
