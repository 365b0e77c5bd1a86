using Microsoft.Build.Framework;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Deletes the stamp of the last clean run unless all of its inputs are as they were. MSBuild alone compares only times,
/// and would miss a deleted file, an older file and a changed property.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class CompareSchemaInputs : RequestTask
{
    /// <inheritdoc/>
    public override bool Execute()
    {
        var request = CreateRequest();
        try
        {
            if (!PassStamp.Holds(request))
            {
                File.Delete(request.StampFile);
            }

            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var text = "a stale result cannot be removed: " + failure.Message;
            return new BuildLog(Log, BuildEngine, request).Write([new LogLine(LogLineKind.Error, text, Codes.OutputNotWritten, request.Settings.Include)]);
        }
    }
}
