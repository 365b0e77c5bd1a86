using System.Numerics;
using System.Runtime.InteropServices;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>An environment variable. <paramref name="Value"/> is null when it is set, but to what can't be known.</summary>
internal sealed record Variable(string Name, string? Value, SourceSpan NameSpan, SourceSpan ValueSpan)
{
    private const int SlotsOnStack = 1024;

    /// <summary>Whether any of the value is from a Kubernetes Secret. Neither it nor the text at its span may be shown.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Whether the text at <see cref="ValueSpan"/>, less its quotes, is exactly the value.</summary>
    public bool IsVerbatim => VerbatimValue is not null;

    /// <summary>The text that a fix of the value replaces, or null if the value is not written as it is.</summary>
    public SourceSpan? VerbatimValue => Value is null || IsSecret ? null : Verbatim.Find(ValueSpan, Value);

    /// <summary>The same for the name. It is null when a prefix is added, as by <c>envFrom</c>.</summary>
    public SourceSpan? VerbatimName => Verbatim.Find(NameSpan, Name);

    /// <summary>The last variable of each name, in the order in which the names first come.</summary>
    public static List<Variable> InEffect(params ReadOnlySpan<IReadOnlyList<Variable>> layers)
    {
        var count = 0;
        foreach (var layer in layers)
        {
            count += layer.Count;
        }

        // A hash table of positions, in which 0 is a free slot. A Dictionary would cost as much as reading the variables.
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)count * 2);
        Span<int> slots = size <= SlotsOnStack ? stackalloc int[size] : new int[size];
        var variables = new List<Variable>(count);
        foreach (var layer in layers)
        {
            for (var i = 0; i < layer.Count; i++)
            {
                Put(layer[i], variables, slots);
            }
        }

        return variables;
    }

    // A record would print its value, in a failed assertion or a log.
    public override string ToString() => $"{Name}={(IsSecret ? "***" : Value ?? "?")}";

    private static void Put(Variable variable, List<Variable> variables, Span<int> slots)
    {
        var slot = TextHash.Of(MemoryMarshal.AsBytes(variable.Name.AsSpan())) & (slots.Length - 1);
        while (slots[slot] != 0 && variables[slots[slot] - 1].Name != variable.Name)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        if (slots[slot] == 0)
        {
            variables.Add(variable);
            slots[slot] = variables.Count;
        }
        else
        {
            variables[slots[slot] - 1] = variable;
        }
    }
}
