using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>What is made from sound sources: bundles, the class of embedded schemas, and the folder to pack.</summary>
internal sealed class SourceOutputs(RunContext run, Plan plan, Chain chain, OutputSet outputs, KnownSchema sources)
{
    public void OfferAll()
    {
        var bundled = sources.UsesTypes ? [] : plan.Sources.FindAll(source => source.OutputFile is not null);
        foreach (var source in bundled)
        {
            Offer(source.OutputFile!, [source], product => product.Add(source.OutputFile!, Bundle.Write(Resolve(source.Path, source))));
        }

        if (run.Request.IsAfterCompiler)
        {
            return;
        }

        if (plan.Sources.FindAll(source => source.Embed) is [_, ..] embedded)
        {
            var space = run.Request.Settings["RootNamespace"];
            Offer("embed " + space, embedded, product => product.Add(Path.Combine(run.Request.StateFolder, "EmbeddedSchemas.g.cs"), EmbeddedClass.Write(space, Expand(embedded), run)));
        }

        if (plan.Sources.FindAll(source => source.Pack) is [_, ..] packed)
        {
            Offer("pack", packed, product => new PackageWriter(run, plan, chain.Registry.Index, product).Write(Expand(packed), packed.FindAll(source => source.BaseUri.Length > 0)));
        }
    }

    private void Offer(string what, List<Source> from, Action<Product> make)
    {
        var text = string.Join('\n', from.SelectMany(source => source.Files.Append(source.Path)).Append(what).Append(run.Request.StateFolder));
        try
        {
            outputs.Offer(ContentHash.Combine(ContentHash.Combine(chain.Signature, sources.Fingerprint), ContentHash.Of(text)), from[0].Item, make);
        }
        catch (DiagnosticException failure)
        {
            outputs.Diagnostics.Add(failure.Diagnostic.Location == SchemaLinker.Unplaced ? failure.Diagnostic.At(run.Host.Locate(from[0].Item)) : failure.Diagnostic);
        }
    }

    /// <summary>Each schema of these files and folders.</summary>
    private List<SourceSchema> Expand(List<Source> listed) =>
    [
        .. from source in listed
           where source.BaseUri.Length == 0
           from path in Directory.Exists(source.Path) ? chain.Registry.Index.FilesIn(source.Path) : [source.Path]
           select new SourceSchema(path, source, Resolve(path, source)),
    ];

    private ResolvedSchema Resolve(string path, Source source) => chain.Registry.Resolve(SchemaKey.FromFile(path), "", source.Dialect);
}

/// <summary>One schema file of a source.</summary>
internal sealed record SourceSchema(string Path, Source Source, ResolvedSchema Schema);
