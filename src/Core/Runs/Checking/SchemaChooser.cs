using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The schema of one check, and why it is that one.</summary>
internal sealed record Choice(SchemaName Name, string Reason)
{
    /// <summary>Where the schema is named; null for the check's item.</summary>
    public Location? NamedAt { get; init; }

    /// <summary>Words to add to each diagnostic.</summary>
    public string Note { get; init; } = "";

    public bool IsWellKnown { get; init; }
}

/// <summary>Gives a check its schema: from its item, else from the file itself, else from a well-known name or a catalog.</summary>
internal sealed class SchemaChooser(RunContext run, Chain chain, SchemaSet schemas, List<Catalog> catalogs)
{
    public Choice? ByPath(string path) => WellKnown(path) ?? FromCatalog(path);

    public Choice? Choose(Check check, DataContent content)
    {
        if (check.Schema is { } named)
        {
            return new Choice(WithSegments(named, content.Path, check.Dialect), check.Reason);
        }

        if (content.FindMention(check) is not { } mention)
        {
            return ByPath(content.Path);
        }

        var name = WithSegments(SchemaName.Parse(mention.Reference, Path.GetDirectoryName(content.Path)!), content.Path, check.Dialect);
        var wellKnown = name.IsMetaSchema ? null : WellKnown(content.Path);
        return wellKnown is not null && !check.IsDeclared && schemas.Get(name, check.Dialect)?.Diagnostics.Exists(problem => Caution.IsOutOfReach(problem, name)) == true
            ? wellKnown
            : new Choice(name, "the file names it") { NamedAt = mention.Location, IsWellKnown = wellKnown is not null };
    }

    public Choice? FromCatalog(string path)
    {
        foreach (var catalog in catalogs)
        {
            if (catalog.Match(path, run.Request.ProjectFolder) is { } match)
            {
                return new Choice(SchemaName.OfUri(match.Uri), $"the catalog entry {SafeText.Quote(match.Entry)} matches it by {SafeText.Quote(match.Glob)}")
                {
                    NamedAt = Location.StartOf(path),
                    Note = match.Note,
                };
            }
        }

        return null;
    }

    private Choice? WellKnown(string path) => WellKnownFiles.SchemaOf(path) is { } uri
        ? new Choice(SchemaName.OfUri(chain.BuiltIn.UriFor(uri, path)), "its name is well known") { NamedAt = Location.StartOf(path), IsWellKnown = true }
        : null;

    // A built-in schema answers for its usual URL only when no source, mirror or download does.
    private SchemaName WithSegments(SchemaName name, string path, Dialect dialect)
    {
        var uri = name.Key.Namespace;
        var merged = Uris.IsFile(uri) ? uri : chain.BuiltIn.UriFor(uri, path);
        return merged != uri && (!Uris.IsWeb(uri) || schemas.Get(name, dialect, toValidate: true)?.Schema?.Root?.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn) ? name.In(merged) : name;
    }
}
