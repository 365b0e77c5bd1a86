using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Programs;

/// <summary>Which of an assembly's methods and types can reach configuration. Only those are interpreted for their own sake.</summary>
/// <param name="stamp">The file that it was made from.</param>
/// <param name="references">The names of the assemblies that it refers to.</param>
/// <param name="basis">A hash of their summaries.</param>
/// <param name="lines">Each <see cref="Member.Key"/> and type's name, on a line of its own.</param>
/// <param name="setters">For the user's own code, the key of each setter that it calls outside that class's constructors.</param>
internal sealed class AssemblySummary(Input stamp, string[] references, long basis, string lines = "", string setters = "")
{
    public static readonly AssemblySummary None = new(Input.Stamp(""), [], 0);

    public Input Stamp { get; } = stamp;

    public string[] References { get; } = references;

    public long Basis { get; } = basis;

    public long Fingerprint { get; } = lines.Length == 0 ? 0 : ContentHash.Of(lines);

    public bool IsEmpty => lines.Length == 0;

    public HashSet<string> Keys => field ??= [.. Split(lines)];

    public HashSet<string> Setters => field ??= [.. Split(setters)];

    public static AssemblySummary Read(BinaryReader reader) =>
        new(Input.ReadAll(reader)[0], Split(reader.ReadString()), reader.ReadInt64(), reader.ReadString(), reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        Input.WriteAll(writer, [Stamp]);
        writer.Write(string.Join('\n', References));
        writer.Write(Basis);
        writer.Write(lines);
        writer.Write(setters);
    }

    private static string[] Split(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
