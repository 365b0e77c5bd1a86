using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>The keys and positions that lead to the value in hand. It becomes text only for a diagnostic.</summary>
internal sealed class DataTrail
{
    private readonly List<string?> keys = [];
    private readonly List<int> positions = [];

    public bool IsAtRoot => keys.Count == 0;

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

    public override string ToString()
    {
        var path = new StringBuilder();
        for (var i = 0; i < keys.Count; i++)
        {
            path.Append(keys[i] is not { } key ? $"[{positions[i]}]" : (i > 0 ? "." : "") + (key.Length == 0 ? "\"\"" : SafeText.Shorten(key)));
        }

        return path.ToString();
    }
}
