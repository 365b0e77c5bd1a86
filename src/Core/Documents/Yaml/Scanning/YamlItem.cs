using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// An anchor, a tag and a scalar or alias, each optional. They are scanned together, because only a colon after them
/// shows that they are a key, which the parser must be told first.
/// </summary>
internal struct YamlItem
{
    public Token? Anchor;
    public Token? Tag;
    public Token? Content;
    public int Start;
    public int End;

    /// <summary>The first character of its last line.</summary>
    public int LastLine;

    public readonly bool IsOneLine => LastLine == Start;

    /// <summary>Reads from <paramref name="at"/>. Later lines of a scalar must be indented further than <paramref name="indent"/>.</summary>
    public static YamlItem Scan(YamlText text, int at, int indent, bool inBrackets)
    {
        var item = new YamlItem { Start = at, End = at, LastLine = at };
        for (; (text[at] == '&' && item.Anchor is null) || (text[at] == '!' && item.Tag is null); at = text.SkipSpacesAndTabs(item.End))
        {
            var property = text[at] == '&' ? item.Anchor = YamlNames.Anchor(text, at, inBrackets) : item.Tag = YamlNames.Tag(text, at, inBrackets);
            item.End = (int)property.End.Index;
        }

        var lastLine = at;
        item.Content = text[at] switch
        {
            '*' => YamlNames.Alias(text, at),
            '"' or '\'' => YamlStrings.Quoted(text, at, indent, ref lastLine),
            ':' when text.IsSign(at, ':', inBrackets) => new Scalar("", ScalarStyle.Plain, At(at), At(at)),
            _ when CanStartPlain(text, at, inBrackets) => YamlStrings.Plain(text, at, indent, inBrackets, ref lastLine),
            _ when at > item.Start => null,
            _ => throw YamlSyntaxError.CannotStartValue(text, at),
        };

        item.End = (int?)item.Content?.End.Index ?? item.End;
        item.LastLine = lastLine == at ? item.Start : lastLine;
        return item;
    }

    /// <summary>The offset of the colon that follows on the same line, or -1. In brackets, one after quotes needs no space, as in JSON.</summary>
    public readonly int FindColon(YamlText text, bool inBrackets)
    {
        var at = text.SkipSpacesAndTabs(End);
        return text.IsSign(at, ':', inBrackets) || (inBrackets && text[at] == ':' && Content is Scalar { Style: not ScalarStyle.Plain }) ? at : -1;
    }

    public static bool CanStartPlain(YamlText text, int at, bool inBrackets) => text[at] switch
    {
        '-' or '?' => !text.IsSign(at, text[at], inBrackets),
        '#' or '&' or '!' or '|' or '>' or '%' or '@' or '`' => false,
        _ => !text.IsBlank(at) && !text.IsBracketOrComma(at),
    };
}
