using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>What a piece of work that went well has read, and a hash of what came of it. While its inputs hold, it need not be done again.</summary>
internal sealed class Dependencies(long fingerprint, List<Input> inputs, bool usesTypes = false)
{
    public long Fingerprint { get; } = fingerprint;

    public List<Input> Inputs { get; } = inputs;

    /// <summary>Whether a <c>dotnet:type:</c> schema is part of it, which has to wait for the compiler.</summary>
    public bool UsesTypes { get; } = usesTypes;

    public static Dependencies Read(BinaryReader reader) => new(reader.ReadInt64(), Input.ReadAll(reader), reader.ReadBoolean());

    /// <summary>For work whose result depends on the paths and content of its inputs alone.</summary>
    public static Dependencies OfContent(IEnumerable<Input> inputs)
    {
        var all = new List<Input>(inputs);
        long sum = 0;
        foreach (var input in all)
        {
            sum += ContentHash.Combine(ContentHash.Of(input.Key), input.Hash);
        }

        return new Dependencies(sum, all);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Fingerprint);
        Input.WriteAll(writer, Inputs);
        writer.Write(UsesTypes);
    }
}
