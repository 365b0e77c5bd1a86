using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;

namespace SchemaBuildTasks.Documents;

/// <summary>Scans anchors, aliases and tags.</summary>
internal static class YamlNames
{
    public static Anchor Anchor(YamlText text, int start, bool inBrackets)
    {
        var end = EndOfName(text, start);
        text.HasAnchorWithColon |= text[end - 1] == ':';
        return end > start + 1 && IsSeparated(text, end, inBrackets) ? new Anchor(new AnchorName(text[start + 1, end]), At(start), At(end))
            : throw YamlSyntaxError.CannotStartValue(text, start);
    }

    public static AnchorAlias Alias(YamlText text, int start)
    {
        // YAML 1.2 counts the colon of "*name: value" into the name. Its author means a key.
        var end = EndOfName(text, start);
        end -= text[end - 1] == ':' && !text.HasAnchorWithColon ? 1 : 0;
        if (end <= start + 1)
        {
            throw YamlSyntaxError.CannotStartValue(text, start);
        }

        return new AnchorAlias(new AnchorName(text[start + 1, end]), At(start), At(end));
    }

    public static Tag Tag(YamlText text, int start, bool inBrackets)
    {
        var isVerbatim = text[start + 1] == '<';
        var end = start + 1;
        while (!EndsTag(text, end, isVerbatim, inBrackets))
        {
            end++;
        }

        if (!IsSeparated(text, end, inBrackets) || (isVerbatim && (text[end - 1] != '>' || end == start + "!<>".Length)))
        {
            throw YamlSyntaxError.CannotStartValue(text, start);
        }

        // The parser looks up the prefix between two exclamation marks. No other tag needs it.
        var written = isVerbatim ? text[start + 2, end - 1] : text[start, end];
        var prefix = isVerbatim || written == "!" ? 0 : Math.Max(1, written.IndexOf('!', 1) + 1);
        return new Tag(written[..prefix], written[prefix..], At(start), At(end));
    }

    /// <summary>The name that the parser gives a tag in a file with no directives, or null when it refuses the tag.</summary>
    public static string? FullName(Tag tag)
    {
        try
        {
            return tag.Handle switch
            {
                "" or "!" => new TagName(tag.Handle + tag.Suffix).Value,
                "!!" => new TagName(YamlTags.Standard + tag.Suffix).Value,
                _ => null,
            };
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static bool EndsTag(YamlText text, int at, bool isVerbatim, bool inBrackets)
    {
        if (text.IsBlank(at) || text[at] is '{' or '}')
        {
            return true;
        }

        return isVerbatim ? text[at - 1] == '>' : text[at] == ',' || (inBrackets && text[at] == ']');
    }

    private static bool IsSeparated(YamlText text, int end, bool inBrackets) => text.IsBlank(end) || (inBrackets && text[end] is ',' or ']' or '}');

    public static int EndOfName(YamlText text, int at)
    {
        while (!text.IsBlank(at) && !text.IsBracketOrComma(at))
        {
            at++;
        }

        return at;
    }
}
