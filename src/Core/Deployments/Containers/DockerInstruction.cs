using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Deployments;

/// <summary>An instruction, with its lines joined. <paramref name="Locate"/> gives the span of a range of its text.</summary>
internal sealed record DockerInstruction(string Keyword, SourceSpan Span, string Text, Func<int, int, SourceSpan> Locate, char Escape)
{
    /// <summary>The first word as it is written, and the instruction without it.</summary>
    public (Word First, DockerInstruction After) Shift()
    {
        var end = Text.AsSpan().IndexOfAny(' ', '\t') is >= 0 and var space ? space : Text.Length;
        var rest = Text[end..].TrimStart();
        var skipped = Text.Length - rest.Length;
        var after = this with { Text = rest, Locate = (from, to) => Locate(skipped + from, skipped + to) };
        return (new Word(Text[..end], Locate(0, end)), after);
    }

    public ShellLexer Lexer(Lookup lookup) => new(Text, Locate, ShellDialect.Dockerfile, lookup, Escape);

    /// <summary>The strings of the exec form, or null for anything but a JSON list of strings.</summary>
    public List<Word>? ExecForm()
    {
        var document = Text.StartsWith('[') ? DocumentReader.Parse("", Text, DataFormat.StrictJson) : null;
        if (document is not { Count: > 0, Diagnostics: [] } || document.Root.Items.Any(item => item.Kind != ValueKind.String))
        {
            return null;
        }

        var isAscii = document.Source.Bytes.Length == Text.Length;
        return [.. document.Root.Items.Select(item => new Word(item.Text, Locate(IndexOf(item.Span.Start), IndexOf(item.Span.End))))];

        int IndexOf(int offset) => isAscii ? offset : Encoding.UTF8.GetCharCount(document.Source.Bytes[..offset]);
    }
}
