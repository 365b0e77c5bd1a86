using static SchemaBuildTasks.Validation.Automaton;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Runs an automaton along every path at once, so it visits no instruction twice at one position and takes time linear in the
/// text. Reusable, by one thread at a time.
/// </summary>
internal sealed class Simulation(Automaton automaton)
{
    private readonly Instruction[] instructions = automaton.Instructions;

    // The instructions to follow at this position, and those reached that wait for a character.
    private readonly int[] pending = new int[(2 * automaton.Instructions.Length) + 1];
    private readonly int[] waiting = new int[automaton.Instructions.Length];
    private readonly long[] lastVisits = new long[automaton.Instructions.Length];

    // For each lookaround, a bit for each position at which its body matches.
    private readonly byte[][] lookResults = new byte[automaton.Looks.Count][];

    private int pendingCount;
    private int waitingCount;
    private long visits;

    /// <summary>Goes down by one for each instruction visited.</summary>
    public long StepsLeft { get; set; }

    /// <summary>The instructions to go on from, after <see cref="Consume"/>.</summary>
    public ReadOnlySpan<int> Pending
    {
        get => pending.AsSpan(0, pendingCount);
        set
        {
            value.CopyTo(pending);
            pendingCount = value.Length;
        }
    }

    /// <summary>Null when the steps run out.</summary>
    public bool? Search(ReadOnlySpan<byte> text)
    {
        for (var i = 0; i < lookResults.Length && StepsLeft >= 0; i++)
        {
            lookResults[i] = new byte[(text.Length >> 3) + 1];
            Scan(text, automaton.LookEntries[i], backward: !automaton.Looks[i].LooksBehind, lookResults[i]);
        }

        var found = Scan(text, automaton.Entry, backward: false, results: null);
        Array.Clear(lookResults);
        return found || StepsLeft >= 0 ? found : null;
    }

    /// <summary>Follows the pending instructions and a new attempt as far as they go without a character, and says if any accepts.</summary>
    public bool Follow(int entry, ReadOnlySpan<byte> text, int position)
    {
        var pending = this.pending;
        var count = pendingCount;
        var visit = ++visits;
        var accepts = false;
        var steps = 0;
        waitingCount = 0;
        for (pending[count++] = entry; count > 0; steps++)
        {
            var index = pending[--count];
            if (lastVisits[index] == visit)
            {
                continue;
            }

            lastVisits[index] = visit;
            ref readonly var instruction = ref instructions[index];
            switch (instruction.Operation)
            {
                case Operation.Accept:
                    accepts = true;
                    break;
                case Operation.Consume:
                    waiting[waitingCount++] = index;
                    break;
                case Operation.Split:
                    pending[count++] = instruction.Next;
                    pending[count++] = instruction.Argument;
                    break;
                case Operation.AtStart when position == 0:
                case Operation.AtEnd when position == text.Length:
                case Operation.Peek when IsBeside(instruction.Node!, text, position) != instruction.Node!.IsNegated:
                case Operation.Look when ((lookResults[instruction.Argument][position >> 3] >> (position & 7) & 1) != 0) != instruction.Node!.IsNegated:
                    pending[count++] = instruction.Next;
                    break;
            }
        }

        pendingCount = 0;
        StepsLeft -= steps;
        return accepts;
    }

    /// <summary>Moves the paths that <see cref="Follow"/> left waiting over a character.</summary>
    public void Consume(int codePoint)
    {
        for (var i = 0; i < waitingCount; i++)
        {
            ref readonly var instruction = ref instructions[waiting[i]];
            if (instruction.Node!.Set!.Contains(codePoint))
            {
                pending[pendingCount++] = instruction.Next;
            }
        }
    }

    private static bool IsBeside(PatternNode look, ReadOnlySpan<byte> text, int position) => look.LooksBehind
        ? position > 0 && look.Body.Set!.Contains(CodePoints.ReadBackward(text, ref position))
        : position < text.Length && look.Body.Set!.Contains(CodePoints.ReadForward(text, ref position));

    /// <summary>Marks every position that accepts in <paramref name="results"/>, or without those stops at the first.</summary>
    private bool Scan(ReadOnlySpan<byte> text, int entry, bool backward, byte[]? results)
    {
        var position = backward ? text.Length : 0;
        var end = text.Length - position;
        pendingCount = 0;
        while (StepsLeft >= 0)
        {
            if (Follow(entry, text, position))
            {
                if (results is null)
                {
                    return true;
                }

                results[position >> 3] |= (byte)(1 << (position & 7));
            }

            if (position == end)
            {
                break;
            }

            Consume(backward ? CodePoints.ReadBackward(text, ref position) : CodePoints.ReadForward(text, ref position));
            if (pendingCount == 0 && results is null && automaton.IsAnchored)
            {
                break;
            }
        }

        return false;
    }
}
