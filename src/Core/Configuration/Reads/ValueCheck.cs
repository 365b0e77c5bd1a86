using System.Globalization;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Configuration;

/// <summary>Judges one setting, and nothing below it, as the types that read it would.</summary>
internal sealed class ValueCheck(AnalysedProgram program, bool isStrict, CancellationToken cancellation) : ISchemaResolver
{
    private readonly Dictionary<string, string> schemas = [];
    private readonly Dictionary<string, SectionCheck> checks = [];

    private SchemaLoader Loader => field ??= new SchemaLoader(new SchemaRegistryOptions { Resolvers = { this } }, check: null);

    /// <summary>The mistake, if every reader that converts the setting finds one. Of several, it is the mildest.</summary>
    public Diagnostic? Judge(Setting setting, List<Reader> readers)
    {
        var voters = readers.FindAll(reader => Votes(reader, setting));
        if (voters.Count == 0 || setting.IsSupplied || Placeholders.AreIn(setting.Text ?? ""))
        {
            return null;
        }

        if (setting.Text is { } text && Placeholders.AsksToBeFilled(text) && !voters.Exists(voter => IsAMember(text, voter)))
        {
            return Unfilled(setting, voters[0], "this value is still to be filled in");
        }

        Diagnostic? mildest = null;
        foreach (var voter in voters)
        {
            if (Judge(setting, voter) is not { } mistake)
            {
                return null;
            }

            mildest = mildest is null || mistake.Severity > mildest.Severity ? mistake : mildest;
        }

        return mildest;
    }

    /// <summary>What a type that is read from text makes of a value, where no read of the program is about it.</summary>
    public Diagnostic? Convert(Setting setting, BoundType type) => Run(setting, SchemaDeriver.OfValue(type));

    public SchemaContent? Resolve(SchemaRequest request) =>
        schemas.TryGetValue(request.Uri, out var text) ? new(DocumentReader.Parse(request.Uri, text), SchemaOrigin.BuiltIn) : null;

    private static bool Votes(Reader reader, Setting setting)
    {
        if (reader.Read.IsSelective || reader.Read.Kind is ReadKind.Lost or ReadKind.Library or ReadKind.Section)
        {
            // Whatever takes a section as a whole says that it is meant to be one.
            return setting.Children.Count > 0 && reader.Read.Kind != ReadKind.Section;
        }

        var isOnlyTested = reader is { Type: null, Read: { IsTested: true, IsUsed: false } };
        return reader.HasArrived ? !isOnlyTested && !(reader is { Type: null, IsOneOfMany: true }) : setting.Children.Count > 0;
    }

    /// <summary>Whether it is plain, with no schema, that the binder has nothing against a setting's own value.</summary>
    private static bool Fits(Setting setting, Reader reader) => (reader.Type!.Kind, setting.Children.Count > 0) switch
    {
        (BoundKind.Any, _) or (BoundKind.List, true) => true,
        (BoundKind.Class, true) => setting.Holder?.Kind != ValueKind.Array || reader.IsOneOfMany,
        (BoundKind.Dictionary, true) => reader.Type.Key!.Name.Name == "System.String",
        (_, false) when reader.Type.IsNullableValue && setting.Text is "" => true,
        (BoundKind.Scalar or BoundKind.Enum, false) => IsPlainlyRight(setting.Text!, reader) || MayDependOnCulture(setting, reader),
        _ => reader.IsOneOfMany,
    };

    // Nearly every value is one of these, and making the first schema costs a build 15 ms.
    private static bool IsPlainlyRight(string text, Reader reader) => reader.Type!.Name.Name switch
    {
        "System.String" => true,
        "System.Boolean" => bool.TryParse(text, out _),
        "System.Int32" or "System.Int64" => int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
        "System.TimeSpan" => TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out _),
        _ => IsAMember(text, reader),
    };

    // Parse follows the machine's culture, and takes separators of thousands.
    private static bool MayDependOnCulture(Setting setting, Reader reader) => reader.Read.IsParsed
        && (ScalarSchemas.IsFraction(reader.Type!.Name) || reader.Type.Name.Name == "System.TimeSpan") && setting.Text?.Contains(',') == true;

    private static bool IsAMember(string text, Reader reader) =>
        reader.Type is { Kind: BoundKind.Enum } type && type.Names.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase);

    private static Diagnostic? InDays(Setting setting, Reader reader)
    {
        var first = (setting.Text ?? "").Split(':')[0];
        if (reader.Type!.Name.Name != "System.TimeSpan" || !int.TryParse(first, NumberStyles.Integer, CultureInfo.InvariantCulture, out var days))
        {
            return null;
        }

        var rest = setting.Text![first.Length..];
        var detail = rest.Count(':'.Equals) switch
        {
            0 when days > 0 => $"a bare number is read as days; write \"{days}.00:00:00\" for that, or \"{TimeSpan.FromSeconds(days):c}\" for seconds",
            2 when days >= 24 => $"hours go up to 23, so this is read as {days} days; for {days} hours, write \"{days / 24}.{days % 24:00}{rest}\"",
            _ => null,
        };
        return detail is null ? null : HostingRules.AtValue(setting, Codes.DurationInDays, detail);
    }

    private Diagnostic? Judge(Setting setting, Reader reader)
    {
        if (reader.Type is null || reader.Read.IsSelective)
        {
            return null;
        }

        if (setting is { Children.Count: 0, Text: null })
        {
            return !reader.Read.IsParsed && EmptyNulls.AsEmpty(setting) is { } empty && EmptyNulls.AreReadBy(program.Assemblies)
                ? Conversion(empty, reader)?.Adding(EmptyNulls.Note + program.NoteOn(reader.Read))
                : null;
        }

        if (setting.Children.Count == 0 && string.IsNullOrWhiteSpace(setting.Text))
        {
            var isRefused = isStrict && (Conversion(setting, reader) ?? Annotations(setting, reader)) is not null;
            return isRefused ? Unfilled(setting, reader, "this value is blank, which the program refuses") : null;
        }

        return (Conversion(setting, reader) ?? Annotations(setting, reader) ?? InDays(setting, reader))?.Adding(program.NoteOn(reader.Read));
    }

    private Diagnostic? Unfilled(Setting setting, Reader reader, string problem) => isStrict
        ? HostingRules.AtValue(setting, Codes.UnfilledValue, $"{problem}; if it arrives at run time, name it in Supplied{program.NoteOn(reader.Read)}")
        : null;

    private Diagnostic? Conversion(Setting setting, Reader reader)
    {
        if (Fits(setting, reader) || Convert(setting, reader.Type!) is not { } mistake)
        {
            return null;
        }

        var dropsTheItem = reader.IsDropped || (reader.Type!.Kind == BoundKind.Dictionary && !reader.Read.KeepsEveryItem);
        if (dropsTheItem && mistake.Severity == Severity.Error)
        {
            return mistake.AsWarning().Adding(mistake.Detail.EndsWith('?') ? " The binder drops the whole item" : "; the binder drops the whole item");
        }

        return reader.Read.IsGuarded ? mistake.AsWarning() : mistake;
    }

    private Diagnostic? Annotations(Setting setting, Reader reader)
    {
        if (reader is not { IsJudged: true, Type.Kind: not BoundKind.Any, Property: { } property } || !property.Annotations.Exists(DataAnnotations.IsOne))
        {
            return null;
        }

        var schema = SchemaDeriver.OfValue(reader.Type);
        new DataAnnotations(property, schema, reader.MayBeFilled).Apply();
        return Run(setting, schema) is { } mistake && !program.Code.Assigns(property.Owner, property.Name) ? mistake : null;
    }

    private Diagnostic? Run(Setting setting, JsonObject schema)
    {
        var text = schema.ToJsonString();
        var uri = TypeSchemas.Prefix + ContentHash.Of(text).ToString("x", CultureInfo.InvariantCulture);
        if (schemas.TryAdd(uri, text))
        {
            var resolved = Loader.Resolve(new SchemaKey(uri, ""));
            checks[uri] = new SectionCheck(resolved, new ConfigurationOptions(), new ValidationOptions { Cancellation = cancellation });
        }

        // The message goes on to name the type and the call, which say more than this schema's name.
        return checks[uri].Run(setting, appliesRequired: false, mostDiagnostics: 1).Diagnostics is [var found, ..]
            ? new Diagnostic(found.Code, found.Severity, found.Location, found.Detail.Replace($" ({uri})", ""), found.DataPath)
            : null;
    }
}
