using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>The space before a token. <paramref name="Indent"/> counts the spaces before any tab.</summary>
internal readonly record struct YamlGap(int End, int Breaks, bool StartsLine, int Indent, bool HasTab);

/// <summary>The bytes of a YAML file, and the classes that YAML puts them in. Past the end, each is zero.</summary>
internal sealed class YamlText(SourceText source)
{
    private readonly byte[] bytes = source.Buffer;

    public SourceText Source { get; } = source;

    public int Length { get; } = source.Bytes.Length;

    /// <summary>Whether the name of an anchor so far ends in a colon.</summary>
    public bool HasAnchorWithColon { get; set; }

    /// <summary>The byte-order mark, which may start each document and not only the file.</summary>
    private static ReadOnlySpan<byte> Mark => "\uFEFF"u8;

    public char this[int at] => at < Length ? (char)bytes[at] : '\0';

    public string this[int start, int end] => Encoding.UTF8.GetString(bytes, start, end - start);

    public bool IsLineStart(int at) => FollowsBreak(at) || (bytes[at - 1] == Mark[^1] && at >= Mark.Length && IsMark(at - Mark.Length));

    public bool IsLineEnd(int at) => this[at] is '\n' or '\r' or '\0';

    public bool IsBlank(int at) => this[at] <= ' ';

    public bool IsBracketOrComma(int at) => this[at] is ',' or '[' or ']' or '{' or '}';

    /// <summary>Whether a dash, colon or question mark stands alone, and so is punctuation instead of text.</summary>
    public bool IsSign(int at, char sign, bool inBrackets = false) => this[at] == sign && (IsBlank(at + 1) || (inBrackets && IsBracketOrComma(at + 1)));

    /// <summary>Whether the file ends here, or a line starts with <c>---</c> or <c>...</c>.</summary>
    public bool EndsDocument(int at) =>
        at >= Length || (this[at] is '-' or '.' && this[at + 1] == this[at] && this[at + 2] == this[at] && IsBlank(at + 3) && IsLineStart(at));

    public int SkipSpaces(int at)
    {
        while (this[at] == ' ')
        {
            at++;
        }

        return at;
    }

    public int SkipSpacesAndTabs(int at)
    {
        while (this[at] is ' ' or '\t')
        {
            at++;
        }

        return at;
    }

    /// <summary>Skips spaces, tabs and line breaks, and comments too unless they would be text.</summary>
    public YamlGap Gap(int at, bool skipsComments = true, bool isBeforeContent = false)
    {
        for (var breaks = 0; ; breaks++)
        {
            if (this[at] == Mark[0] && IsMark(at) && (isBeforeContent || (skipsComments && this[at + Mark.Length] == '#') || EndsDocument(at + Mark.Length)))
            {
                at += Mark.Length;
            }

            var spaces = SkipSpaces(at);
            var end = SkipSpacesAndTabs(spaces);

            // YAML wants a space before every comment. The parsers that applications use do without one after ' and }.
            if (skipsComments && this[end] == '#' && (IsLineStart(end) || IsBlank(end - 1) || this[end - 1] is '\'' or '}'))
            {
                end = Source.LineEnd(end);
            }

            if (end == Length || !IsLineEnd(end))
            {
                return new YamlGap(end, breaks, IsLineStart(at), spaces - at, end > spaces);
            }

            at = Source.NextLine(end);
        }
    }

    private bool FollowsBreak(int at) => at == 0 || bytes[at - 1] is (byte)'\n' or (byte)'\r';

    private bool IsMark(int at) => FollowsBreak(at) && Source.Bytes[at..].StartsWith(Mark);
}
