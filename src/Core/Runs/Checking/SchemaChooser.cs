using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The schema of one check, and why it is that one.</summary>
internal sealed record SchemaChoice(SchemaName Name, string Reason)
{
    /// <summary>Where the schema is named; null for the check's item.</summary>
    public Location? NamedAt { get; init; }

    /// <summary>Words to add to each diagnostic.</summary>
    public string Note { get; init; } = "";

    public bool IsWellKnown { get; init; }

    /// <summary>Whether it may be stricter than the program that reads the file, so that it fails no build.</summary>
    public bool OnlyWarns { get; init; }

    /// <summary>Why the file is not checked after all; null when it is.</summary>
    public string? WhyNot { get; init; }

    /// <summary>The documents that it is for; null for all.</summary>
    public StreamPart? Part { get; init; }

    public bool IsNamedByFile { get; init; }

    /// <summary>Whether the choice shows the file to be .NET configuration, whatever its name.</summary>
    public bool IsConfiguration { get; init; }
}

/// <summary>
/// Gives the checks of one file their schemas: from the item, else from the file itself, else from a well-known name or a catalog.
/// </summary>
internal sealed class SchemaChooser(string path, RunRequest request, SchemaSet schemas)
{
    private const string WellKnownName = "its name is well known";

    private bool hasAskedCatalogs;

    public SchemaChoice? FromCatalog
    {
        get
        {
            if (!hasAskedCatalogs)
            {
                (field, hasAskedCatalogs) = (AskCatalogs(), true);
            }

            return field;
        }
    }

    public SchemaChoice? ByPath(Check check) => check.WellKnown is { } uri ? BuiltIn(uri, check, WellKnownName) : FromCatalog;

    /// <summary>The built-in check that a file keeps beside the schema that it names itself; null when it needs none.</summary>
    public SchemaChoice? BuiltInBeside(SchemaChoice? choice, Check check, DataContent content)
    {
        if (choice is not { IsNamedByFile: true }
            || check.WellKnown is not { } uri
            || (choice.Name.IsMetaSchema && IsSchema(check, content)))
        {
            return null;
        }

        var key = choice.Name.Key;
        var isThatOne = key.Fragment.Length == 0 && WellKnownFiles.SchemaNamed(key.Namespace) == uri
            && (!Uris.IsWeb(key.Namespace) || IsBuiltIn(choice.Name, check));
        return isThatOne ? null : BuiltIn(uri, check, WellKnownName);
    }

    /// <summary>One choice, which is null when there is no schema, or one for each part of a YAML stream.</summary>
    public List<SchemaChoice?> Choose(Check check, DataContent content)
    {
        if (check.Schema is { } named)
        {
            return [new SchemaChoice(WithSegments(named, check), check.Reason)];
        }

        var mentions = content.FindMentions(check);
        return mentions.Count == 0 ? [ByPath(check)] : mentions.ConvertAll(mention => Follow(mention, check));
    }

    private static string? WhyNotFollowed(SchemaMention mention, SchemaName name, Check check)
    {
        if (check.Format == DataFormat.Yaml && NamedSchema.IsNone(mention.Reference))
        {
            return "its comment says $schema=none";
        }

        // Packages copy their schemas into a project. One that something uses is checked when it is loaded.
        return name.IsMetaSchema && !check.IsDeclared ? "it is a schema, and no item declares it" : null;
    }

    /// <summary>Whether a file that names a meta-schema is a schema. Some settings name one only to have an editor's help.</summary>
    private static bool IsSchema(Check check, DataContent content) =>
        content.Parse(check.Format, check.IsConfiguration) is not { Count: > 0 } document
        || Array.Exists(["type", "properties", "definitions", "$defs", "$ref", "$id", "allOf"], keyword =>
            document.Root[keyword] is not null);

    private SchemaChoice? Follow(SchemaMention mention, Check check)
    {
        var folder = Path.GetDirectoryName(path)!;
        if (IsEditorsSchema(mention.Reference, folder))
        {
            return BuiltIn(WellKnownFiles.AppSettings, check, "it names the schema that the build writes for editors") with
            {
                IsConfiguration = true,
            };
        }

        var name = WithSegments(SchemaName.Parse(mention.Reference, folder), check);
        var isWellKnown = !name.IsMetaSchema && check.WellKnown is not null;
        if (isWellKnown && (IsLeftUnpublished(name) || schemas.Get(name, check)?.ReasonToPassOver(check, name) is not null))
        {
            return ByPath(check);
        }

        return new SchemaChoice(name, "the file names it")
        {
            NamedAt = mention.Location,
            IsWellKnown = isWellKnown,
            IsNamedByFile = true,
            Part = mention.Part,
            OnlyWarns = !check.IsDeclared && name.IsInNodeModules,
            WhyNot = WhyNotFollowed(mention, name, check),
        };
    }

    /// <summary>The settings that are published with a program still name the schema for editors, which is not.</summary>
    private bool IsLeftUnpublished(SchemaName name) => request.State is null
        && WellKnownFiles.IsAppSettings(path)
        && Uris.ToPath(name.Key.Namespace) is { } schema
        && !File.Exists(schema)
        && Glob.Expand(Path.GetDirectoryName(path)!, "*.runtimeconfig.json|*.deps.json", []).Count > 0;

    private bool IsEditorsSchema(string reference, string folder)
    {
        if (request.SettingsSchema is not { } written || reference.Contains('\0'))
        {
            return false;
        }

        return Paths.Comparer.Equals(Paths.Full(folder, reference.TrimEnd('#')), written.Path)
            || SchemaName.Parse(reference, folder).Key == SchemaName.OfFile(written.Path).Key;
    }

    private SchemaChoice BuiltIn(string uri, Check check, string reason)
    {
        var name = SchemaName.OfUri(schemas.Resolvers.BuiltIn.UriFor(uri, check.Item.SeenAs));
        return new SchemaChoice(name, reason) { NamedAt = Location.StartOf(path), IsWellKnown = true };
    }

    private SchemaChoice? AskCatalogs()
    {
        for (var i = 0; i < schemas.Catalogs.Count && !WellKnownFiles.OnlySharesAName(path); i++)
        {
            if (schemas.Catalogs[i].Match(path, request.Folder) is { } match)
            {
                var reason = $"the catalog entry {SafeText.Quote(match.Entry)} matches it by {SafeText.Quote(match.Glob)}";
                return new SchemaChoice(SchemaName.OfUri(match.Uri), reason)
                {
                    NamedAt = Location.StartOf(path),
                    Note = match.Note,
                    OnlyWarns = request.Catalogs[i].OnlyWarns,
                    WhyNot = match.Rival is { } rival
                        ? $"{reason}, and {SafeText.Quote(rival)} as closely, with another schema; give it a Schema"
                        : null,
                };
            }
        }

        return null;
    }

    private SchemaName WithSegments(SchemaName name, Check check)
    {
        var uri = name.Key.Namespace;
        var merged = Uris.IsFile(uri) ? uri : schemas.Resolvers.BuiltIn.UriFor(uri, check.Item.SeenAs);
        return merged != uri && (!Uris.IsWeb(uri) || IsBuiltIn(name, check)) ? name.In(merged) : name;
    }

    // A built-in schema answers for its usual URL only when no source, mirror or download does.
    private bool IsBuiltIn(SchemaName name, Check check) =>
        schemas.Get(name, check, toValidate: true)?.Schema?.Root?.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn;
}
