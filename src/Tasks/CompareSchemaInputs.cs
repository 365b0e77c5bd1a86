using Microsoft.Build.Framework;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Says whether all the inputs of the last clean run are as they were. MSBuild alone compares only times, and would miss
/// a deleted file, an older file and a changed property.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class CompareSchemaInputs : RequestTask
{
    /// <summary>Whether to renew the mark that Visual Studio compares times with, when there is no run to do it.</summary>
    public bool MarksChecked { get; set; }

    /// <summary>Whether a run would again have nothing to say.</summary>
    [Output]
    public bool PassHolds { get; private set; }

    /// <inheritdoc/>
    public override bool Execute()
    {
        var request = CreateRequest();
        PassHolds = PassStamp.Holds(request);
        if (PassHolds && MarksChecked)
        {
            StateFile.TryWrite(request.CheckedMark, []);
        }

        return true;
    }
}
