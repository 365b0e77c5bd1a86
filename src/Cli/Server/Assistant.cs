using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Answers the editor's questions about one place in a file. This one offers nothing, as for the files of other tools.</summary>
internal class Assistant
{
    public static Assistant At(OpenFile file, int offset, List<FileGuide> guides) =>
        guides.Count > 0 && JsonCursor.At(file.Lines.Text, offset) is { } cursor
            ? new SettingsAssistant(file, cursor, guides.ConvertAll(guide => guide.Root))
            : new Assistant();

    public virtual List<CompletionItem> Completions() => [];

    public virtual Hover? Hover() => null;

    public virtual List<Location> Definitions() => [];
}
