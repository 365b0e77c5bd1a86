using Microsoft.Build.Framework;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>Turns a run's lines into MSBuild's events. They get no format arguments, so a user's braces stay text.</summary>
internal sealed class BuildLog(IBuildEngine engine, RunRequest request)
{
    private const string Sender = nameof(ResolveSchemas);

    /// <summary>Returns whether the build may go on.</summary>
    public bool Write(List<RunMessage> messages)
    {
        var passed = true;
        var hasDiagnostics = false;
        foreach (var message in messages)
        {
            hasDiagnostics |= message.Code.Length > 0;
            passed &= !IsError(message);
        }

        if (hasDiagnostics && request.HasSiblings && engine is IBuildEngine7 recent)
        {
            recent.AllowFailureWithoutError = true;
            SiblingBuilds.RemoveWhatTheyReported(messages, request, recent);
        }

        foreach (var message in messages)
        {
            if (message.Code.Length > 0)
            {
                WriteDiagnostic(message);
            }
            else
            {
                engine.LogMessageEvent(new BuildMessageEventArgs(message.Text, null, Sender, message.Kind == RunMessageKind.Answer ? MessageImportance.High : MessageImportance.Normal));
            }
        }

        return passed;
    }

    // MSBuild would turn such a warning into an error by itself, but would then go on to compile.
    private bool IsError(RunMessage message) =>
        message.Kind == RunMessageKind.Error || (message.Kind == RunMessageKind.Warning && engine is IBuildEngine8 strict && strict.ShouldTreatWarningAsError(message.Code));

    private void WriteDiagnostic(RunMessage message)
    {
        var link = request.HelpLink(message.Code);
        if (IsError(message))
        {
            engine.LogErrorEvent(new BuildErrorEventArgs(
                null, message.Code, message.File, message.Line, message.Column, message.EndLine, message.EndColumn, message.Text, null, Sender, link, DateTime.UtcNow, null));
        }
        else
        {
            engine.LogWarningEvent(new BuildWarningEventArgs(
                null, message.Code, message.File, message.Line, message.Column, message.EndLine, message.EndColumn, message.Text, null, Sender, link, DateTime.UtcNow, null));
        }
    }
}
