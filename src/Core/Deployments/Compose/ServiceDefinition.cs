using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>
/// A service as one file writes it, over those in <paramref name="Below"/>: what earlier files have under its name, and then
/// the service that it extends. Nothing is merged until it is asked for.
/// </summary>
internal sealed record ServiceDefinition(string Name, SourceSpan Place, ComposeNode Body, List<ServiceDefinition> Below)
{
    /// <summary>Whether it extends a service that can't be read.</summary>
    public bool HasUnknownBase { get; init; }

    public IEnumerable<ServiceDefinition> Layers => Below.SelectMany(layer => layer.Layers).Append(this);

    /// <summary>What each layer has at an attribute, or at a key of it, from the last <c>!reset</c> or <c>!override</c> on.</summary>
    public List<ComposeNode> Parts(string attribute, string? key = null)
    {
        var outer = Body[attribute];
        var own = key is null ? outer : outer?[key];

        // "build: ./api" is short for its context.
        if (key == "context" && outer is { Value.Kind: ValueKind.String })
        {
            own = outer;
        }

        var parts = new List<ComposeNode>();
        if (outer is not { Replaces: true } && own is not { Replaces: true })
        {
            foreach (var layer in Below)
            {
                parts.AddRange(layer.Parts(attribute, key));
            }
        }

        if (own is { IsReset: false } part && outer is not { IsReset: true })
        {
            parts.Add(part);
        }

        return parts;
    }

    /// <summary>The value of an attribute that later files replace; null if it has none.</summary>
    public ComposeNode? Last(string attribute, string? key = null) => Parts(attribute, key) is [.., { IsNull: false } last] ? last : null;

    /// <summary>The items of a list that later files add to.</summary>
    public IEnumerable<ComposeNode> Items(string attribute) => Parts(attribute).SelectMany(part => part.Items);
}
