using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What a run has checked, and so where it can tell that an exception is not needed.</summary>
internal sealed class Coverage
{
    /// <summary>The sections that are checked with no program.</summary>
    private static readonly string[] HostSections = ["Logging", "AllowedHosts", "Kestrel", "Urls"];

    private readonly HashSet<string> checkedFiles;
    private readonly HashSet<string> partlyChecked;
    private readonly HashSet<string> withoutCode;
    private readonly HashSet<string> schemaFiles;

    /// <summary>The entries for the missing keys that only a strict run reports.</summary>
    private readonly HashSet<string> withheld;

    private Coverage(Func<HashSet<string>> next) =>
        (checkedFiles, partlyChecked, withoutCode, schemaFiles, withheld, Commented) = (next(), next(), next(), next(), next(), next());

    /// <summary>The checked files that may have a <c>schema-ignore</c> comment.</summary>
    public HashSet<string> Commented { get; }

    public static Coverage None() => new(() => new(Paths.Comparer));

    public static Coverage Read(BinaryReader reader) => new(() => ReadPaths(reader));

    public static HashSet<string> ReadPaths(BinaryReader reader) =>
        new(reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries), Paths.Comparer);

    public void Add(RunRequest request, IEnumerable<FileResult> results, SchemaSet schemas, bool notesEveryFile)
    {
        schemaFiles.UnionWith(notesEveryFile ? schemas.UsableFiles : []);
        foreach (var result in results)
        {
            if (result.Status != FileStatus.LeftAlone && (notesEveryFile || result.MayHaveIgnoreComments))
            {
                Add(request, result);
            }
        }
    }

    public bool HadEveryCheck(string path) => checkedFiles.Contains(path) && !partlyChecked.Contains(path) && !withoutCode.Contains(path);

    /// <summary>Whether the run would have found this entry's finding, if it were still there.</summary>
    public bool WouldFind(BaselineEntry entry, RunRequest request)
    {
        var (file, isAboutSchema) = (entry.File, entry.Code[3] == '2');
        if (!File.Exists(file))
        {
            // It may be the very schema for want of which a file was not checked.
            return !isAboutSchema || partlyChecked.Count == 0;
        }

        if (isAboutSchema && schemaFiles.Contains(file))
        {
            return true;
        }

        var isOfTheHost = HostSections.Contains(entry.Path.Split('.', '[')[0], StringComparer.OrdinalIgnoreCase);
        var needsCode = withoutCode.Contains(file) && !isOfTheHost && !isAboutSchema;
        return checkedFiles.Contains(file) && !partlyChecked.Contains(file) && !needsCode && (request.Strict || !IsStrict(entry));
    }

    public void Write(BinaryWriter writer) =>
        Array.ForEach([checkedFiles, partlyChecked, withoutCode, schemaFiles, withheld, Commented],
            paths => writer.Write(string.Join('\0', paths)));

    private static bool StopsTheCheck(Diagnostic mistake) =>
        mistake.Code == Codes.InternalFault || (mistake.Code[3] == '1' && mistake.Code is not (Codes.RepeatedKey or Codes.InvalidEncoding));

    private static string KeyOf(BaselineEntry entry) => $"{entry.File}\n{entry.Path}";

    /// <summary>Whether only the strict checks of settings give such a finding.</summary>
    private bool IsStrict(BaselineEntry entry) => entry.Code switch
    {
        Codes.UnreadKey => true,
        Codes.MissingProperty => withheld.Contains(KeyOf(entry)),
        _ => false,
    };

    private void Add(RunRequest request, FileResult result)
    {
        var path = result.Path;
        withheld.UnionWith(result.Withheld.SelectMany(BaselineEntry.Of).Select(KeyOf));
        if (result.LacksACheck || result.Mistakes.Exists(StopsTheCheck) || request.HasChecksElsewhere(path))
        {
            partlyChecked.Add(path);
        }

        if (result.Status >= FileStatus.UpToDate)
        {
            checkedFiles.Add(path);
            Commented.UnionWith(result.MayHaveIgnoreComments ? [path] : []);
            withoutCode.UnionWith(request.LeavesOutCode(path) && WellKnownFiles.IsAppSettings(path) ? [path] : []);
        }
    }
}
