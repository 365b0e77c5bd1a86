using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Answers the editor's questions about one place in a file. This one offers nothing, as for the files of other tools.</summary>
internal class Assistant
{
    /// <param name="file">The file.</param>
    /// <param name="offset">The place in its text.</param>
    /// <param name="requests">Those that check the file.</param>
    public static Assistant At(OpenFile file, int offset, List<RunRequest> requests)
    {
        if (file.Bytes.Length > Limits.FileBytes)
        {
            return new Assistant();
        }

        return DataFormats.OfFile(file.Path) == DataFormat.Mon
            ? new MonAssistant(file, offset, requests.FirstOrDefault()?.MonBuiltinPath)
            : new Assistant();
    }

    public virtual List<CompletionItem> Completions() => [];

    public virtual Hover? Hover() => null;

    public virtual List<Location> Definitions() => [];
}
