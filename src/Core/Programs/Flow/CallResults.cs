namespace SchemaBuildTasks.Programs;

/// <summary>
/// What calls returned that depend on their arguments alone. Without it, a method that many paths call is followed once for each.
/// </summary>
internal sealed class CallResults
{
    // Only the latest few are compared, and a few callers are followed anyway, since each may have conditions of its own.
    private const int MostCompared = 32;
    private const int FollowedAnyway = 3;

    private readonly Dictionary<DefinedMethod, List<Result>> results = [];
    private int sharedUses;

    public void NoteSharedState() => sharedUses++;

    public AbstractValue Recall(DefinedMethod method, Call call, Func<AbstractValue> run)
    {
        if (Array.Exists(call.Arguments, IsInMemory))
        {
            return run();
        }

        results.TryAdd(method, []);
        var same = results[method].TakeLast(MostCompared)
            .Where(earlier => earlier.Call.Method == call.Method && earlier.Call.Arguments.SequenceEqual(call.Arguments))
            .ToList();
        if (same.Count >= FollowedAnyway)
        {
            return same[0].Value;
        }

        var usesBefore = sharedUses;
        var value = run();
        results[method].AddRange(sharedUses == usesBefore && !IsInMemory(value) ? [new Result(call, value)] : []);
        return value;
    }

    private static bool IsInMemory(AbstractValue value) =>
        Array.Exists(value.Members, member => member is ObjectValue or DelegateValue or AddressValue or ItemsValue);

    private sealed record Result(Call Call, AbstractValue Value);
}
