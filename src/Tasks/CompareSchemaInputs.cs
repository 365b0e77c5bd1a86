using Microsoft.Build.Framework;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Says whether all the inputs of the last run without an error are as they were, and then repeats its warnings.
/// MSBuild alone compares only times, and would miss a deleted file, an older file and a changed property.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class CompareSchemaInputs : RequestTask
{
    /// <summary>Whether to renew the mark that Visual Studio compares times with, when there is no run to do it.</summary>
    public bool MarksChecked { get; set; }

    /// <summary>Whether a run would again say only what this task has logged.</summary>
    [Output]
    public bool PassHolds { get; private set; }

    /// <inheritdoc/>
    public override bool Execute()
    {
        var request = CreateRequest();
        var warnings = PassStamp.Recall(request);
        PassHolds = warnings is not null;
        if (PassHolds && MarksChecked)
        {
            StateFile.TryWrite(request.CheckedMark, []);
        }

        return warnings is not { Count: > 0 } || new BuildLog(Log, BuildEngine, request).Write(warnings);
    }
}
