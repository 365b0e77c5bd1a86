using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>One path or glob as a project file has it, before MSBuild has expanded it.</summary>
internal sealed class ItemPattern
{
    private readonly string[] segments;

    private ItemPattern(string written, string folder)
    {
        Written = written;
        var text = written.Replace("$(MSBuildProjectDirectory)", folder);
        IsKnown = !IsComputed(text);

        // What a property or an item list stands for is not known here, so only the text after it counts.
        Full = IsKnown ? Paths.Full(folder, Uri.UnescapeDataString(text)) : "**/*" + text[(text.LastIndexOf(')') + 1)..];
        segments = Full.Split('/', '\\');
    }

    public string Written { get; }

    public string Full { get; }

    /// <summary>Whether it is written out. Otherwise it matches all that it might.</summary>
    public bool IsKnown { get; }

    public static bool IsComputed(string text) => text.Contains("$(") || text.Contains("@(") || text.Contains("%(");

    public static List<ItemPattern> Parse(string? list, string folder)
    {
        // A semicolon in a transform's or function's quotes parts nothing.
        var parts = list is not null && IsComputed(list) && list.Contains('\'') ? [list] : ItemReader.Split(list ?? "");
        return [.. parts.Select(written => new ItemPattern(written, folder))];
    }

    public bool Matches(string path) => Matches(segments, path.Split('/', '\\'));

    private static bool Matches(ReadOnlySpan<string> pattern, ReadOnlySpan<string> names) => pattern switch
    {
        [] => names.IsEmpty,
        ["**", .. var rest] => Matches(rest, names) || (!names.IsEmpty && Matches(pattern, names[1..])),
        [var first, .. var rest] => !names.IsEmpty && Glob.Matches(first, names[0]) && Matches(rest, names[1..]),
    };
}
