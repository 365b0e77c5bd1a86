using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Everything that a run has read or looked for. Thread-safe.</summary>
internal sealed class InputSet
{
    private readonly Dictionary<string, Input> byKey = [];
    private readonly List<Input> conflicting = [];

    /// <summary>Whether the result rests on something that no input describes, so that the next build has to run again.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>Whether something changed between two looks at it, so that a result may not belong to the inputs that it is filed under.</summary>
    public bool HasConflicts => conflicting.Count > 0;

    public void MarkIncomplete(bool when)
    {
        if (when)
        {
            IsIncomplete = true;
        }
    }

    public void Add(Input input)
    {
        lock (byKey)
        {
            if (!byKey.TryGetValue(input.Key, out var known) || (known.Hash == 0 && input.Agrees(known)))
            {
                byKey[input.Key] = input;
            }
            else if (!input.Agrees(known))
            {
                // It changed during the run. Both states are kept, so the next build finds one that does not hold.
                conflicting.Add(input);
            }
        }
    }

    public void AddRange(IEnumerable<Input> inputs)
    {
        foreach (var input in inputs)
        {
            Add(input);
        }
    }

    /// <summary>Whether the run saw this file in another state.</summary>
    public bool Contradicts(Input input)
    {
        lock (byKey)
        {
            return byKey.TryGetValue(input.Key, out var known) && !input.Agrees(known);
        }
    }

    public List<Input> ToList()
    {
        lock (byKey)
        {
            var all = new List<Input>(byKey.Values);
            all.AddRange(conflicting);
            return all;
        }
    }
}
