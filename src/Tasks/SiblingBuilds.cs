using Microsoft.Build.Framework;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// A multi-targeted project is built once for each framework, in any order and on any node, and many projects share the SDK's
/// files above them. Each of those builds notes what it reports, and the others leave that out.
/// </summary>
internal static class SiblingBuilds
{
    public static bool MayReportToo(LogLine line, ProjectRequest request) => line.Code.Length > 0 && (request.HasSiblings || IsAbove(line, request));

    public static void RemoveWhatTheyReported(List<LogLine> messages, ProjectRequest request, IBuildEngine7 engine)
    {
        if (BuildId(request, engine) is not { } id)
        {
            return;
        }

        // Projects have no folder in common.
        var common = Path.Combine(Path.GetTempPath(), "SchemaBuildTasks-" + Environment.UserName);
        foreach (var file in new HashSet<string>(messages.FindAll(line => IsAbove(line, request)).ConvertAll(line => line.File)))
        {
            RemoveReported(messages, request, id, Path.Combine(common, $"{ContentHash.Of(file):x}"), message => message.File == file);
        }

        if (request.HasSiblings)
        {
            RemoveReported(messages, request, id, request.SharedFolder, message => message.Code.Length > 0);
        }
    }

    private static bool IsAbove(LogLine line, ProjectRequest request) =>
        (line.File.EndsWith("global.json", StringComparison.Ordinal) || line.File.EndsWith("dotnet-tools.json", StringComparison.Ordinal))
        && !Paths.IsUnder(line.File, request.ProjectFolder);

    private static void RemoveReported(List<LogLine> messages, ProjectRequest request, string id, string folder, Predicate<LogLine> isShared)
    {
        using var turn = FolderLock.Take(folder, CancellationToken.None);
        var path = Path.Combine(folder, "reported");
        var self = ContentHash.Of(request.StateFolder);
        var reporters = new Dictionary<long, long>();
        using var reader = StateFile.Open(path, ContentHash.Of(id));
        while (reader is not null && reader.BaseStream.Position < reader.BaseStream.Length)
        {
            reporters[reader.ReadInt64()] = reader.ReadInt64();
        }

        messages.RemoveAll(message => isShared(message) && reporters.TryGetValue(Identity(message), out var reporter) && reporter != self);
        messages.ForEach(message => reporters[Identity(message)] = self);

        // If this fails, a diagnostic is at worst reported again.
        StateFile.TryWrite(path, StateFile.Seal(ContentHash.Of(id), writer =>
        {
            foreach (var pair in reporters)
            {
                writer.Write(pair.Key);
                writer.Write(pair.Value);
            }
        }));
    }

    private static long Identity(LogLine message) => ContentHash.Of(LogLine.ToBytes([message]));

    // MSBuild builds a project with the same properties once in a build, so all who ask get the same new id.
    private static string? BuildId(ProjectRequest request, IBuildEngine7 engine)
    {
        const string Target = "GetBuildId";
        IList<string> removedProperties = [.. engine.GetGlobalProperties().Keys];
        var result = engine.BuildProjectFilesInParallel(
            [request.PackageFile("build/BuildId.proj")], [Target], [new Dictionary<string, string>()], [removedProperties], new string[1], true);
        return result.Result && result.TargetOutputsPerProject[0].TryGetValue(Target, out var items) && items.Length == 1 ? items[0].ItemSpec : null;
    }
}
