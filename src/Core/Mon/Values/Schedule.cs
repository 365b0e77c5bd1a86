using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Evaluates a file's definitions, each after those that it needs. Which defaults a value needs shows only as it is
/// checked, and a chain may be too long for the call stack. So an attempt that meets definitions which are not ready
/// notes them all, is thrown away, and is made again after them.
/// </summary>
internal sealed class Schedule(Symbols symbols, Findings findings)
{
    private readonly List<Waiter> chain = [];
    private readonly Dictionary<Definition, int> placeInChain = [];

    /// <summary>Whether the current attempt will be made again.</summary>
    public bool IsWaiting => chain[^1].Needs.Count > 0;

    public void Run(Definition first, Func<Definition, MonValue> attempt)
    {
        Start(first);
        while (chain is [.., var waiter])
        {
            if (waiter.Needs.TryDequeue(out var needed))
            {
                Start(needed);
            }
            else if (attempt(waiter.Definition) is var value && !IsWaiting)
            {
                waiter.Definition.Value = value;
                placeInChain.Remove(waiter.Definition);
                chain.RemoveAt(chain.Count - 1);
            }
        }
    }

    /// <summary>The definition's value, or null when it has to be evaluated first. A cycle is reported at <paramref name="use"/>.</summary>
    public MonValue? Demand(Definition definition, SourceSpan use)
    {
        if (definition.Value is { } value)
        {
            return value;
        }

        if (placeInChain.TryGetValue(definition, out var start))
        {
            ReportCycle(start, use);
            return MonValue.Invalid;
        }

        // A limit stopped the file that it comes from.
        if (!symbols.Definitions.ContainsKey(definition.Syntax))
        {
            return MonValue.Invalid;
        }

        chain[^1].Needs.Enqueue(definition);
        return null;
    }

    private void Start(Definition definition)
    {
        if (definition.Value is null)
        {
            placeInChain.Add(definition, chain.Count);
            chain.Add(new Waiter(definition, new Queue<Definition>()));
        }
    }

    private void ReportCycle(int start, SourceSpan use)
    {
        if (findings.IsNew(use, Codes.ValueContainsItself))
        {
            var first = chain[start].Definition;
            var subject = first.Syntax.Kind == MonNodeKind.Field ? "the default of " + SafeText.Shorten(first.Name) : SafeText.Quote(first.Name);
            var cycle = Findings.Cycle(chain.Count - start, i => SafeText.Shorten(chain[start + i].Definition.Name));
            findings.Add(Codes.ValueContainsItself, use, $"{subject} contains itself: {cycle}");
        }
    }

    private sealed record Waiter(Definition Definition, Queue<Definition> Needs);
}
