using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// The proof that a request had nothing to report: it lists every input as it was read. A later build trusts it only
/// after comparing them, so it cannot go stale, however the builds in between ended.
/// </summary>
internal static class PassStamp
{
    public static byte[] Of(ProjectRequest request, List<Input> inputs) =>
        StateFile.Seal(ContentHash.Of(request.ToBytes()), writer => Input.WriteAll(writer, inputs));

    public static bool Holds(ProjectRequest request)
    {
        using var reader = StateFile.Open(request.StampFile, ContentHash.Of(request.ToBytes()));
        if (reader is null)
        {
            return false;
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
        return holds;
    }
}
