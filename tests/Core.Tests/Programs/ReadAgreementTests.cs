using System.Runtime.Loader;
using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Programs;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Runs generated programs with a provider that records what they read, and compares that with the analysis.</summary>
public sealed class ReadAgreementTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_binding_is_invented_and_nearly_all_are_found(int seed)
    {
        var generator = new ProgramGenerator(seed);
        for (var n = 0; n < 150; n++)
        {
            generator.AddBinding();
        }

        using var library = new CompiledCode(generator.Library, "Shared", optimize: seed % 2 == 0);
        using var code = new CompiledCode(generator.Program, library: library, optimize: seed % 2 == 0);

        var bindings = code.Analyse().Reads.Where(read => read is { Kind: ReadKind.Binding, Configuration: 0 });
        var found = bindings.Select(read => $"{read.Path}:Value{read.Type!.Name[1..]}").ToHashSet();
        var real = KeysReadBy(code, library);

        output.WriteLine($"{found.Count} of {real.Count} found");
        Assert.Empty(found.Except(real));
        Assert.True(real.Count > 100 && found.Count >= real.Count * 0.95, "Not found: " + string.Join(", ", real.Except(found)));
    }

    private static HashSet<string> KeysReadBy(CompiledCode code, CompiledCode library)
    {
        var context = new AssemblyLoadContext(null);
        context.LoadFromStream(new MemoryStream(File.ReadAllBytes(library.File)));
        var assembly = context.LoadFromStream(new MemoryStream(File.ReadAllBytes(code.File)));
        var recorder = new Recorder();
        assembly.GetType("Probe")!.GetField("Source")!.SetValue(null, recorder);

        // The program blocks on its tasks, which must not wait for the test's own thread.
        Task.Run(() => assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()])).Wait();
        return recorder.Keys;
    }

    private sealed class Recorder : ConfigurationProvider, IConfigurationSource
    {
        public HashSet<string> Keys { get; } = [];

        public IConfigurationProvider Build(IConfigurationBuilder builder) => this;

        public override bool TryGet(string key, out string? value)
        {
            value = key.Contains(":Value", StringComparison.Ordinal) ? "1" : null;
            Keys.UnionWith(value is null ? [] : [key]);
            return value is not null;
        }

        // The binder passes over a section with no children. The host's own sections have none.
        public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) =>
            parentPath is [.., >= '0' and <= '9'] or [.., ':', 'B'] ? earlierKeys.Append("child") : earlierKeys;
    }
}
