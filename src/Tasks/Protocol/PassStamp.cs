using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// The proof that a request had no error: it lists every input as it was read, and the warnings.
/// A later build trusts it only after comparing them, so it cannot go stale, however the builds in between ended.
/// </summary>
internal static class PassStamp
{
    public static byte[] Of(ProjectRequest request, List<Input> inputs, List<LogLine> warnings) =>
        StateFile.Seal(ContentHash.Of(request.ToBytes()), writer =>
        {
            Input.WriteAll(writer, inputs);
            writer.Write(LogLine.ToBytes(warnings));
        });

    /// <summary>The warnings that a run would give again; null when it might give anything else.</summary>
    public static List<LogLine>? Recall(ProjectRequest request)
    {
        using var reader = StateFile.Open(request.StampFile, ContentHash.Of(request.ToBytes()));
        if (reader is null)
        {
            return null;
        }

        var inputs = Input.ReadAll(reader);
        var holds = true;
        AllCores.For(inputs.Count, itemsPerThread: 200, i =>
        {
            if (holds && !inputs[i].IsUnchanged())
            {
                holds = false;
            }
        });
        return holds ? LogLine.FromBytes(reader.ReadBytes((int)reader.BaseStream.Length)) : null;
    }
}
