using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>The blocks and exception handlers of one method. Places are positions in <see cref="Code"/>.</summary>
internal sealed class ControlFlow
{
    private readonly bool[] startsBlock;
    private readonly List<Handler> handlers = [];

    public ControlFlow(DefinedMethod method)
    {
        Method = method;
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
    }

    public DefinedMethod Method { get; }

    public List<Instruction> Code { get; }

    public bool StartsBlock(int index) => startsBlock[index];

    public List<Handler> HandlersOf(int index) =>
        handlers.Count == 0 ? handlers : handlers.FindAll(handler => index >= handler.From && index < handler.To);

    /// <summary>Whether the program goes on after an exception here.</summary>
    public bool IsGuarded(int index) => HandlersOf(index).Exists(handler => handler.Recovers);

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
        var (from, to) = (IndexOf(region.TryOffset), IndexOf(region.TryOffset + region.TryLength));
        var (start, end) = (IndexOf(region.HandlerOffset), IndexOf(region.HandlerOffset + region.HandlerLength));
        var catches = region.Kind is ExceptionRegionKind.Catch or ExceptionRegionKind.Filter;

        // An async method hands its exception on. A handler around the whole host only logs before the program ends.
        var recovers = catches
            && !Has(start, end, instruction => instruction.Code is Throw or Rethrow || Calls(instruction) is "SetException" or "Exit")
            && !Has(from, to, instruction => Calls(instruction) is "Run" or "RunAsync" or "RunConsoleAsync" or "StartAsync" or "CreateBuilder");
        handlers.Add(new Handler(from, to, start, catches, recovers));
        startsBlock[from] = startsBlock[start] = true;
    }

    private bool Has(int from, int to, Predicate<Instruction> test) => Code.FindIndex(from, to - from, test) >= 0;

    private string? Calls(Instruction instruction) => instruction.Code is Call or Callvirt ? Method.Assembly.MemberAt(instruction.Token).Name : null;

    /// <summary>The code at <paramref name="Start"/> runs after an exception between <paramref name="From"/> and <paramref name="To"/>.</summary>
    internal sealed record Handler(int From, int To, int Start, bool Catches, bool Recovers);
}
