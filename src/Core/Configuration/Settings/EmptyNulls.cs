using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Before version 10, the JSON provider reads <c>null</c> as an empty string, which does not convert to a number, for one.
/// </summary>
internal static class EmptyNulls
{
    /// <summary>Marks a schema that was derived for such a version.</summary>
    public const string Keyword = "x-nullIsEmpty";

    public const string Note = "; before .NET 10, null is read as an empty string";

    public static bool AreReadBy(AssemblySet program) =>
        program.Open(Platform.Configuration + "Json")?.Reader.GetAssemblyDefinition().Version.Major < 10;

    /// <summary>Rewrites every null in a section, and returns where they are.</summary>
    public static List<string> Replace(Setting section)
    {
        List<string> places = [.. section.Children.SelectMany(Replace)];
        if (section.Leaf is { Kind: ValueKind.Null } leaf)
        {
            section.Leaf = EmptyAt(leaf);
            places.Add(leaf.Location.ToString());
        }

        return places;
    }

    private static Value EmptyAt(Value leaf)
    {
        var builder = new DocumentBuilder(leaf.Span.Source);
        builder.Add(ValueKind.String, "", leaf.Span);
        return builder.Build().Root;
    }
}
