using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// The code from <paramref name="Start"/> runs after an exception between <paramref name="From"/> and <paramref name="To"/>.
/// </summary>
internal sealed record Handler(DefinedMethod Method, int From, int To, int Start, ExceptionRegionKind Kind)
{
    public bool Catches => Kind is ExceptionRegionKind.Catch or ExceptionRegionKind.Filter;

    /// <summary>Whether the program may go on after it.</summary>
    public bool Recovers { get; init; }

    /// <summary>The name of the exceptions' class; null where a filter decides.</summary>
    public string? CaughtType { get; init; }
}

/// <summary>The blocks and exception handlers of one method. Places are positions in <see cref="Code"/>.</summary>
internal sealed class ControlFlow
{
    private readonly bool[] startsBlock;
    private readonly List<Handler> handlers = [];

    public ControlFlow(DefinedMethod method, int number)
    {
        Method = method;
        Number = number;
        Code = method.Code;
        startsBlock = new bool[Code.Count + 1];
        for (var index = 0; index < Code.Count; index++)
        {
            foreach (var target in Code[index].IsBranch ? [Code[index].Operand] : Code[index].Targets)
            {
                startsBlock[IndexOf(target)] = startsBlock[index + 1] = true;
            }
        }

        foreach (var region in method.Body.ExceptionRegions)
        {
            AddHandler(region);
        }

        var addressed = Code.FindAll(instruction => instruction.Code is Ldarga or Ldloca);
        AddressedSlots = [.. addressed.ConvertAll(SlotOf)];
    }

    public DefinedMethod Method { get; }

    /// <summary>Tells it from the other methods of one analysis.</summary>
    public int Number { get; }

    public List<Instruction> Code { get; }

    /// <summary>The arguments and variables whose address is taken. They live in memory, where other code can reach them.</summary>
    public HashSet<int> AddressedSlots { get; }

    public int ArgumentCount => Method.Signature.Parameters.Length + (Method.Signature.HasThis ? 1 : 0);

    /// <summary>Arguments come first, and then variables.</summary>
    public int SlotOf(Instruction instruction) => instruction.Operand + (instruction.Code is >= Ldloc and <= Stloc ? ArgumentCount : 0);

    public bool StartsBlock(int index) => startsBlock[index];

    /// <summary>Whether a block only branches on the result of <c>&amp;&amp;</c> or <c>||</c>, as in a debug build.</summary>
    public bool OnlyTests(int index) =>
        index + 2 < Code.Count && Code[index].Code == Stloc && Code[index + 1].Code == Ldloc && Code[index + 2].Code is Brtrue or Brfalse;

    /// <summary>
    /// Whether an instruction starts a task and then drops or stores it, so that the task's exception does not come out there.
    /// </summary>
    public bool SetsATaskAside(int index)
    {
        if (index + 2 >= Code.Count || Code[index].Code is not (ILOpCode.Call or Callvirt))
        {
            return false;
        }

        // A debug build stores what it is about to return, and jumps. A value task is stored for its address to be taken.
        var isSetAside = Code[index + 1].Code is Pop or Stfld or Stsfld
            || (Code[index + 1].Code == Stloc && Code[index + 2].Code is not (Br or Ldloca));
        return isSetAside && Method.Assembly.MemberAt(Code[index].Token).Signature is { Result.Name: var result }
            && result.StartsWith("System.Threading.Tasks.", StringComparison.Ordinal);
    }

    /// <summary>From the inside out.</summary>
    public List<Handler> HandlersOf(int index) =>
        handlers.Count == 0 ? handlers : handlers.FindAll(handler => index >= handler.From && index < handler.To);

    /// <summary>The first instruction at or after an offset.</summary>
    public int IndexOf(int offset)
    {
        var (low, high) = (0, Code.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Code[middle].Offset < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void AddHandler(ExceptionRegion region)
    {
        var (start, end) = (IndexOf(region.HandlerOffset), IndexOf(region.HandlerOffset + region.HandlerLength));
        var body = Code.GetRange(start, Math.Max(0, end - start));
        var handler = new Handler(Method, IndexOf(region.TryOffset), IndexOf(region.TryOffset + region.TryLength), start, region.Kind);
        handlers.Add(handler with
        {
            Recovers = handler.Catches && body.Exists(instruction => instruction.Code == Leave) && !body.Exists(HandsOnTheFailure),
            CaughtType = region.Kind == ExceptionRegionKind.Catch ? Method.Assembly.Signatures.Read(region.CatchType, []).Name : null,
        });
        startsBlock[start] = true;
    }

    // An async method puts its exception in its task.
    private bool HandsOnTheFailure(Instruction instruction) =>
        instruction.Code == ILOpCode.Call
        && Method.Assembly.MemberAt(instruction.Token) is { Owner.IsOfTheRuntime: true, Name: "SetException" or "Exit" or "FailFast" };
}
