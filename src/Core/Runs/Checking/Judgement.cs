using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>One check of one file against a usable schema, or of a MON file against its own types: replayed if it can be, else made.</summary>
internal sealed class Judgement
{
    private readonly RunContext run;
    private readonly SchemaSet schemas;
    private readonly Check check;
    private readonly DataContent content;
    private readonly SchemaName? name;
    private readonly long schemaFingerprint;
    private readonly bool isConfiguration;
    private readonly Dictionary<string, byte[]?>? neighbours;

    public Judgement(RunContext run, SchemaSet schemas, Check check, DataContent content, SchemaName? name, long schemaFingerprint)
    {
        (this.run, this.schemas, this.check, this.content, this.name, this.schemaFingerprint) = (run, schemas, check, content, name, schemaFingerprint);
        isConfiguration = check.IsConfiguration && name is { IsMetaSchema: false, MonFile: null };
        var switches = (check.AssertFormats ? 1 : 0) + (isConfiguration ? 2 : 0) + (check.IsDeclared ? 4 : 0) + (8L * run.Settings.MaxErrors);
        Key = ContentHash.Of(string.Join('\n', content.Path, name?.Key.Namespace, name?.Key.Fragment, check.Dialect.Name, check.Section, check.Supplied));
        Key = ContentHash.Combine(ContentHash.Combine(ContentHash.Combine(Key, switches), schemaFingerprint), content.Fingerprint(check.Format));
        foreach (var path in isConfiguration ? ConfigurationLayers.Neighbours(content.Path) : [])
        {
            (neighbours ??= [])[path] = ReadNeighbour(path, out var hash);
            Key = ContentHash.Combine(Key, hash);
        }
    }

    /// <summary>A hash of all that the verdict depends on.</summary>
    public long Key { get; }

    public ValidationResult? Replay()
    {
        using var earlier = run.Memory.Recall(Key);
        if (earlier is null)
        {
            return null;
        }

        var verdict = new ValidationResult { Omitted = earlier.ReadInt32(), OmitsErrors = earlier.ReadBoolean() };
        verdict.Diagnostics.AddRange(StoredDiagnostics.Read(earlier));
        return verdict;
    }

    public ValidationResult Make()
    {
        var document = content.Parse(check.Format, isConfiguration);
        var schema = document.Count == 0 || name is null ? null : schemas.Get(name, check.Dialect, toValidate: true);
        var verdict = schema is null ? new ValidationResult() : Validate(document, schema);
        verdict.Diagnostics.InsertRange(0, document.Diagnostics);

        // A schema that changed after it was recalled is not the one that the key names.
        var isStale = schema is not null && schema.Fingerprint != schemaFingerprint;
        run.Inputs.MarkIncomplete(when: isStale);
        if (!verdict.WasStopped && !isStale)
        {
            run.Memory.Keep(Key, writer =>
            {
                writer.Write(verdict.Omitted);
                writer.Write(verdict.OmitsErrors);
                StoredDiagnostics.Write(writer, verdict.Diagnostics);
            });
        }

        return verdict;
    }

    /// <summary>The valid data as JSON. Several documents or lines make an array, and a MON type fills in its defaults.</summary>
    public byte[] ToJson()
    {
        var type = name?.MonFile is null ? null : schemas.Get(name, check.Dialect, toValidate: true)!.MonType;
        var roots = content.Parse(check.Format, isConfiguration).Roots.Select(root => JsonWriter.Write(type?.WithDefaults(root).Root ?? root, indented: true)).ToList();
        if (roots.Count == 1 && check.Format != DataFormat.JsonLines)
        {
            return roots[0];
        }

        var array = new MemoryStream();
        array.Write("[\n"u8);
        for (var i = 0; i < roots.Count; i++)
        {
            array.Write(roots[i].AsSpan().TrimEnd((byte)'\n'));
            array.Write(i + 1 < roots.Count ? ",\n"u8 : "\n"u8);
        }

        array.Write("]\n"u8);
        return array.ToArray();
    }

    private ValidationResult Validate(Document document, KnownSchema schema)
    {
        var verdict = new ValidationResult();
        if (!schema.IsUsable)
        {
            // It was recalled as sound, and has changed since.
            schema.Diagnostics.ForEach(verdict.Stop);
            return verdict;
        }

        if (schema.MonType is { } type)
        {
            verdict.Diagnostics.AddRange(document.Roots.SelectMany(type.Validate));
            return verdict;
        }

        // A meta-schema's formats would hold a schema to more than its draft does.
        var options = new ValidationOptions { AssertFormats = check.AssertFormats && !name!.IsMetaSchema, MostDiagnostics = run.Settings.MaxErrors, Cancellation = run.Host.Cancellation };
        return isConfiguration ? ValidateConfiguration(schema.Schema!, document, options) : Validator.Validate(schema.Schema!, document, options);
    }

    private ValidationResult ValidateConfiguration(ResolvedSchema schema, Document document, ValidationOptions options) => ConfigurationCheck.Run(
        schema,
        document,
        new ConfigurationOptions { Section = check.Section, Supplied = Setup.Split(check.Supplied), AppliesRequired = check.IsDeclared },
        path => neighbours?.GetValueOrDefault(path),
        options);

    private byte[]? ReadNeighbour(string path, out long hash)
    {
        try
        {
            var bytes = run.Read(path, out var input);
            hash = input.Hash;
            return bytes;
        }
        catch (DiagnosticException)
        {
            // Its own check reports that.
            hash = 0;
            return null;
        }
    }
}
