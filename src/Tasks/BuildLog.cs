using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SchemaBuildTasks.Tasks;

/// <summary>Writes a run's lines to MSBuild's log. They get no format arguments, so a user's braces stay text.</summary>
internal sealed class BuildLog(TaskLoggingHelper log, IBuildEngine engine, ProjectRequest request)
{
    /// <summary>Returns whether the build may go on.</summary>
    public bool Write(List<LogLine> lines)
    {
        var passed = !lines.Exists(IsError);
        if (engine is IBuildEngine7 recent && lines.Exists(line => SiblingBuilds.MayReportToo(line, request)))
        {
            recent.AllowFailureWithoutError = true;
            SiblingBuilds.RemoveWhatTheyReported(lines, request, recent);
        }

        lines.ForEach(Write);
        return passed;
    }

    // Also a warning that is made an error, and that another framework's build has reported.
    private bool IsError(LogLine line) => line.Kind == LogLineKind.Error
        || (line.Kind == LogLineKind.Warning && engine is IBuildEngine8 strict && strict.ShouldTreatWarningAsError(line.Code));

    private void Write(LogLine line)
    {
        if (line.Kind == LogLineKind.Unsaved)
        {
            log.LogMessage(MessageImportance.Normal, $"The state file \"{line.Text}\" cannot be saved, so this build does without it");
        }
        else if (line.Code.Length == 0)
        {
            log.LogMessage(line.Kind == LogLineKind.Answer ? MessageImportance.High : MessageImportance.Normal, line.Text);
        }
        else if (IsError(line))
        {
            log.LogError(null, line.Code, null, request.HelpLink(line.Code), line.File, line.Line, line.Column, line.EndLine, line.EndColumn, line.Text);
        }
        else
        {
            log.LogWarning(null, line.Code, null, request.HelpLink(line.Code), line.File, line.Line, line.Column, line.EndLine, line.EndColumn, line.Text);
        }
    }
}
