using Microsoft.Build.Framework;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// A multi-targeted project is built once for each framework, in any order and on any node. Each of those builds notes
/// what it reports, and the others leave that out.
/// </summary>
internal static class SiblingBuilds
{
    public static void RemoveWhatTheyReported(List<RunMessage> messages, RunRequest request, IBuildEngine7 engine)
    {
        if (BuildId(request, engine) is not { } id)
        {
            return;
        }

        using var turn = FolderLock.Take(request.SharedFolder, CancellationToken.None);
        var path = Path.Combine(request.SharedFolder, "reported");
        var self = ContentHash.Of(request.StateFolder);
        var reporters = new Dictionary<long, long>();
        using var reader = StateFile.Open(path, ContentHash.Of(id));
        while (reader is not null && reader.BaseStream.Position < reader.BaseStream.Length)
        {
            reporters[reader.ReadInt64()] = reader.ReadInt64();
        }

        messages.RemoveAll(message => message.Code.Length > 0 && reporters.TryGetValue(Identity(message), out var reporter) && reporter != self);
        messages.ForEach(message => reporters[Identity(message)] = self);
        try
        {
            AtomicFile.Write(path, StateFile.Seal(ContentHash.Of(id), writer =>
            {
                foreach (var pair in reporters)
                {
                    writer.Write(pair.Key);
                    writer.Write(pair.Value);
                }
            }));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // At worst, a diagnostic is reported again.
        }
    }

    private static long Identity(RunMessage message) => ContentHash.Of(RunMessage.ToBytes([message]));

    // MSBuild builds a project with the same properties once in a build, so all who ask get the same new id.
    private static string? BuildId(RunRequest request, IBuildEngine7 engine)
    {
        var result = engine.BuildProjectFilesInParallel(
            [request.PackageFile("build/BuildId.proj")], ["GetBuildId"], [new Dictionary<string, string>()], [new List<string>(engine.GetGlobalProperties().Keys)], new string[1], returnTargetOutputs: true);
        return result.Result && result.TargetOutputsPerProject[0].TryGetValue("GetBuildId", out var items) && items.Length == 1 ? items[0].ItemSpec : null;
    }
}
