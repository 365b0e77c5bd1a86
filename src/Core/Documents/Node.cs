using System.Runtime.CompilerServices;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// One value or key of a document, in twelve bytes. Nodes lie in document order: an array is followed by its items, and
/// an object by each key and then that key's value.
/// </summary>
internal struct Node
{
    /// <summary>Where a scalar's text starts in the document's text or, as a complement, among its unescaped strings.</summary>
    public int Start;

    /// <summary>A scalar's length in bytes, or a container's number of items or properties.</summary>
    public int Length;

    // The kind in three bits. Above them, a container's size in nodes or a key's hash.
    private uint packed;

    public Node(ValueKind kind, int start, int length, int sizeOrHash = 0)
    {
        Start = start;
        Length = length;
        packed = (uint)kind | ((uint)sizeOrHash << 3);
    }

    public readonly ValueKind Kind => (ValueKind)(packed & 7);

    /// <summary>The number of nodes in this value, itself included.</summary>
    public readonly int Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Kind >= ValueKind.Array ? (int)(packed >> 3) : 1;
    }

    /// <summary>For a key, the <see cref="TextHash"/> of its text.</summary>
    public readonly int Hash => (int)(packed >> 3);

    public void Close(int size) => packed |= (uint)size << 3;
}
