using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The files for which it can be told that an exception is not needed.</summary>
/// <param name="Checked">Those that were read and checked. They are noted only when there is a baseline.</param>
/// <param name="Commented">Those of them that may have a <c>schema-ignore</c> comment.</param>
internal sealed record Coverage(HashSet<string> Checked, HashSet<string> Commented)
{
    public static Coverage None() => new(new(Paths.Comparer), new(Paths.Comparer));

    public static Coverage Read(BinaryReader reader) => new(ReadPaths(reader), ReadPaths(reader));

    public static HashSet<string> ReadPaths(BinaryReader reader) => new(reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries), Paths.Comparer);

    public void Add(IEnumerable<FileResult> results, bool notesEveryFile)
    {
        foreach (var result in results)
        {
            if ((notesEveryFile || result.MayHaveIgnoreComments) && result.Status >= FileStatus.UpToDate && !result.Mistakes.Exists(StopsTheCheck))
            {
                Checked.Add(result.Path);
                Commented.UnionWith(result.MayHaveIgnoreComments ? [result.Path] : []);
            }
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(string.Join('\0', Checked));
        writer.Write(string.Join('\0', Commented));
    }

    private static bool StopsTheCheck(Diagnostic mistake) => mistake.Code[3] == '1' && mistake.Code is not (Codes.RepeatedKey or Codes.InvalidEncoding);
}
