using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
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
}

/// <summary>Gives the checks of one file their schemas: from the item, else from the file itself, else from a well-known name or a catalog.</summary>
internal sealed class SchemaChooser(string path, string folder, SchemaSet schemas)
{
    private bool hasAskedCatalogs;

    public SchemaChoice? ByPath => WellKnown ?? FromCatalog;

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

    private SchemaChoice? WellKnown
    {
        get
        {
            if (field is null && WellKnownFiles.SchemaOf(path) is { } uri)
            {
                var name = SchemaName.OfUri(schemas.Resolvers.BuiltIn.UriFor(uri, path));
                field = new SchemaChoice(name, "its name is well known") { NamedAt = Location.StartOf(path), IsWellKnown = true };
            }

            return field;
        }
    }

    public SchemaChoice? Choose(Check check, DataContent content)
    {
        if (check.Schema is { } named)
        {
            return new SchemaChoice(WithSegments(named, check.Dialect), check.Reason);
        }

        if (content.FindMention(check) is not { } mention)
        {
            return ByPath;
        }

        var name = WithSegments(SchemaName.Parse(mention.Reference, Path.GetDirectoryName(path)!), check.Dialect);
        var wellKnown = name.IsMetaSchema ? null : WellKnown;
        if (wellKnown is not null && schemas.Get(name, check.Dialect)?.ReasonToPassOver(check, name) is not null)
        {
            return wellKnown;
        }

        return new SchemaChoice(name, "the file names it") { NamedAt = mention.Location, IsWellKnown = wellKnown is not null };
    }

    private SchemaChoice? AskCatalogs()
    {
        foreach (var catalog in schemas.Catalogs)
        {
            if (catalog.Match(path, folder) is { } match)
            {
                var reason = $"the catalog entry {SafeText.Quote(match.Entry)} matches it by {SafeText.Quote(match.Glob)}";
                return new SchemaChoice(SchemaName.OfUri(match.Uri), reason) { NamedAt = Location.StartOf(path), Note = match.Note };
            }
        }

        return null;
    }

    private SchemaName WithSegments(SchemaName name, Dialect dialect)
    {
        var uri = name.Key.Namespace;
        var merged = Uris.IsFile(uri) ? uri : schemas.Resolvers.BuiltIn.UriFor(uri, path);
        return merged != uri && (!Uris.IsWeb(uri) || IsBuiltIn(name, dialect)) ? name.In(merged) : name;
    }

    // A built-in schema answers for its usual URL only when no source, mirror or download does.
    private bool IsBuiltIn(SchemaName name, Dialect dialect) =>
        schemas.Get(name, dialect, toValidate: true)?.Schema?.Root?.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn;
}
