using static SchemaBuildTasks.Validation.BacktrackingProgram;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// One search by ECMA-262's own algorithm, for what an automaton cannot express. It can take exponential time, so it counts its
/// steps. The ways not yet tried are on the heap: only lookarounds and atomic groups recurse, as deep as they nest.
/// </summary>
internal ref struct Backtracker(BacktrackingProgram program, ReadOnlySpan<byte> utf8)
{
    // Choice points and saved registers together, which come to about 100 MB.
    private const int MostRemembered = 4_000_000;
    private const int Failed = -1;

    private readonly ReadOnlySpan<byte> text = utf8;
    private readonly int[] registers = new int[program.RegisterCount];
    private readonly Stack<Choice> choices = new();
    private readonly Stack<(int Register, int Value)> saved = new();
    private long stepsLeft;

    /// <summary>Null when the steps or the memory run out.</summary>
    public bool? Search(ref long budget)
    {
        stepsLeft = budget - registers.Length;
        var start = 0;
        var found = Run(program.Entry, start) != Failed;
        while (!found && !program.IsAnchored && start < text.Length && stepsLeft >= 0)
        {
            CodePoints.ReadForward(text, ref start);
            found = Run(program.Entry, start) != Failed;
        }

        // A negated lookaround succeeds when its body is cut short, so not even a match counts once the steps are gone.
        budget = stepsLeft;
        return stepsLeft >= 0 ? found : null;
    }

    /// <summary>Returns where the first match ends and drops its other ways, or fails and leaves the registers as they were.</summary>
    private int Run(Step? step, int position)
    {
        var choiceCount = choices.Count;
        var savedCount = saved.Count;
        while (step is not null)
        {
            stepsLeft = choices.Count + saved.Count > MostRemembered ? -1 : stepsLeft - 2;
            if (stepsLeft < 0)
            {
                return Failed;
            }

            if (Take(ref step, ref position))
            {
                continue;
            }

            if (choices.Count == choiceCount)
            {
                Restore(savedCount);
                return Failed;
            }

            step = GoBack(out position);
        }

        while (choices.Count > choiceCount)
        {
            choices.Pop();
        }

        return position;
    }

    /// <summary>Takes one step and moves on to the next, or returns false at a dead end.</summary>
    private bool Take(ref Step? next, ref int position)
    {
        var step = next!;
        var register = step.Register;
        next = step.Next;
        switch (step.Operation)
        {
            case Operation.Consume:
                return Consume(step.Node.Set!, step.Backward, ref position);
            case Operation.ConsumeRun:
                return ConsumeRun(step, ref position);
            case Operation.AtStart:
                return position == 0;
            case Operation.AtEnd:
                return position == text.Length;
            case Operation.Look:
                return (Run(step.Other, position) == Failed) == step.Node.IsNegated;
            case Operation.Atomic:
                return (position = Run(step.Other, position)) != Failed;
            case Operation.Backreference:
                return ConsumeCapture(step, ref position);
            case Operation.Split:
                Remember(step.Other, position, position);
                break;
            case Operation.OpenGroup:
                Set(register + 2, position);
                break;
            case Operation.CloseGroup:
                Set(register, Math.Min(position, registers[register + 2]));
                Set(register + 1, Math.Max(position, registers[register + 2]));
                break;
            case Operation.EnterRepeat:
                Set(register, 0);
                break;
            case Operation.ChooseRound when registers[register] < step.Node.Min:
                next = step.Other;
                break;
            case Operation.ChooseRound when registers[register] < step.Node.Max:
                Remember(step.Node.IsLazy ? step.Other : step.Next, position, position);
                next = step.Node.IsLazy ? step.Next : step.Other;
                break;
            case Operation.StartRound:
                Set(register + 1, position);
                Forget(step.Captures);
                break;
            case Operation.EndRound when registers[register] >= step.Node.Min && registers[register + 1] == position:
                // An optional round must take some text.
                return false;
            case Operation.EndRound:
                Set(register, registers[register] + 1);
                break;
        }

        return true;
    }

    private bool Consume(CodePointSet set, bool backward, ref int position)
    {
        stepsLeft--;
        var after = position;
        var found = position != (backward ? 0 : text.Length) && set.Contains(Read(backward, ref after));
        position = found ? after : position;
        return found;
    }

    private bool ConsumeRun(Step step, ref int position)
    {
        var repeat = step.Node;
        var shortest = position;
        var count = 0;
        while (count < repeat.Max && Consume(repeat.Body.Set!, step.Backward, ref position))
        {
            shortest = ++count == repeat.Min ? position : shortest;
        }

        if (count > repeat.Min)
        {
            RememberShorter(step.Next, position, shortest);
        }

        return count >= repeat.Min;
    }

    private bool ConsumeCapture(Step step, ref int position)
    {
        var from = registers[step.Register + (step.Backward ? 1 : 0)];
        var to = registers[step.Register + (step.Backward ? 0 : 1)];
        for (; from != to; stepsLeft--)
        {
            if (position == (step.Backward ? 0 : text.Length))
            {
                return false;
            }

            int expected = Read(step.Backward, ref from), actual = Read(step.Backward, ref position);
            if (expected != actual && !(step.Node.IgnoresCase && CaseFolding.IsOtherCase(expected, actual)))
            {
                return false;
            }
        }

        return true;
    }

    private readonly int Read(bool backward, ref int position) =>
        backward ? CodePoints.ReadBackward(text, ref position) : CodePoints.ReadForward(text, ref position);

    // A group that has captured nothing is the same as an empty one: a reference to either matches the empty string.
    private void Forget(int[] captures)
    {
        stepsLeft -= captures.Length;
        foreach (var register in captures)
        {
            Set(register + 1, registers[register]);
        }
    }

    private readonly void Set(int register, int value)
    {
        if (registers[register] != value)
        {
            saved.Push((register, registers[register]));
            registers[register] = value;
        }
    }

    private readonly void Restore(int savedCount)
    {
        while (saved.Count > savedCount)
        {
            var (register, value) = saved.Pop();
            registers[register] = value;
        }
    }

    private readonly void Remember(Step? step, int position, int lastPosition) => choices.Push(new Choice(step, position, lastPosition, saved.Count));

    private readonly void RememberShorter(Step? step, int position, int shortest)
    {
        Read(backward: position > shortest, ref position);
        Remember(step, position, shortest);
    }

    private readonly Step? GoBack(out int position)
    {
        var choice = choices.Pop();
        Restore(choice.SavedCount);
        position = choice.Position;
        if (position != choice.LastPosition)
        {
            RememberShorter(choice.Step, position, choice.LastPosition);
        }

        return choice.Step;
    }

    /// <summary>A step to try at a position, and then at each one from there to the last.</summary>
    private readonly record struct Choice(Step? Step, int Position, int LastPosition, int SavedCount);
}
