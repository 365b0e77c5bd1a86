using System.Numerics;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// A shortcut for the usual case, a short pattern in plain syntax and a text in ASCII, that spares a build from compiling the parser
/// and the automaton. Each character or anchor of the pattern is one bit (Glushkov's construction). Immutable.
/// </summary>
/// <param name="places">Three words for each bit: the halves of its set of ASCII characters, and the bits that may follow it.</param>
/// <param name="first">The bits that a match may begin with.</param>
/// <param name="starts">The bits that stand for <c>^</c>.</param>
/// <param name="ends">The bits that stand for <c>$</c>.</param>
internal sealed class SmallPattern(ulong[] places, ulong first, ulong starts, ulong ends)
{
    /// <summary>The bit that says that nothing more is needed.</summary>
    public const ulong Done = 1UL << 63;

    private const int TestsPerStep = 4;

    /// <summary>Null when the verdict depends on a character outside ASCII.</summary>
    public bool? Search(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        var restart = first & ~starts;
        var expected = Pass(first, utf8.IsEmpty ? starts | ends : starts) & ~starts;
        var tests = 0;
        for (var i = 0; i < utf8.Length && expected is > 0 and < Done; i++)
        {
            int c = utf8[i];
            if (c >= 0x80)
            {
                return null;
            }

            var next = restart;
            for (expected &= ~ends; expected != 0; expected &= expected - 1, tests++)
            {
                var place = 3 * BitOperations.TrailingZeroCount(expected);
                next |= ((places[place + (c >> 6)] >> c) & 1) != 0 ? places[place + 2] : 0;
            }

            expected = next;
        }

        stepsLeft -= tests / TestsPerStep;
        return Pass(expected, ends) >= Done;
    }

    /// <summary>Adds what may follow the anchors that hold here.</summary>
    private ulong Pass(ulong expected, ulong anchors)
    {
        while ((expected & anchors) != 0)
        {
            var bit = BitOperations.TrailingZeroCount(expected & anchors);
            anchors &= ~(1UL << bit);
            expected |= places[(3 * bit) + 2];
        }

        return expected;
    }
}
