using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Answers the editor's questions about one place in a file. This one offers nothing, as for the files of other tools.</summary>
internal class Assistant
{
    public static Assistant At(OpenFile file, int offset, List<FileGuide> guides)
    {
        if (guides.Exists(guide => !guide.IsOfVariables))
        {
            return JsonCursor.At(file.Lines.Text, offset) is { } key ? new SettingsAssistant(file, key, guides) : new Assistant();
        }

        if (guides.Count == 0 || VariableCursor.At(file, offset) is not { } variable)
        {
            return new Assistant();
        }

        var service = VariableCursor.ServiceAt(file, offset);
        var ofService = guides.FindAll(guide => service is null || guide.Services?.Contains(service) != false);
        return new VariableAssistant(file, variable, ofService);
    }

    public virtual List<CompletionItem> Completions() => [];

    public virtual Hover? Hover() => null;

    public virtual List<Location> Definitions() => [];
}
