using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>The keys and positions that lead to the value in hand. It becomes text only for a diagnostic.</summary>
internal sealed class DataTrail
{
    private readonly List<string?> keys = [];
    private readonly List<int> positions = [];

    public int Depth => keys.Count;

    public string? LastKey => keys.Count == 0 ? null : keys[^1];

    public bool IsUnderSecretKey => keys.Exists(key => key is not null && Secrets.IsSecretKey(key));

    /// <summary>Steps to the value under a key or, when that is null, to the item at a position.</summary>
    public void Push(string? key, int position = 0)
    {
        keys.Add(key);
        positions.Add(position);
    }

    public void Pop()
    {
        keys.RemoveAt(keys.Count - 1);
        positions.RemoveAt(positions.Count - 1);
    }

    public override string ToString() => PathText.Of(keys.Zip(positions));
}
