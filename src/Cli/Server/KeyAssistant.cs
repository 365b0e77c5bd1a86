using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Hover and definition for a key of .NET's configuration, however its file writes it.</summary>
internal abstract class KeyAssistant(OpenFile file, KeyCursor cursor) : Assistant
{
    protected OpenFile File => file;

    protected KeyCursor Cursor => cursor;

    /// <summary>The key that the cursor is on, or on the value of, as each program that gets it knows it.</summary>
    protected abstract IEnumerable<(string Path, KeyGuide Guide)> Keys { get; }

    private IEnumerable<(string Path, KeyGuide Guide)> Known => Keys.Where(key => key.Guide.IsKnown && cursor.End > cursor.Start);

    public override Hover? Hover()
    {
        if (Known.FirstOrDefault() is not (var path, { } key))
        {
            return null;
        }

        string?[] paragraphs =
        [
            $"**{Markdown.Text(path)}**{(key.TypeName is { } type ? " " + Markdown.Code(type) : "")}",
            key.Description is { } description ? Markdown.Text(description) : null,
            key.Default is { } usual ? "Default: " + Markdown.Code(usual) : null,
            string.Join('\n', key.Values.Select(one => $"- {Markdown.Text(one.Environment)}: {Markdown.Code(one.Value)}")),
        ];
        return new(new(string.Join("\n\n", paragraphs.Where(text => !string.IsNullOrEmpty(text)))), file.RangeOf(cursor.Start, cursor.End));
    }

    public override List<Location> Definitions()
    {
        var lines = Known.SelectMany(key => key.Guide.Places).Distinct().Where(IsHere);
        return [.. lines.Select(at => new Location(at.Path, at.Line, at.Column, at.Line, at.Column))];
    }

    /// <summary>An item that puts <paramref name="text"/> in the place of the word at the cursor.</summary>
    protected CompletionItem Item(string label, CompletionKind kind, string text, KeyGuide? key = null)
    {
        var isQuoted = file.Lines.Text.AsSpan(cursor.Start, cursor.End - cursor.Start) is ['"', ..];
        return new(label, kind, new(file.RangeOf(cursor.Start, cursor.End), text), isQuoted ? $"\"{label}\"" : label)
        {
            Detail = key?.TypeName,
            Documentation = key?.Description,
        };
    }

    // A package's symbols name the files of the machine that built it.
    private static bool IsHere(SourceLine line) => Path.IsPathFullyQualified(line.Path) && System.IO.File.Exists(line.Path);
}
