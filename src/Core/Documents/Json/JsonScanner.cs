using System.Runtime.CompilerServices;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Steps over JSON's spaces, comments, strings and words. It accepts just what <c>Utf8JsonReader</c> does, which is what reads
/// an application's settings. That reader cannot name a mistake's cause, and in a build it runs unoptimised, several times slower.
/// </summary>
internal sealed class JsonScanner(SourceText source, DataFormat format)
{
    public const int Nothing = -1;

    private readonly byte[] bytes = source.Buffer;

    public SourceText Source => source;

    public DataFormat Format => format;

    public int At { get; set; }

    /// <summary>Where the file or line ends.</summary>
    public int End { get; set; }

    /// <summary>Where the innermost open array or object starts, or <see cref="Nothing"/>.</summary>
    public int Opener { get; set; } = Nothing;

    public int Current => At < End ? bytes[At] : Nothing;

    public ReadOnlySpan<byte> Rest => source.Bytes[At..End];

    private JsonSyntaxError Error => new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SkipSpace()
    {
        SkipBlanks();
        if (Current == '/')
        {
            SkipComments();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SkipBlanks()
    {
        var (text, at, end) = (bytes, At, End);
        while (at < end && text[at] is <= (byte)' ' and ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
        {
            at++;
        }

        At = at;
    }

    /// <summary>Moves from an opening quote to after the closing one. Returns whether there is an escape between them.</summary>
    public bool SkipString()
    {
        var (text, start, end, isEscaped) = (bytes, At, End, false);
        for (var at = start + 1; ; at++)
        {
            at = PlainRun.EndOf(text, at, end);
            var next = at < end ? text[at] : Nothing;
            if (next == '"')
            {
                At = at + 1;
                return isEscaped;
            }

            At = at++;
            isEscaped = next == '\\' && StartsWithEscape(Rest) ? true : throw Error.InString(start);
        }
    }

    /// <summary>Moves past a number or a literal.</summary>
    public ValueKind SkipWord()
    {
        var start = At;
        while (Current is (>= '0' and <= '9') or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '.' or '+' or '-' or '_')
        {
            At++;
        }

        var word = new ReadOnlySpan<byte>(bytes, start, At - start);
        return word switch
        {
            [(byte)'t', (byte)'r', (byte)'u', (byte)'e'] => ValueKind.True,
            [(byte)'f', (byte)'a', (byte)'l', (byte)'s', (byte)'e'] => ValueKind.False,
            [(byte)'n', (byte)'u', (byte)'l', (byte)'l'] => ValueKind.Null,
            _ => NumberText.IsJson(word) ? ValueKind.Number : throw Error.NotAValue(start),
        };
    }

    /// <summary>Moves past an array or object that is known to be well formed.</summary>
    public void SkipContainer()
    {
        var depth = 0;
        do
        {
            SkipSpace();
            if (Current == '"')
            {
                SkipString();
                continue;
            }

            depth += Current is '[' or '{' ? 1 : 0;
            depth -= Current is ']' or '}' ? 1 : 0;
            At++;
        }
        while (depth > 0);
    }

    private static bool StartsWithEscape(ReadOnlySpan<byte> text) => text switch
    {
        [_, (byte)'u', var a, var b, var c, var d, ..] => IsHex(a) && IsHex(b) && IsHex(c) && IsHex(d),
        [_, var letter, ..] => (char)letter is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't',
        _ => false,
    };

    private static bool IsHex(byte digit) => char.IsAsciiHexDigit((char)digit);

    private void SkipComments()
    {
        for (; Rest is [(byte)'/', (byte)'*' or (byte)'/', ..]; SkipBlanks())
        {
            if (format == DataFormat.StrictJson)
            {
                throw Error.Mistake(At, At + 2, "strict JSON does not allow comments; remove this one");
            }

            At += Rest[1] == '*' ? LengthOfBlockComment() : LengthOfLineComment();
        }
    }

    private int LengthOfBlockComment() =>
        Rest[2..].IndexOf("*/"u8) is >= 0 and var length ? length + 4 : throw Error.Mistake(At, At + 2, "the comment has no closing */");

    private int LengthOfLineComment()
    {
        var comment = Rest.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var length ? Rest[..length] : Rest;
        return Math.Max(comment.IndexOf("\u2028"u8), comment.IndexOf("\u2029"u8)) is >= 0 and var separator
            ? throw Error.Mistake(At + separator, At + separator + 3, "a comment cannot hold a Unicode line separator; remove it")
            : comment.Length;
    }
}
