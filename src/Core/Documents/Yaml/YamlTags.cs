namespace SchemaBuildTasks.Documents;

/// <summary>Tells the tags that describe a value from those that a program replaces with another, as in <c>!include base.yaml</c>.</summary>
internal static class YamlTags
{
    public const string Standard = "tag:yaml.org,2002:";

    /// <summary>Programs define their own tags, so any that is not known to leave its value alone may stand for another.</summary>
    public static bool StandsForAnother(string? tag)
    {
        // Compose's !override and Ansible's !unsafe only say how the value is to be used.
        if (tag is null or "!" or "!override" or "!unsafe")
        {
            return false;
        }

        return !tag.StartsWith(Standard, StringComparison.Ordinal) || tag.AsSpan(Standard.Length) is not (
            "null" or "bool" or "int" or "float" or "str" or "seq" or "map" or "binary" or "timestamp" or "set" or "omap" or "pairs" or "merge");
    }
}
