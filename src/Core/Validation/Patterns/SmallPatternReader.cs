using static SchemaBuildTasks.Validation.SmallPattern;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Reads a <see cref="SmallPattern"/>, and leaves whatever is unusual or wrong to <see cref="PatternParser"/>. A part of a pattern is
/// two sets of bits: those it may begin with, which include <see cref="Done"/> if it may be empty, and those it may end with.
/// </summary>
internal sealed class SmallPatternReader
{
    // This also keeps groups within the parser's limit on nesting.
    private const int LongestSource = 200;
    private const int MostPlaces = 63;

    // Sets of ASCII characters come in halves: low for 0 to 63, high for 64 to 127.
    private const ulong LowDigits = 0x03FF_0000_0000_0000;
    private const ulong LowSpaces = 0x0000_0001_0000_3E00;
    private const ulong LowLineEnds = (1UL << '\n') | (1UL << '\r');
    private const ulong HighCapitals = 0x07FF_FFFE;
    private const ulong HighWord = HighCapitals | (HighCapitals << 32) | (1UL << ('_' - 64));

    // What ReadMember returns instead of a character.
    private const int Several = -1;
    private const int Unusual = -2;

    private readonly string text;
    private readonly ulong[] places = new ulong[3 * MostPlaces];
    private int position;
    private int count;
    private ulong starts;
    private ulong ends;
    private ulong low;
    private ulong high;

    // Two NULs end the text, so that looking ahead needs no check.
    private SmallPatternReader(string source) => text = source + "\0\0";

    public static SmallPattern? TryRead(string source)
    {
        var reader = source.Length <= LongestSource ? new SmallPatternReader(source) : null;
        if (reader is null || !reader.ReadAlternatives(ignoreCase: false, out var first, out var last) || reader.position != source.Length)
        {
            return null;
        }

        reader.Link(last, Done);
        return new SmallPattern(reader.places, first, reader.starts, reader.ends);
    }

    private bool ReadAlternatives(bool ignoreCase, out ulong first, out ulong last)
    {
        first = last = 0;
        do
        {
            ulong optionFirst = Done, optionLast = 0;
            while (text[position] is not ('|' or ')' or '\0'))
            {
                if (!AppendTerm(ignoreCase, ref optionFirst, ref optionLast))
                {
                    return false;
                }
            }

            first |= optionFirst;
            last |= optionLast;
        }
        while (Take('|'));

        return true;
    }

    private bool AppendTerm(bool ignoreCase, ref ulong first, ref ulong last)
    {
        var start = position;
        if (!ReadAtom(ignoreCase, out var atomFirst, out var atomLast) || !ReadCounts(out var min, out var copies, out var endless))
        {
            return false;
        }

        // A counted repeat is written out by reading its atom again. It may be left before any copy beyond its minimum.
        var end = position;
        ulong earlyFirst = 0, earlyLast = 0;
        for (var i = 0; i < copies; i++)
        {
            position = start;
            if (i > 0 && !ReadAtom(ignoreCase, out atomFirst, out atomLast))
            {
                return false;
            }

            if (i >= min)
            {
                earlyFirst |= first;
                earlyLast |= last;
            }

            Link(last, atomFirst & ~Done);
            first = first >= Done ? (first & ~Done) | atomFirst : first;
            last = atomFirst >= Done ? last | atomLast : atomLast;
        }

        Link(endless ? atomLast : 0, atomFirst & ~Done);
        first |= earlyFirst;
        last |= earlyLast;
        position = end;
        return true;
    }

    private bool ReadCounts(out int min, out int copies, out bool endless)
    {
        var c = text[position];
        min = c is '*' or '?' ? 0 : 1;
        copies = 1;
        endless = c is '*' or '+';
        if (Take('{'))
        {
            min = ReadNumber();
            var max = Take(',') ? ReadNumber() : min;
            endless = max < 0;
            copies = endless ? Math.Max(min, 1) : max;
            if (min < 0 || min > copies || !Take('}'))
            {
                return false;
            }
        }
        else if (!Take('*') && !Take('+') && !Take('?'))
        {
            return true;
        }

        // Laziness changes which match is found, not whether there is one.
        Take('?');
        return true;
    }

    private int ReadNumber()
    {
        var value = -1;
        while (value <= MostPlaces && text[position] is >= '0' and <= '9')
        {
            value = (Math.Max(value, 0) * 10) + text[position++] - '0';
        }

        return value;
    }

    private bool ReadAtom(bool ignoreCase, out ulong first, out ulong last)
    {
        first = last = 1UL << count;
        if (Take('('))
        {
            var hasOptions = Take('?');
            ignoreCase |= hasOptions && Take('i');

            // Every atom must use up a place, or copies of copies of an empty group would never end.
            var before = count;
            return (!hasOptions || Take(':')) && ReadAlternatives(ignoreCase, out first, out last) && Take(')') && count > before;
        }

        low = high = 0;
        var c = text[position];
        var negated = c == '.';
        if (Take('^') || Take('$') || Take('.'))
        {
            starts |= c == '^' ? first : 0;
            ends |= c == '$' ? first : 0;
            low = negated ? LowLineEnds : 0;
        }
        else if (Take('[') ? !ReadClass(out negated) : c is '*' or '+' or '?' or '{' or '}' || ReadMember() == Unusual)
        {
            return false;
        }

        if (count == MostPlaces)
        {
            return false;
        }

        var capitals = ignoreCase ? (high | (high >> 32)) & HighCapitals : 0;
        high |= capitals | (capitals << 32);
        places[3 * count] = negated ? ~low : low;
        places[(3 * count++) + 1] = negated ? ~high : high;
        return true;
    }

    private bool ReadClass(out bool negated)
    {
        negated = Take('^');
        do
        {
            var from = ReadMember();
            if (from == Unusual)
            {
                return false;
            }

            if (text[position + 1] != ']' && Take('-'))
            {
                var to = ReadMember();
                if (from == Several || to < from)
                {
                    return false;
                }

                Add(from, to);
            }
        }
        while (!Take(']'));

        return true;
    }

    /// <summary>Adds a literal or an escape to the set being read, and returns its character.</summary>
    private int ReadMember()
    {
        var escaped = Take('\\');
        int c = text[position++];
        if (escaped && c is 'd' or 'D' or 'w' or 'W' or 's' or 'S')
        {
            var flip = c < 'a' ? ulong.MaxValue : 0;
            low |= (c is 's' or 'S' ? LowSpaces : LowDigits) ^ flip;
            high |= (c is 'w' or 'W' ? HighWord : 0) ^ flip;
            return Several;
        }

        c = c switch
        {
            0 or >= 0x80 => Unusual,
            '[' or ']' when !escaped => Unusual,
            _ when !escaped => c,
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => char.IsAsciiLetterOrDigit((char)c) ? Unusual : c,
        };
        Add(Math.Max(c, 0), c);
        return c;
    }

    private void Add(int from, int to)
    {
        for (var c = from; c <= to; c++)
        {
            (c < 64 ? ref low : ref high) |= 1UL << c;
        }
    }

    private void Link(ulong from, ulong to)
    {
        for (var place = 2; from != 0; from >>= 1, place += 3)
        {
            places[place] |= (from & 1) != 0 ? to : 0;
        }
    }

    private bool Take(char expected)
    {
        var found = text[position] == expected;
        position += found ? 1 : 0;
        return found;
    }
}
