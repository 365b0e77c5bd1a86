using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What the run before the compiler leaves to the run after it. The file exists only when there is such work.</summary>
/// <param name="files">The data files that have a check with a <c>dotnet:type:</c> schema.</param>
/// <param name="reported">What the first run has already reported.</param>
internal sealed class Deferral(List<string> files, List<Diagnostic> reported)
{
    public HashSet<string> Files { get; } = new(files, Paths.Comparer);

    public List<Diagnostic> Reported { get; } = reported;

    public static string PathFor(RunRequest request) => Path.Combine(request.StateFolder, "deferred");

    public static Deferral? Load(string path)
    {
        using var reader = StateFile.Open(path, Memory.Product);
        return reader is null ? null : new Deferral([.. reader.ReadString().Split('\0')], StoredDiagnostics.Read(reader));
    }

    public byte[] ToBytes() => StateFile.Seal(Memory.Product, writer =>
    {
        writer.Write(string.Join('\0', Files));
        StoredDiagnostics.Write(writer, Reported);
    });
}
