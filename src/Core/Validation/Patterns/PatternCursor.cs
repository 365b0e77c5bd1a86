using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// A position in a pattern's text, and the first problem met. A problem moves the position to the end, so parsing winds down by
/// itself: an exception would cost milliseconds, and the first reading of every loose pattern fails.
/// </summary>
internal sealed class PatternCursor(string text, PatternSyntax syntax)
{
    private const int SizeLimit = 250_000;

    private int size;

    public string Text => text;

    public int Position { get; private set; }

    public string? Problem { get; private set; }

    public bool AtEnd => Position >= text.Length;

    public bool AllowsBrowser => syntax >= PatternSyntax.Browser;

    public bool AllowsForeign => syntax == PatternSyntax.Foreign;

    /// <summary>The character at that distance, or NUL past the end.</summary>
    public char Peek(int ahead = 0) => Position + ahead < text.Length ? text[Position + ahead] : '\0';

    public void MoveTo(int position) => Position = Problem is null ? Math.Min(position, text.Length) : text.Length;

    public void Skip(int count = 1) => MoveTo(Position + count);

    public bool Take(char expected)
    {
        var found = Peek() == expected;
        Position += found ? 1 : 0;
        return found;
    }

    public bool Take(string expected)
    {
        var found = string.CompareOrdinal(text, Position, expected, 0, expected.Length) == 0;
        Position += found ? expected.Length : 0;
        return found;
    }

    public int TakeCodePoint()
    {
        var first = Peek();
        var isPair = char.IsSurrogatePair(first, Peek(1));
        var value = isPair ? char.ConvertToUtf32(first, Peek(1)) : first;
        Skip(isPair ? 2 : 1);
        return value;
    }

    /// <summary>Takes the text before the closing character, and that character. Takes nothing when there is none within reach.</summary>
    public string? TakeThrough(char closing, int reach = int.MaxValue)
    {
        var end = text.IndexOf(closing, Position, Math.Min(reach, text.Length - Position));
        if (end < 0)
        {
            return null;
        }

        var taken = text[Position..end];
        Position = end + 1;
        return taken;
    }

    /// <summary>Takes a number, or nothing and returns -1 when it has too few digits. A huge one stops short of <see cref="int.MaxValue"/>.</summary>
    public int TakeNumber(int radix, int fewestDigits = 1, int mostDigits = int.MaxValue)
    {
        long value = 0;
        var count = 0;
        for (; count < mostDigits; count++)
        {
            var c = Peek(count);
            var digit = char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiLetter(c) ? (c | 0x20) - 'a' + 10 : radix;
            if (digit >= radix)
            {
                break;
            }

            value = Math.Min((value * radix) + digit, int.MaxValue - 1);
        }

        if (count < fewestDigits)
        {
            return -1;
        }

        Position += count;
        return (int)value;
    }

    /// <summary>Counts towards the limit on the time and memory that one pattern may take to read.</summary>
    public void AddSize(int parts)
    {
        if (Problem is null && (size += parts) > SizeLimit)
        {
            Fail("the pattern is larger than the limit of 250,000 parts");
        }
    }

    /// <summary>Records a problem with the text from <paramref name="start"/> to the position.</summary>
    public void Fail(int start, string complaint) => Fail(start, Position - start, complaint);

    public void Fail(int start, int length, string complaint)
    {
        if (Problem is null)
        {
            Fail($"{SafeText.Escape(SafeText.Quote(text.Substring(start, length)))} at character {start + 1} {complaint}");
        }
    }

    private void Fail(string problem)
    {
        Problem = problem;
        Position = text.Length;
    }
}
