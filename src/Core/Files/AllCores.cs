using System.Runtime.ExceptionServices;

namespace SchemaBuildTasks.Files;

/// <summary>A parallel loop on plain threads. In a new process, starting the thread pool and its library costs more than a small run.</summary>
/// <remarks>On one thread instead of two, checking 1,000 files takes a quarter longer.</remarks>
internal sealed class AllCores
{
    private readonly int count;
    private readonly Action<int> work;
    private int taken = -1;
    private ExceptionDispatchInfo? failure;

    private AllCores(int count, Action<int> work)
    {
        this.count = count;
        this.work = work;
    }

    /// <summary>Does the work for each number below <paramref name="count"/>, and throws the first exception that any of it threw.</summary>
    public static void For(int count, int itemsPerThread, Action<int> work)
    {
        var loop = new AllCores(count, work);
        var others = new Thread[Math.Max(0, Math.Min(Environment.ProcessorCount, count / itemsPerThread) - 1)];
        for (var i = 0; i < others.Length; i++)
        {
            // Readers recurse as deep as the nesting limit, which is more than some platforms give a thread.
            others[i] = new Thread(loop.Take, maxStackSize: 8 << 20) { IsBackground = true };
            others[i].Start();
        }

        loop.Take();
        foreach (var thread in others)
        {
            thread.Join();
        }

        loop.failure?.Throw();
    }

    public static TResult[] Map<T, TResult>(List<T> items, int itemsPerThread, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        For(results.Length, itemsPerThread, i => results[i] = work(items[i]));
        return results;
    }

    private void Take()
    {
        try
        {
            while (failure is null && Interlocked.Increment(ref taken) is var next && next < count)
            {
                work(next);
            }
        }
        catch (Exception thrown)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
        }
    }
}
