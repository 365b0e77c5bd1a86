namespace SchemaBuildTasks.Documents;

/// <summary>
/// The tags of a YAML file that is being built. It tells those that describe a value from those that a program replaces
/// with another, as in <c>!include base.yaml</c>.
/// </summary>
internal sealed class YamlTags(DocumentBuilder builder, YamlAnchors anchors)
{
    public const string Standard = "tag:yaml.org,2002:";

    private readonly List<(int Index, string Name)> tags = [];
    private readonly List<int> unknowns = [];

    /// <summary>The tag of the value that is added next, or null.</summary>
    public string? OfNextValue => tags is [.., var last] && last.Index == builder.Count ? last.Name : null;

    /// <summary>Programs define their own tags, so any that is not known to leave its value alone may stand for another.</summary>
    public static bool StandsForAnother(string? tag)
    {
        // Compose's !override and Ansible's !unsafe only say how the value is to be used.
        if (tag is null or "!" or "!override" or "!unsafe")
        {
            return false;
        }

        return !tag.StartsWith(Standard, StringComparison.Ordinal) || tag.AsSpan(Standard.Length) is not (
            "null" or "bool" or "int" or "float" or "str" or "seq" or "map" or "binary" or "timestamp" or "set" or "omap" or "pairs"
                or "merge");
    }

    /// <summary>Tags the value that is added next. On the object that is the whole document, a tag only names its type.</summary>
    public void Add(string tag, bool isOnRootObject = false)
    {
        tags.Add((builder.Count, tag));
        if (isOnRootObject || !StandsForAnother(tag))
        {
            return;
        }

        MarkUnknown(builder.Count);

        // In "<<: !include base.yaml", what is merged is known only to the application.
        var key = builder.Count - 1;
        if (anchors.UnmarkMergeKey(key))
        {
            MarkUnknown(key);
        }
    }

    public void MarkUnknown(int index) => unknowns.Add(index);

    /// <summary>The document with its aliases expanded, its tags, and the uncertainties that they raise.</summary>
    public Document Expand(Document written)
    {
        if (unknowns.Count > 0)
        {
            written.Uncertainties = new Uncertainty[written.Count];
            unknowns.ForEach(index => written.Uncertainties[index] = Uncertainty.AnyValue);
        }

        var document = anchors.Expand(written);
        foreach (var (index, name) in tags)
        {
            (document.Tags ??= new(tags.Count))[written.Span(index)] = name;
        }

        if (document.Uncertainties is { } uncertainties)
        {
            OpenObjectsWithUnknownKeys(document, uncertainties);
        }

        return document;
    }

    private static void OpenObjectsWithUnknownKeys(Document document, Uncertainty[] uncertainties)
    {
        for (var index = 0; index < document.Count; index++)
        {
            if (document.Nodes[index].Kind == ValueKind.Object
                && uncertainties[index] == Uncertainty.None
                && HasUnknownKey(document, uncertainties, index))
            {
                uncertainties[index] = Uncertainty.MoreMembers;
            }
        }
    }

    private static bool HasUnknownKey(Document document, Uncertainty[] uncertainties, int index)
    {
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            if (uncertainties[key] != Uncertainty.None)
            {
                return true;
            }
        }

        return false;
    }
}
