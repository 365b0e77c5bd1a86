using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using static SchemaBuildTasks.Tests.Resolution.RemoteProject;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class CustomResolverTests : IDisposable
{
    private static readonly Location Item = Location.StartOf("App.csproj");
    private static readonly string ThisAssembly = typeof(CustomResolverTests).Assembly.Location;

    private readonly RemoteProject project = new();
    private readonly List<Input> inputs = [];

    private ScratchFolder Folder => project.Folder;

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_resolver_brings_its_dependencies_and_shares_this_library()
    {
        var path = ResolverAssembly.Write(Folder, Port);
        File.Copy(typeof(ISchemaResolver).Assembly.Location, Folder["SchemaBuildTasks.Core.dll"]);
        var resolver = Load(path);
        Assert.Equal(["Resolver.dll", "Resolver.deps.json", "Texts.dll"], inputs.Select(input => Path.GetFileName(input.Path)));
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Build(resolver).AssertChecked();
    }

    [Fact]
    public void A_rebuilt_resolver_is_picked_up_and_its_files_are_not_held()
    {
        var first = Load(ResolverAssembly.Write(Folder, "true"));
        Assert.Empty(Build(first).Diagnostics);
        File.Open(Folder["Resolver.dll"], FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
        ResolverAssembly.Write(Folder, Port);
        Assert.Contains(inputs, input => !input.IsUnchanged());
        Build(Load(Folder["Resolver.dll"])).AssertChecked();
        Assert.Empty(Build(first).Diagnostics);
    }

    [Fact]
    public void A_missing_dependency_is_named()
    {
        var path = ResolverAssembly.Write(Folder, Port);
        File.Delete(Folder["Texts.dll"]);
        Build(Load(path)).AssertOnly(Codes.ResolverFailed, "Acme.Resolver", "Texts", "EnableDynamicLoading");
    }

    [Fact]
    public void What_is_not_a_resolver_assembly_is_reported_at_the_item()
    {
        AssertRefused(Folder["Missing.dll"], "", Codes.MissingFile, "ProjectReference");
        AssertRefused(Folder.Write("Text.dll", "not an assembly"), "", Codes.ResolverFailed, "not a .NET assembly");
        AssertRefused(Folder.Write("Empty.dll", ""), "", Codes.ResolverFailed, "not a .NET assembly");
        AssertRefused(ResolverAssembly.Write(Folder, Port), "Acme.Other", Codes.ResolverFailed, "it has Acme.Resolver");
        AssertRefused(Folder["Texts.dll"], "", Codes.ResolverFailed, "has no class");
        Folder.Write("Resolver.deps.json", "{");
        AssertRefused(Folder["Resolver.dll"], "", Codes.ResolverFailed, "Resolver.dll");
    }

    [Theory]
    [InlineData("", "several resolvers")]
    [InlineData(nameof(FromOptions), "the constructor of the resolver")]
    [InlineData(nameof(Inline), "needs a public constructor")]
    public void A_resolver_that_cannot_be_made_is_reported_at_the_item(string type, string words) =>
        AssertRefused(ThisAssembly, type, Codes.ResolverFailed, words);

    [Fact]
    public void Options_reach_the_constructor_in_any_case()
    {
        var options = new Dictionary<string, string> { ["SCHEMA"] = Port };
        Build(CustomResolver.Load(ThisAssembly, typeof(FromOptions).FullName!, options, Item, inputs)).AssertChecked();
    }

    [Fact]
    public void What_a_resolver_throws_is_reported_at_the_reference()
    {
        const string Text = """{ "$ref": «"acme:port" }""";
        var resolver = Wrap(request => request.Uri == "acme:port" ? throw new InvalidOperationException("The registry\nis down.") : null);
        var outcome = Build(resolver, Uris.FromPath(Folder.Write("s.json", Text)));
        const string Thrown = @"InvalidOperationException: The registry\nis down";
        var only = outcome.AssertOnly(Codes.ResolverFailed, nameof(Inline), "acme:port", Thrown, "CustomResolverTests.cs:");
        new MarkedText(Text).AssertMarks([only]);
        Assert.True(outcome.IsVolatile);
    }

    [Fact]
    public void An_answer_is_trusted_by_the_next_build_only_when_it_names_its_inputs()
    {
        var path = Folder.Write("s.json", Port);
        Assert.True(Build(Answering(_ => { })).AssertChecked().IsVolatile);
        Assert.False(Build(Answering(request => request.DependsOnNoFile())).IsVolatile);
        var named = Build(Answering(request => request.DependsOn(path)));
        Assert.True(named is { IsVolatile: false, IsUpToDate: true });
        File.Delete(path);
        Assert.False(named.IsUpToDate);

        ISchemaResolver Answering(Action<SchemaRequest> name) => Wrap(request =>
        {
            name(request);
            return SchemaContent.FromDocument(Document.Load(path));
        });
    }

    [Fact]
    public void Declining_costs_incrementality_only_when_nothing_else_answers()
    {
        Assert.False(Build(Wrap(_ => null), Uris.FromPath(Folder.Write("s.json", Port))).AssertChecked().IsVolatile);
        var unknown = Build(Wrap(_ => null));
        unknown.AssertOnly(Codes.SchemaNotFound, nameof(Inline) + " does not know it");
        Assert.True(unknown.IsVolatile);
    }

    [Fact]
    public void A_resolver_can_delegate_to_files()
    {
        Folder.Write("s.json", """{ "$ref": "part.json" }""");
        Folder.Write("part.json", Port);
        var outcome = Build(Alias(Folder["s.json"])).AssertChecked();
        Assert.True(outcome is { IsVolatile: false, IsUpToDate: true });
        File.Delete(Folder["s.json"]);
        Assert.False(outcome.IsUpToDate);
        Build(Alias(Folder["s.json"])).AssertOnly(Codes.SchemaNotFound, Folder["s.json"], "no such file");
    }

    [Fact]
    public void A_delegated_download_obeys_the_prefixes_and_the_lock()
    {
        project.Server.Serve("/part.json", Port);
        var url = project.Server.Serve("/s.json", """{ "$ref": "part.json" }""");
        project.Build("acme:port", options => options.LockedMode = true, new() { Resolvers = { Alias(url) } }).AssertOnly(Codes.NotInLock);
        Assert.True(Build(Alias(url)).AssertChecked() is { IsVolatile: false, IsUpToDate: true });
        Assert.Contains(url, project.Lock);
        project.Prefixes = [];
        Build(Alias(url)).AssertOnly(Codes.SchemaNotFound, "<SchemaRemote");
    }

    private static CustomResolver Wrap(Func<SchemaRequest, SchemaContent?> resolve) => new(new Inline(resolve));

    private static CustomResolver Alias(string target) => Wrap(request => request.Uri == "acme:port" ? request.AskBuiltIn(target) : null);

    private ISchemaResolver Load(string path, string type = "") => CustomResolver.Load(path, type, new Dictionary<string, string>(), Item, inputs);

    private Outcome Build(ISchemaResolver resolver, string uri = "acme:port") => project.Build(uri, options: new() { Resolvers = { resolver } });

    private void AssertRefused(string path, string type, string code, string words)
    {
        var found = Assert.Throws<DiagnosticException>(() => Load(path, type)).Diagnostic;
        Assert.Equal((code, Item), (found.Code, found.Location));
        Assert.Contains(words, found.Message);
    }

    public sealed class FromOptions(IReadOnlyDictionary<string, string> options) : ISchemaResolver
    {
        private readonly string schema = options["Schema"];

        public SchemaContent? Resolve(SchemaRequest request) => SchemaContent.FromText(schema, request.Uri);
    }

    public sealed class Inline(Func<SchemaRequest, SchemaContent?> resolve) : ISchemaResolver
    {
        public SchemaContent? Resolve(SchemaRequest request) => resolve(request);
    }
}
