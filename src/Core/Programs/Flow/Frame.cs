using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>Follows every path through one method, for one call of it.</summary>
internal sealed class Frame
{
    // A loop over a long list, such as a scan's, goes round by round until it has cost this much.
    private const int StepsOfOneLoop = 1_500_000;
    private const int DeepestFinally = 16;

    private readonly Interpreter interpreter;
    private readonly Call call;
    private readonly ControlFlow flow;
    private readonly Evaluation evaluation;
    private readonly Trace trace = new();
    private readonly long firstStep;
    private Worklist work;
    private FrameState? exit;
    private int block;
    private int finallyDepth;

    public Frame(Interpreter interpreter, Call call, ControlFlow flow)
    {
        this.interpreter = interpreter;
        this.call = call;
        this.flow = flow;
        evaluation = new Evaluation(interpreter, call, flow);
        work = new Worklist(flow.Code.Count);
        firstStep = interpreter.Budget.Spent;
    }

    private Heap Heap => interpreter.Heap;

    private int ExtraRounds => interpreter.Budget.Spent - firstStep < StepsOfOneLoop ? interpreter.LongestList : 0;

    /// <summary>What the method returns. The heap is left as the method leaves it.</summary>
    public AbstractValue Run()
    {
        var returned = RunFrom(0, evaluation.Start());
        Heap.Memory = returned?.Memory ?? Heap.Memory;
        return returned?.Pop() ?? AbstractValue.Never;
    }

    /// <summary>The state in which the method, or the <c>finally</c> that starts here, ends; null when it never does.</summary>
    private FrameState? RunFrom(int start, FrameState first)
    {
        work.Add(start, first);
        while (work.Take(ExtraRounds, out block) is { } state)
        {
            // A copy or a join looks at every variable, which in generated code may be thousands.
            interpreter.Budget.Spend(state.Slots.Length / 32);
            RunBlock(block, state);
        }

        return exit;
    }

    private void RunBlock(int index, FrameState state)
    {
        Heap.Memory = state.Memory;
        while (Step(index, state))
        {
            if (flow.StartsBlock(++index) || index == flow.Code.Count)
            {
                Jump(index - 1, index, state);
                break;
            }
        }
    }

    /// <summary>Returns whether the next instruction follows.</summary>
    private bool Step(int index, FrameState state)
    {
        interpreter.Budget.Spend(1);
        var instruction = flow.Code[index];
        switch (instruction.Code)
        {
            case Br:
                Jump(index, flow.IndexOf(instruction.Operand), state);
                return false;
            case Brtrue or Brfalse:
                Branch(index, state, state.Pop(), jumpsWhen: instruction.Code == Brtrue);
                return false;
            case >= Beq and <= Blt_un:
                Branch(index, state, Operators.Compare(instruction.Code, state.Pop(2)), jumpsWhen: true);
                return false;
            case Switch:
                Choose(index, state, state.Pop());
                return false;
            case Leave:
                LeaveTo(index, flow.IndexOf(instruction.Operand), state);
                return false;
            case Ret:
                trace.Add(block, Trace.Exit);
                End(state, flow.Method.Signature.HasResult ? state.Pop() : AbstractValue.Unknown);
                return false;
            case Endfinally when finallyDepth > 0:
                End(state, AbstractValue.Unknown);
                return false;
            case Throw:
                Raise(index, state, state.Pop().Type);
                return false;
            case Rethrow or Endfinally or Endfilter or Jmp:
                Raise(index, state);
                return false;
            case ILOpCode.Call or Callvirt or Newobj:
                return Invoke(index, state);
            default:
                evaluation.Apply(instruction, state);
                state.Memory = Heap.Memory;
                return true;
        }
    }

    /// <summary>Returns whether the call may return. It may throw before it has changed anything, or after.</summary>
    private bool Invoke(int index, FrameState state)
    {
        var (before, risks) = (state.Memory, interpreter.Risks);
        Raise(index, state);
        var returns = evaluation.Invoke(flow.Code[index], new CallSite(flow, index, trace, block, call.Site), state);
        state.Memory = Heap.Memory;
        if (state.Memory != before)
        {
            Raise(index, state);
        }

        state.IsAfterRisk |= risks != interpreter.Risks && flow.HandlersOf(index).Exists(handler => handler.Recovers);
        return returns;
    }

    private void Jump(int from, int to, FrameState state, TestValue? test = null, bool isDecided = true)
    {
        // Joined first, the paths of a && b would no longer say which of the two decided.
        if (isDecided && to > from && state.Stack.Count > 0 && flow.OnlyTests(to))
        {
            RunBlock(to, state);
            return;
        }

        trace.Add(block, to, test);
        var facts = state.Facts;
        state.Facts = test is null ? facts : [.. facts, test];
        work.Add(to, state, closesOpenLoop: !isDecided && to <= from);
        state.Facts = facts;
    }

    private void Branch(int index, FrameState state, AbstractValue condition, bool jumpsWhen)
    {
        foreach (var isTrue in (bool[])[true, false])
        {
            if (condition.IsTrue != !isTrue)
            {
                var taking = condition is ValueSet ? state.Copy() : state;
                taking.Narrow(condition, isTrue);
                var isZero = condition.Is(0);
                var target = isTrue == jumpsWhen ? flow.IndexOf(flow.Code[index].Operand) : index + 1;
                Jump(index, target, taking, isTrue ? isZero?.Negated : isZero, isDecided: condition.IsTrue is not null);
            }
        }
    }

    private void Choose(int index, FrameState state, AbstractValue chosen)
    {
        var targets = flow.Code[index].Targets;
        for (var i = 0; i <= targets.Length; i++)
        {
            if (Array.Exists(chosen.Members, value => value is not NumberValue known || Math.Min((uint)known.Number, targets.Length) == i))
            {
                var isCase = i < targets.Length;
                Jump(
                    index, isCase
                        ? flow.IndexOf(targets[i])
                        : index + 1, state, isCase ? chosen.Is(i)
                        : null, isDecided: chosen is NumberValue);
            }
        }
    }

    private void LeaveTo(int index, int target, FrameState? state)
    {
        state!.Stack.Clear();
        foreach (var handler in flow.HandlersOf(index))
        {
            var isLeft = target < handler.From || target >= handler.To;
            state = state is not null && isLeft && handler.Kind == ExceptionRegionKind.Finally ? RunFinally(handler, state) : state;
        }

        if (state is not null)
        {
            Jump(index, target, state);
        }
    }

    private FrameState? RunFinally(Handler handler, FrameState state)
    {
        var (outerWork, outerExit, outerBlock) = (work, exit, block);
        trace.Add(block, handler.Start);
        (work, exit) = (new Worklist(flow.Code.Count), null);
        var after = ++finallyDepth <= DeepestFinally
            ? RunFrom(handler.Start, state)
            : throw new BadImageFormatException("handlers go round");
        after?.Pop();
        finallyDepth--;
        (work, exit, block) = (outerWork, outerExit, outerBlock);
        return after;
    }

    /// <summary>Takes the paths of an exception. A <c>finally</c> matters there only if something then catches it.</summary>
    /// <remarks><paramref name="thrown"/> is the class of an exception that is certain.</remarks>
    private void Raise(int index, FrameState state, TypeName? thrown = null)
    {
        var handlers = finallyDepth > 0 ? [] : flow.HandlersOf(index);
        for (var i = 0; i <= handlers.FindLastIndex(handler => handler.Recovers); i++)
        {
            var handler = handlers[i];
            var isSure = thrown is not null
                && (handler.CaughtType is "System.Object" or "System.Exception" || handler.CaughtType == thrown.Name);
            var caught = new FrameState(state.Slots, handler.Catches ? [AbstractValue.Unknown] : [], state.Memory)
            {
                Exceptions = state.Exceptions + (isSure ? 0 : 1),
                Facts = state.Facts,
            };
            trace.Add(block, handler.Start, isException: true);
            work.Add(handler.Start, caught);
            if (isSure || !handler.Catches)
            {
                break;
            }
        }
    }

    private void End(FrameState state, AbstractValue result)
    {
        state.Stack.Clear();
        state.Push(result);
        exit?.Join(state, ValueSet.Union);
        exit ??= state;
    }
}
