using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>Follows every path through one method, for one call of it, until what is known at each place no longer changes.</summary>
internal sealed class Frame
{
    private readonly Interpreter interpreter;
    private readonly ControlFlow flow;
    private readonly Evaluation evaluation;
    private readonly FrameState?[] states;
    private readonly bool[] isPending;
    private int lowestPending;
    private AbstractValue? result;

    public Frame(Interpreter interpreter, MethodCall call, ControlFlow flow)
    {
        this.interpreter = interpreter;
        this.flow = flow;
        evaluation = new Evaluation(interpreter, call, flow);
        states = new FrameState?[flow.Code.Count];
        isPending = new bool[flow.Code.Count];
    }

    /// <summary>What the method returns; null when it never does.</summary>
    public AbstractValue? Run()
    {
        GoTo(0, evaluation.Start());

        // The lowest place first, so that the paths of a condition have met before the code after it is looked at.
        for (var isFirst = true; Array.IndexOf(isPending, true, lowestPending) is >= 0 and var start; isFirst = false)
        {
            (isPending[start], lowestPending) = (false, start);
            if (!isFirst)
            {
                interpreter.Heap.Branch();
            }

            RunBlock(start, states[start]!.Copy());
        }

        return result;
    }

    private void GoTo(int index, FrameState state)
    {
        // A copy or a join looks at every variable, which in generated code may be thousands.
        interpreter.Budget.Spend(state.Slots.Length / 32);
        if (states[index]?.Join(state, interpreter.Lose) ?? true)
        {
            states[index] ??= state.Copy();
            isPending[index] = true;
            lowestPending = Math.Min(lowestPending, index);
        }
    }

    private void RunBlock(int index, FrameState state)
    {
        EnterHandlers(index, state);
        while (Step(flow.Code[index], index, state))
        {
            if (flow.StartsBlock(++index))
            {
                GoTo(index, state);
                break;
            }
        }
    }

    private void EnterHandlers(int index, FrameState state)
    {
        foreach (var handler in flow.HandlersOf(index))
        {
            GoTo(handler.Start, new FrameState(state.Slots, handler.Catches ? [AbstractValue.Unknown] : []));
        }
    }

    /// <summary>Returns whether the next instruction may follow.</summary>
    private bool Step(Instruction instruction, int index, FrameState state)
    {
        interpreter.Budget.Spend(1);
        switch (instruction.Code)
        {
            case Br:
                return Branch(instruction, state, isTaken: true);
            case Leave:
                EnterHandlers(index, state);
                state.Stack.Clear();
                return Branch(instruction, state, isTaken: true);
            case Brtrue:
                return Branch(instruction, state, Operators.Test(state.Pop()));
            case Brfalse:
                return Branch(instruction, state, !Operators.Test(state.Pop()));
            case >= Beq and <= Blt_un:
                var operands = state.Pop(2);
                return Branch(instruction, state, Operators.Compare(instruction.Code, operands[0], operands[1]));
            case Switch:
                return Choose(instruction.Targets, state);
            case Ret:
                var returned = state.Stack.Count > 0 ? state.Behind(state.Pop()) : AbstractValue.Unknown;
                result = result is null ? returned : AbstractValue.Join(result, returned, interpreter.Lose);
                return false;
            case Throw or Rethrow or Endfinally or Endfilter or Jmp:
                return false;
            default:
                evaluation.Apply(instruction, index, state);
                return true;
        }
    }

    private bool Branch(Instruction instruction, FrameState state, bool? isTaken)
    {
        if (isTaken != false)
        {
            GoTo(flow.IndexOf(instruction.Operand), state);
        }

        return isTaken != true;
    }

    private bool Choose(int[] targets, FrameState state)
    {
        var chosen = state.Pop() as NumberValue;
        for (var i = 0; i < targets.Length; i++)
        {
            if (chosen is null || chosen.Number == i)
            {
                GoTo(flow.IndexOf(targets[i]), state);
            }
        }

        return chosen is null || (uint)chosen.Number >= targets.Length;
    }
}
