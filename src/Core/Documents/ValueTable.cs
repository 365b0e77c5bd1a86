using System.Numerics;

namespace SchemaBuildTasks.Documents;

/// <summary>A hash set of one document's values or keys under JSON equality, numbered in the order they were added.</summary>
/// <remarks>It finds UTF-8 keys in place. With a dictionary of strings, the warm benchmarks take up to 48% longer.</remarks>
internal sealed class ValueTable(Document document, int capacity)
{
    private const int SmallObject = 16;

    // Each slot holds a value's number plus one.
    private readonly int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)(capacity * 2) + 1)];
    private readonly int[] indexes = new int[capacity];
    private readonly int[] hashes = new int[capacity];

    public int Count { get; private set; }

    public Value this[int number] => new(document, indexes[number]);

    public static int Hash(Document document, int index)
    {
        var kind = document.Nodes[index].Kind;
        if (kind == ValueKind.String)
        {
            return TextHash.Of(document.Text(index));
        }

        if (kind == ValueKind.Number)
        {
            return ExactNumber.Parse(document.Text(index)).Hash;
        }

        var hash = (int)kind;
        for (int at = index + 1, end = document.Next(index); at < end; at = document.Next(at))
        {
            // A sum, for an object, because the order of its keys does not matter.
            hash = kind == ValueKind.Array ? Mix(hash, Hash(document, at)) : hash + Mix(document.Nodes[at].Hash, Hash(document, ++at));
        }

        return hash;
    }

    public static bool AreEqual(Document a, int left, Document b, int right)
    {
        var node = a.Nodes[left];
        if (node.Kind != b.Nodes[right].Kind)
        {
            return false;
        }

        return node.Kind switch
        {
            ValueKind.String => a.Text(left).SequenceEqual(b.Text(right)),
            ValueKind.Number => ExactNumber.Parse(a.Text(left)).IsSame(ExactNumber.Parse(b.Text(right))),
            ValueKind.Array or ValueKind.Object => node.Size == b.Nodes[right].Size && node.Length == b.Nodes[right].Length && HoldTheSame(a, left, b, right),
            _ => true,
        };
    }

    /// <summary>Adds a value unless an equal one is there, and returns the number of the one in the table.</summary>
    public int Add(int index)
    {
        var hash = Hash(document, index);
        var slot = Probe(document, index, hash);
        if (slots[slot] == 0)
        {
            (indexes[Count], hashes[Count]) = (index, hash);
            slots[slot] = ++Count;
        }

        return slots[slot] - 1;
    }

    /// <summary>The number of the equal value, or -1.</summary>
    public int Find(Document other, int index) => slots[Probe(other, index, Hash(other, index))] - 1;

    /// <summary>The number of the equal text, or -1. Keys carry their hash, so this is the quick way to look one up.</summary>
    public int FindKey(Document other, int key) => FindText(other.Text(key), other.Nodes[key].Hash);

    public int FindText(ReadOnlySpan<byte> text) => FindText(text, TextHash.Of(text));

    private int FindText(ReadOnlySpan<byte> text, int hash)
    {
        for (var slot = hash & (slots.Length - 1); slots[slot] - 1 is >= 0 and var number; slot = (slot + 1) & (slots.Length - 1))
        {
            if (hashes[number] == hash && document.Text(indexes[number]).SequenceEqual(text))
            {
                return number;
            }
        }

        return -1;
    }

    /// <summary>A table of an object's keys, in which the value of a key is the node after it.</summary>
    public static ValueTable OfKeys(Document document, int index)
    {
        var keys = new ValueTable(document, document.Nodes[index].Length);
        for (int key = index + 1, end = document.Next(index); key < end; key = document.Next(key + 1))
        {
            keys.Add(key);
        }

        return keys;
    }

    private static int Mix(int a, int b)
    {
        var mixed = (((ulong)(uint)a << 32) | (uint)b) * 0x9E3779B97F4A7C15;
        return (int)(((mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9) >> 33);
    }

    private static bool HoldTheSame(Document a, int left, Document b, int right)
    {
        var isObject = a.Nodes[left].Kind == ValueKind.Object;
        var keys = isObject && b.Nodes[right].Length > SmallObject ? OfKeys(b, right) : null;
        for (int at = left + 1, other = right + 1, end = a.Next(left); at < end; at = a.Next(at), other = b.Next(other))
        {
            if (isObject)
            {
                other = keys is null ? b.Find(right, a.Text(at), a.Nodes[at].Hash) : keys.FindValueOfKey(a, at);
                at++;
            }

            if (other < 0 || !AreEqual(a, at, b, other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>In a table of keys, the index of the value under the equal key, or -1.</summary>
    private int FindValueOfKey(Document other, int key) => FindKey(other, key) is >= 0 and var number ? indexes[number] + 1 : -1;

    private int Probe(Document other, int index, int hash)
    {
        var slot = hash & (slots.Length - 1);
        while (slots[slot] - 1 is >= 0 and var number && !(hashes[number] == hash && AreEqual(document, indexes[number], other, index)))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }
}
