using System.Buffers;
using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Reads UTF-8 text from left to right. A <c>Take</c> method that fails consumes nothing.</summary>
internal ref struct Scanner(ReadOnlySpan<byte> text)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    public readonly bool AtEnd => Rest.IsEmpty;

    public bool Take(char expected) => !AtEnd && Rest[0] == expected && Skip(1);

    public bool TakeAny(scoped ReadOnlySpan<byte> choices) => !AtEnd && choices.Contains(Rest[0]) && Skip(1);

    public bool TakeInRange(char first, char last) => !AtEnd && Rest[0] >= first && Rest[0] <= last && Skip(1);

    public bool TakeLetter() => !AtEnd && char.IsAsciiLetter((char)Rest[0]) && Skip(1);

    public bool TakeLetterOrDigit() => !AtEnd && char.IsAsciiLetterOrDigit((char)Rest[0]) && Skip(1);

    /// <summary>Takes a percent sign and two hexadecimal digits.</summary>
    public bool TakePercentEscape() =>
        Rest is [(byte)'%', var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low) && Skip(3);

    /// <summary>Takes all the digits that come next, which may be none.</summary>
    public ReadOnlySpan<byte> TakeDigits()
    {
        var start = Rest;
        while (TakeInRange('0', '9'))
        {
        }

        return start[..^Rest.Length];
    }

    /// <summary>Takes all the hexadecimal digits that come next, and counts them.</summary>
    public int TakeHexDigits()
    {
        var count = 0;
        while (count < Rest.Length && char.IsAsciiHexDigit((char)Rest[count]))
        {
            count++;
        }

        Skip(count);
        return count;
    }

    /// <summary>Takes a number of exactly <paramref name="width"/> digits, up to <paramref name="most"/>.</summary>
    public bool TakeNumber(int width, int most, out int value)
    {
        value = 0;
        for (var i = 0; i < width; i++)
        {
            if (i == Rest.Length || !char.IsAsciiDigit((char)Rest[i]))
            {
                return false;
            }

            value = (value * 10) + Rest[i] - '0';
        }

        return value <= most && Skip(width);
    }

    /// <summary>Takes one well-formed character beyond ASCII, if it is <paramref name="allowed"/>.</summary>
    public bool TakeNonAscii(Predicate<int> allowed) =>
        Rune.DecodeFromUtf8(Rest, out var rune, out var length) == OperationStatus.Done && !rune.IsAscii && allowed(rune.Value) && Skip(length);

    private bool Skip(int count)
    {
        Rest = Rest[count..];
        return true;
    }
}
