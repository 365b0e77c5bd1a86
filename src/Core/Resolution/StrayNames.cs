using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// The ids and anchors among a document's definitions in the spelling of any draft, such as an <c>$id</c> under
/// <c>$defs</c> in draft 7. A name that two definitions have names neither.
/// </summary>
internal sealed class StrayNames
{
    private readonly Dictionary<string, int?> byName = [];

    public StrayNames(Document document, string baseUri)
    {
        foreach (var holder in (string[])["definitions", "$defs"])
        {
            foreach (var (_, definition) in document.Root[holder]?.Properties ?? [])
            {
                if ((definition["$id"] ?? definition["id"]) is { Kind: ValueKind.String, Text: var id })
                {
                    Add(id.StartsWith('#') ? "#" + Uris.Fragment(id) : Uris.Resolve(baseUri, id), definition.Index);
                }

                if (definition["$anchor"] is { Kind: ValueKind.String } anchor)
                {
                    Add("#" + anchor.Text, definition.Index);
                }
            }
        }
    }

    public int? FindId(string uri) => byName.GetValueOrDefault(uri);

    public int? FindAnchor(string name) => byName.GetValueOrDefault("#" + name);

    private void Add(string name, int index) => byName[name] = byName.GetValueOrDefault(name, index) == index ? index : null;
}
