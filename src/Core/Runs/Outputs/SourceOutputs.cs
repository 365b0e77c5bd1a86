using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>What is made from sound sources: bundles, the class of embedded schemas, and the folder to pack.</summary>
internal sealed class SourceOutputs(RunRequest request, SchemaSet schemas, ResultCache cache)
{
    public List<Product> Products { get; } = [];

    public List<Diagnostic> Problems { get; } = [];

    private SchemaLoader Loader => schemas.Resolvers.Loader;

    public static SourceOutputs Make(RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs, ResultCache cache)
    {
        var outputs = new SourceOutputs(request, schemas, cache);
        if (plan.Sources.Count == 0 || schemas.Resolvers.IsBroken || schemas.Sources.Diagnostics.Exists(problem => problem.Severity == Severity.Error))
        {
            return outputs;
        }

        if (!schemas.Sources.UsesTypes)
        {
            plan.Sources.FindAll(source => source.OutputFile is not null).ForEach(outputs.AddBundle);
        }

        if (request is { State.Own: var folder, IsSecondRun: false })
        {
            outputs.AddClass(plan.Sources.FindAll(source => source.Embed), Path.Combine(folder, "EmbeddedSchemas.g.cs"));
            outputs.AddPackage(plan, inputs);
        }

        return outputs;
    }

    private void AddBundle(Source source) =>
        Add(source.OutputFile!, [source], product => product.Add(source.OutputFile!, Bundle.Write(Resolve(source.Path, source))));

    private void AddClass(List<Source> embedded, string path) =>
        Add("embed " + request.ClassNamespace, embedded, product => product.Add(path, EmbeddedClass.Write(Expand(embedded), request)));

    private void AddPackage(Plan plan, InputSet inputs)
    {
        var packed = plan.Sources.FindAll(source => source.Pack);
        var mirrors = packed.FindAll(source => source.BaseUri.Length > 0);
        Add("pack", packed, product => new PackageWriter(request, plan, Loader.Index, inputs, product).Write(Expand(packed), mirrors));
    }

    private void Add(string what, List<Source> from, Action<Product> make)
    {
        if (from is not [var first, ..])
        {
            return;
        }

        var text = string.Join('\n', from.SelectMany(source => source.Files.Append(source.Path)).Append(what).Append(request.State?.Own));
        var key = ContentHash.Combine([schemas.Resolvers.Signature, schemas.Sources.Fingerprint, ContentHash.Of(text)]);
        try
        {
            Products.Add(Product.RecallOrMake(cache, key, first.Declaration, make));
        }
        catch (DiagnosticException failure)
        {
            var problem = failure.Diagnostic;
            Problems.Add(problem.Location == SchemaLinker.Unplaced ? problem.At(first.Declaration()) : problem);
        }
    }

    /// <summary>Each schema of these files and folders.</summary>
    private List<SourceSchema> Expand(List<Source> listed) =>
    [
        .. from source in listed
           where source.BaseUri.Length == 0
           from path in Directory.Exists(source.Path) ? Loader.Index.FilesIn(source.Path) : [source.Path]
           select new SourceSchema(path, source, Resolve(path, source)),
    ];

    private ResolvedSchema Resolve(string path, Source source) => Loader.Resolve(SchemaKey.FromFile(path), "", source.Dialect);
}

/// <summary>One schema file of a source.</summary>
internal sealed record SourceSchema(string Path, Source Source, ResolvedSchema Schema);
