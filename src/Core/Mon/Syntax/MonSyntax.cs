using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>A MON file as it is written: parsed, with no import, alias or type looked up. Immutable and thread-safe.</summary>
public sealed class MonSyntax
{
    internal MonSyntax(SourceText source, List<ImportNode> imports, MonNode? root, List<Diagnostic> diagnostics, bool isWhole)
    {
        Source = source;
        ImportNodes = imports;
        Root = root;
        Diagnostics = diagnostics;
        IsWhole = isWhole;
    }

    /// <summary>The imports, in the order of the source.</summary>
    public IReadOnlyList<MonNode> Imports => ImportNodes;

    /// <summary>The file's object, less what could not be read; null when there is none.</summary>
    public MonNode? Root { get; }

    /// <summary>The syntax errors and repeated keys.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    internal SourceText Source { get; }

    internal List<ImportNode> ImportNodes { get; }

    /// <summary>Whether all of the text is in the tree, so that a name which is not there is really missing.</summary>
    internal bool IsWhole { get; }

    /// <summary>How many members and items are written in the file, at any depth.</summary>
    internal int Items { get; init; }

    /// <summary>Parses text. <paramref name="name"/> stands for the file in diagnostics, and is the path that its imports start from.</summary>
    public static MonSyntax Parse(string text, string name = "text") => Parse(SourceText.FromString(name, text));

    internal static MonSyntax Parse(SourceText source) => Recursion.Run(() => new Parser(source, new Findings()).ParseFile());

    internal static MonSyntax Read(string name, byte[] bytes)
    {
        var diagnostics = new List<Diagnostic>();
        var source = TextDecoder.Decode(name, bytes, diagnostics);
        return diagnostics.Count > 0 ? Unreadable(source, diagnostics) : Parse(source);
    }

    internal static MonSyntax Unreadable(SourceText source, List<Diagnostic> why) => new(source, [], null, why, isWhole: false);
}
