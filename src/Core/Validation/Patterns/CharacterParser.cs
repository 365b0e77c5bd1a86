namespace SchemaBuildTasks.Validation;

/// <summary>Reads the parts of a pattern that stand for one character: literals, escapes and classes.</summary>
internal sealed class CharacterParser(PatternCursor cursor)
{
    private const int LongestName = 64;

    // Looking up a property or the cases of a wide range takes far longer than the size of the result suggests.
    private const int LookupSize = 100;

    public bool IgnoreCase { get; set; }

    /// <summary>What <c>\w</c> and <c>\b</c> take for a word character.</summary>
    public CodePointSet Word => WithCases(CodePointSet.Word);

    public CodePointSet Literal(int codePoint) => WithCases(CodePointSet.Range(codePoint, codePoint));

    public CodePointSet Read() =>
        cursor.Peek() == '[' ? ReadClass()
        : ReadSetEscape() is { } set ? WithCases(set)
        : Literal(ReadCodePoint(inClass: false));

    /// <summary>Reads what follows <c>\u</c>; -1 when it is not a code point.</summary>
    public int ReadUnicodeEscape()
    {
        if (cursor.Peek() == '{')
        {
            return ReadBracedCodePoint();
        }

        var first = cursor.TakeNumber(16, 4, 4);
        var end = cursor.Position;
        if (first is >= 0xD800 and <= 0xDBFF && cursor.Take(@"\u") && cursor.TakeNumber(16, 4, 4) is >= 0xDC00 and <= 0xDFFF and var second)
        {
            return char.ConvertToUtf32((char)first, (char)second);
        }

        cursor.MoveTo(end);
        return first;
    }

    private CodePointSet WithCases(CodePointSet set)
    {
        if (!IgnoreCase)
        {
            return set;
        }

        cursor.AddSize(set.Edges.Length > 0 && set.Edges[^1] - set.Edges[0] > 0x100 ? LookupSize : 0);
        return CaseFolding.AddOtherCases(set);
    }

    private CodePointSet ReadClass()
    {
        var start = cursor.Position;
        cursor.Skip();
        var negated = cursor.Take('^');
        var members = new List<CodePointSet>();
        CodePointSet? excluded = null;

        // Other engines have no empty class, and write "[^]]" for anything but a bracket.
        if (cursor.AllowsForeign && cursor.Peek() == ']' && FindClassEnd(1) >= 0)
        {
            members.Add(ReadMember());
        }

        while (!cursor.AtEnd && cursor.Peek() != ']')
        {
            if (cursor.AllowsForeign && members.Count > 0 && ReadExclusion() is { } exclusion)
            {
                excluded = exclusion;
                break;
            }

            members.Add(ReadMember());
            cursor.AddSize(members[^1].Edges.Length / 2);
        }

        if (!cursor.Take(']'))
        {
            cursor.Fail(start, 1, "has no closing \"]\"");
        }

        var set = WithCases(CodePointSet.Union(members));
        set = negated ? set.Complement() : set;
        return excluded is null ? set : set.Except(excluded);
    }

    /// <summary>Reads the last part of .NET's <c>[a-z-[aeiou]]</c> or Java's <c>[a-z&amp;&amp;[^aeiou]]</c>, if that is next.</summary>
    private CodePointSet? ReadExclusion()
    {
        var length = cursor.Peek() == '-' ? 1 : cursor.Peek() == '&' && cursor.Peek(1) == '&' ? 2 : 0;
        if (length == 0 || cursor.Peek(length) != '[' || cursor.Peek(length + 1) == ':')
        {
            return null;
        }

        var end = FindClassEnd(length + 1);
        if (end < 0 || cursor.Peek(end + 1) != ']' || cursor.Peek(end - 1) is '[' or '^')
        {
            return null;
        }

        cursor.Skip(length);
        return length == 1 ? ReadClass() : ReadClass().Complement();
    }

    /// <summary>The distance to the next unescaped bracket if that is a closing one, or else -1.</summary>
    private int FindClassEnd(int ahead)
    {
        while (cursor.Peek(ahead) is not ('[' or ']' or '\0'))
        {
            ahead += cursor.Peek(ahead) == '\\' ? 2 : 1;
        }

        return cursor.Peek(ahead) == ']' ? ahead : -1;
    }

    private CodePointSet ReadMember()
    {
        var start = cursor.Position;
        var firstSet = ReadSetInClass();
        var first = firstSet is null ? ReadCodePoint(inClass: true) : 0;
        if (cursor.Peek() != '-' || cursor.Peek(1) == ']' || (firstSet is not null && cursor.AllowsForeign))
        {
            return firstSet ?? CodePointSet.Range(first, first);
        }

        cursor.Skip();
        if (cursor.AtEnd)
        {
            return CodePointSet.Range('-', '-');
        }

        var lastSet = ReadSetInClass();
        var last = lastSet is null ? ReadCodePoint(inClass: true) : 0;
        if (firstSet is null && lastSet is null)
        {
            if (first > last)
            {
                cursor.Fail(start, "is a range that runs backwards; for a hyphen, write \"\\-\"");
            }

            return CodePointSet.Range(first, Math.Max(first, last));
        }

        if (!cursor.AllowsBrowser)
        {
            cursor.Fail(start, "is not a range between two characters");
        }

        return CodePointSet.Union([firstSet ?? CodePointSet.Range(first, first), CodePointSet.Range('-', '-'), lastSet ?? CodePointSet.Range(last, last)]);
    }

    private CodePointSet? ReadSetInClass() => cursor.AllowsForeign && cursor.Peek() == '[' ? ReadPosixClass() : ReadSetEscape();

    private CodePointSet? ReadPosixClass()
    {
        var start = cursor.Position;
        var negated = cursor.Take("[:^");
        var isOpened = negated || cursor.Take("[:");
        var name = isOpened ? cursor.TakeThrough(':', LongestName) : null;
        if (name is not null && cursor.Take(']') && UnicodeProperties.FindPosix(name) is { } set)
        {
            return negated ? WithCases(set).Complement() : set;
        }

        cursor.MoveTo(start);
        return null;
    }

    private CodePointSet? ReadSetEscape()
    {
        if (cursor.Peek() != '\\')
        {
            return null;
        }

        var letter = cursor.Peek(1);
        if (letter is 'p' or 'P')
        {
            return ReadProperty();
        }

        var set = letter switch
        {
            'd' or 'D' => CodePointSet.Digit,
            's' or 'S' => CodePointSet.Space,
            'w' or 'W' => Word,
            'h' or 'H' when cursor.AllowsForeign => CodePointSet.Space.Except(CodePointSet.FromPairs("\n\r\u2028\u2029\ufeff\ufeff")),
            _ => null,
        };
        cursor.Skip(set is null ? 0 : 2);
        return char.IsAsciiLetterUpper(letter) ? set?.Complement() : set;
    }

    private CodePointSet? ReadProperty()
    {
        var start = cursor.Position;
        var negated = cursor.Peek(1) == 'P';
        cursor.Skip(2);
        string? name;
        if (cursor.Take('{'))
        {
            negated ^= cursor.AllowsForeign && cursor.Take('^');
            name = cursor.TakeThrough('}', LongestName);
        }
        else if (cursor.AllowsForeign && cursor.Peek() is 'C' or 'L' or 'M' or 'N' or 'P' or 'S' or 'Z')
        {
            name = char.ConvertFromUtf32(cursor.TakeCodePoint());
        }
        else
        {
            cursor.MoveTo(start);
            return null;
        }

        var set = name is null ? null : UnicodeProperties.Find(name) ?? (cursor.AllowsForeign ? UnicodeProperties.FindForeign(name) : null);
        if (set is null)
        {
            cursor.Fail(start, name is null ? "has no closing \"}\"" : "is not a Unicode property");
            return CodePointSet.All;
        }

        cursor.AddSize(LookupSize);
        return negated ? set.Complement() : set;
    }

    private int ReadCodePoint(bool inClass) => cursor.Peek() == '\\' ? ReadEscape(inClass) : cursor.TakeCodePoint();

    private int ReadEscape(bool inClass)
    {
        var start = cursor.Position;
        cursor.Skip();
        if (cursor.AtEnd)
        {
            cursor.Fail(start, "has nothing after it; for a backslash, write two");
            return 0;
        }

        if (cursor.AllowsBrowser && cursor.Peek() is >= '0' and <= '7')
        {
            return cursor.TakeNumber(8, 1, cursor.Peek() <= '3' ? 3 : 2);
        }

        var escaped = cursor.TakeCodePoint();
        var end = cursor.Position;
        var value = escaped switch
        {
            't' => '\t',
            'n' => '\n',
            'v' => '\v',
            'f' => '\f',
            'r' => '\r',
            'b' => '\b',
            '0' when !char.IsAsciiDigit(cursor.Peek()) => 0,
            'c' when char.IsAsciiLetter(cursor.Peek()) => cursor.TakeCodePoint() % 32,
            'u' => ReadUnicodeEscape(),
            'x' => cursor.AllowsForeign && cursor.Peek() == '{' ? ReadBracedCodePoint() : cursor.TakeNumber(16, 2, 2),
            'a' when cursor.AllowsForeign => '\a',
            'e' when cursor.AllowsForeign => '\e',
            '^' or '$' or '\\' or '.' or '*' or '+' or '?' or '(' or ')' or '[' or ']' or '{' or '}' or '|' or '/' => escaped,
            '-' when inClass => escaped,
            _ => -1,
        };
        if (value >= CodePointSet.Limit)
        {
            cursor.Fail(start, "is beyond the last Unicode character, 10FFFF");
            return 0;
        }

        if (value >= 0)
        {
            return value;
        }

        cursor.MoveTo(end);
        if (!(escaped < 0x80 && char.IsAsciiLetter((char)escaped) ? cursor.AllowsForeign : cursor.AllowsBrowser))
        {
            cursor.Fail(start, "is not an escape");
        }

        return escaped;
    }

    private int ReadBracedCodePoint()
    {
        cursor.Skip();
        var value = cursor.TakeNumber(16);
        return cursor.Take('}') ? value : -1;
    }
}
