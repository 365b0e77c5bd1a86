using System.Runtime.ExceptionServices;

namespace SchemaBuildTasks.Documents;

/// <summary>Continues deep recursion on a thread of its own, because a stack overflow cannot be caught and would kill the build.</summary>
internal static class NewStack
{
    private const int Bytes = 16 << 20;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, Bytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }
}
