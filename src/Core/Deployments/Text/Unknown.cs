using System.Text;

namespace SchemaBuildTasks.Deployments;

/// <summary>
/// Marks the part of a text that can't be known, so that the rest can still be read, as the port in <c>${PORT}:80</c> can.
/// The mark is a character that no variable, argument or path may hold.
/// </summary>
internal static class Unknown
{
    public static readonly string Text = "\0";

    // Linux refuses a longer variable. The limit also ends values that double on each line.
    private const int LongestValue = 128 << 10;

    /// <summary>The text, or null if any of it is unknown.</summary>
    public static string? Known(string? text) => text is null || text.Contains('\0') ? null : text;

    /// <summary>Adds what a reference stands for.</summary>
    public static void Append(StringBuilder text, string value) => text.Append(text.Length + value.Length > LongestValue ? Text : value);
}
