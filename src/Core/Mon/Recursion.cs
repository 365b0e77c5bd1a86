using System.Runtime.CompilerServices;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Lets a pass recurse to the limit on nesting on any thread. When the stack runs short, the whole pass starts again on a
/// large one: going on from that point instead could start a thread for each of a million siblings.
/// </summary>
internal static class Recursion
{
    /// <summary>Runs a pass that changes nothing outside itself, and that calls <see cref="Descend"/> at each level.</summary>
    public static T Run<T>(Func<T> pass)
    {
        try
        {
            return pass();
        }
        catch (InsufficientExecutionStackException)
        {
            return NewStack.Run(pass);
        }
    }

    public static void Descend() => RuntimeHelpers.EnsureSufficientExecutionStack();
}
