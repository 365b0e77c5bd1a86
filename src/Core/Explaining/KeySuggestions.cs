using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds the declared name that an unknown key was meant to be. After much work it stops suggesting, so that it cannot stall a build.</summary>
internal sealed class KeySuggestions(Document document)
{
    private const int ShortestPart = 4;

    private readonly Dictionary<(Subschema, string), string?> known = [];
    private readonly PatternSuggestions byPattern = new();
    private long comparisonsLeft = 2_000_000;

    /// <summary>A name that these subschemas declare and the object at <paramref name="owner"/> does not have yet, or null.</summary>
    public string? Find(List<Subschema> declaring, int owner, int key)
    {
        if (comparisonsLeft < 0)
        {
            return null;
        }

        var name = document.String(key);
        var nearest = declaring is [var only] ? CachedNearest(name, only, declaring) : Nearest(name, declaring);
        comparisonsLeft -= nearest is null ? 0 : document.Nodes[owner].Length >> 4;
        return nearest is not null && new Value(document, owner)[nearest] is null ? nearest : null;
    }

    private static bool StartsOrEnds(string whole, string part) =>
        part.Length >= ShortestPart && (whole.StartsWith(part, StringComparison.OrdinalIgnoreCase) || whole.EndsWith(part, StringComparison.OrdinalIgnoreCase));

    private string? CachedNearest(string name, Subschema only, List<Subschema> declaring) =>
        known.TryGetValue((only, name), out var found) ? found : known[(only, name)] = Nearest(name, declaring);

    // "timeout" is many slips from "timeoutSeconds", but is plainly meant when no other name is like it.
    private string? Nearest(string name, List<Subschema> declaring)
    {
        var names = Applicable.NamesIn(declaring).Distinct().Where(other => other != "$schema" && other != name).ToList();
        var patterns = declaring.SelectMany(schema => schema.Rules.Object?.Patterns ?? []).Where(rule => rule.Schema!.Rules.Types != Types.None).ToList();
        comparisonsLeft -= names.Count + (10 * patterns.Count);
        return NearMiss.Find(name, names, slips: 0)
            ?? byPattern.Find(name, patterns)
            ?? NearMiss.Find(name, names)
            ?? NearMiss.Find(name, declaring.SelectMany(Applicable.RequiredBy), name.Length > 1 ? 1 : 0)
            ?? (names.FindAll(other => StartsOrEnds(other, name) || StartsOrEnds(name, other)) is [var only] ? only : null);
    }
}
