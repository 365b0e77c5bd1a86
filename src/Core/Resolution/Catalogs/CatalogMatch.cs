namespace SchemaBuildTasks.Resolution;

/// <summary>The schema that a catalog gives a file.</summary>
/// <param name="Uri">An absolute URI, perhaps with a fragment.</param>
/// <param name="Entry">The name of the catalog's entry.</param>
/// <param name="Glob">The glob that matched, as it is written.</param>
/// <param name="Note">The words to append to each diagnostic: what chose the schema, and how to opt out.</param>
/// <param name="Rival">The name of an entry with another schema that matches just as closely, or null.</param>
internal sealed record CatalogMatch(string Uri, string Entry, string Glob, string Note, string? Rival);
