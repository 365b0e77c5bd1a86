using System.Text;

namespace SchemaBuildTasks.Reporting;

/// <summary>Spells the way to a value, as in <c>servers[0].port</c> or <c>labels["app.name"]</c>.</summary>
internal static class PathText
{
    private const int LongestPath = 200;

    /// <summary>A step with no name leads to the item at its position.</summary>
    public static string Of(IEnumerable<(string? Name, int Position)> steps)
    {
        var path = new StringBuilder();
        foreach (var (name, position) in steps)
        {
            path.Append(name switch
            {
                null => $"[{position}]",
                _ when NeedsQuotes(name) => $"[{SafeText.Quote(name)}]",
                _ => path.Length == 0 ? name : "." + name,
            });
        }

        return path.Length > LongestPath ? "..." + path.ToString(path.Length - LongestPath, LongestPath) : path.ToString();
    }

    private static bool NeedsQuotes(string name) =>
        name.Length is 0 or > 60 || name.Any(character => character is '.' or '[' or ']' or '"' or ':' || char.IsWhiteSpace(character));
}
