using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Hover and definition at one place in a MON file.</summary>
internal sealed class MonAssistant(OpenFile file, int offset, string? builtinFolder) : Assistant
{
    private const int LongestHover = 2000;

    public override Hover? Hover()
    {
        if (Follow() is not var (use, definition) || MonNavigation.TextOf(definition) is not { } text)
        {
            return null;
        }

        var shown = text.Length > LongestHover ? text[..LongestHover] + "…" : text;
        return new(new(Markdown.Block("mon", shown)), TextRange.Of(use.ToLocation()));
    }

    public override List<Location> Definitions() => Follow() is var (_, definition) ? [definition.ToLocation()] : [];

    private (SourceSpan Use, SourceSpan Definition)? Follow()
    {
        var before = file.Lines.Text.AsSpan(0, offset).TrimStart('\uFEFF');
        return MonNavigation.Follow(MonSyntax.Parse(file.Lines.Text, file.Path), Encoding.UTF8.GetByteCount(before), builtinFolder);
    }
}
