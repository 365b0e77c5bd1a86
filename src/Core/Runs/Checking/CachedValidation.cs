using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>One check of one file against a usable schema, or of a MON file against its own types, and the key of its result.</summary>
internal sealed class CachedValidation
{
    private readonly RunRequest request;
    private readonly DataContent content;
    private readonly SchemaSet schemas;
    private readonly SchemaName? name;
    private readonly long schemaFingerprint;
    private readonly int mostDiagnostics;
    private readonly StreamPart? part;
    private readonly SettingsLayers? layers;

    public CachedValidation(
        RunRequest request, Assignment assignment, DataContent content, DataFiles files, SchemaSet schemas, int mostDiagnostics)
    {
        this.request = request;
        this.content = content;
        this.schemas = schemas;
        this.mostDiagnostics = mostDiagnostics;
        Check = assignment.Check;
        part = assignment.Choice?.Part;
        name = assignment.Choice?.Name;
        schemaFingerprint = assignment.Schema?.Fingerprint ?? 0;
        if (Check.IsConfiguration && name is { IsMetaSchema: false, MonFile: null })
        {
            layers = new SettingsLayers(LayerStack.Neighbours(content.Path), files);
        }

        var supplied = string.Join(';', Check.Item.Supplied);
        var schemaName = string.Join('\n', name?.Key.Namespace, name?.Key.Fragment, Check.Dialect.Name);
        var names = ContentHash.Of(string.Join('\n', content.Path, Check.Item.LinkedAs, schemaName, Check.Item.Section, supplied));
        var switches =
            (Check.AssertFormats ? 1 : 0) + (Check.IsDeclared ? 2 : 0) + (request.JudgesPlaceholders ? 4 : 0) + (8L * mostDiagnostics);
        Key = ContentHash.Combine(
            [names, switches, part?.Start ?? -1, schemaFingerprint, content.Fingerprint(Check.Format), layers?.Fingerprint ?? 0]);
    }

    public Check Check { get; }

    /// <summary>A hash of all that the result depends on.</summary>
    public long Key { get; }

    private Document Document => content.Parse(Check.Format, asConfiguration: layers is not null);

    public ValidationResult? Recall(ResultCache cache)
    {
        using var earlier = cache.Recall(Key);
        return earlier is null ? null : StoredDiagnostics.ReadResult(earlier);
    }

    /// <summary>Null when the result depends on what the code does, and the program is yet to come.</summary>
    public ValidationResult? Run(ResultCache cache, InputSet inputs, ProgramState program)
    {
        var document = Document;
        var schema = document.Count == 0 || name is null ? null : schemas.Get(name, Check, toValidate: true);
        var result = schema is null ? new ValidationResult() : Validate(document, schema);
        var usual = new UsualHost(Check.Item.SeenAs, request.BuildFolders, inputs.Add);
        var host = new HostContext(() =>
            program.Model is { } model ? HostFacts.Of(model, usual.Server) : usual.Facts(), usual.Stack, usual.ProfilesHave);
        if (!result.WasStopped && BuiltInUri(schema) is { } builtIn)
        {
            HostingRules.Check(builtIn, document, Check.Item.SeenAs, host, result.Diagnostics);
        }

        if (host.AskedOfTheCode && request is { ExpectsProgram: true, FindsBindings: true, Program: null })
        {
            return null;
        }

        result.Diagnostics.InsertRange(0, document.Diagnostics);

        // A schema that changed after it was recalled is not the one that the key names.
        var isStale = schema is not null && schema.Fingerprint != schemaFingerprint;
        inputs.MarkIncomplete(when: isStale || (host.WasAsked && result.Diagnostics.Count > 0));
        if (!result.WasStopped && !isStale && !host.WasAsked)
        {
            cache.Keep(Key, writer => StoredDiagnostics.Write(writer, result));
        }

        return result;
    }

    /// <summary>The valid data as JSON. A MON type fills in its defaults.</summary>
    public byte[] ToJson()
    {
        var type = name?.MonFile is null ? null : schemas.Get(name, Check, toValidate: true)!.MonType;
        return JsonWriter.WriteAll([.. Document.Roots.Select(root => type?.WithDefaults(root).Root ?? root)], Check.Format);
    }

    /// <summary>The built-in schema that the whole file is checked against, as its own reader reads it; otherwise null.</summary>
    private string? BuiltInUri(KnownSchema? schema)
    {
        var isWhole = name is { Key.Fragment: "" } && Check is { Item.Section: "", Format: DataFormat.Json or DataFormat.StrictJson };
        var isBuiltIn = schema?.Schema?.Root?.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn;
        var uri = isWhole && isBuiltIn ? WellKnownFiles.SchemaNamed(name!.Key.Namespace) : null;
        return Check.IsConfiguration == (uri == WellKnownFiles.AppSettings) ? uri : null;
    }

    private ValidationResult Validate(Document document, KnownSchema schema)
    {
        var result = new ValidationResult();
        if (!schema.IsUsable)
        {
            // It was recalled as sound, and has changed since.
            schema.Diagnostics.ForEach(result.Stop);
            return result;
        }

        if (schema.MonType is { } type)
        {
            result.Diagnostics.AddRange(document.Roots.Where(root => part?.Holds(document, root.Index) != false).SelectMany(type.Validate));
            return result;
        }

        var options = new ValidationOptions
        {
            // A meta-schema's formats would hold a schema to more than its draft does.
            AssertFormats = Check.AssertFormats && !name!.IsMetaSchema,
            MostDiagnostics = mostDiagnostics,
            Part = part,
            Cancellation = request.Cancellation,
        };
        if (layers is null)
        {
            return Validator.Validate(schema.Schema!, document, options);
        }

        var configuration =
            new ConfigurationOptions { Section = Check.Item.Section, Supplied = Check.Item.Supplied, AppliesRequired = Check.IsDeclared };
        return ConfigurationCheck.Run(schema.Schema!, document, configuration, layers.Read, options);
    }
}
