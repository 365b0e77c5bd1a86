using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Turns the path that an import gives into the full path of a file.</summary>
internal static class ImportPath
{
    private const string BuiltinScheme = "mon:";

    /// <summary>The full path, whether or not a file is there. Null, with a finding, when the import can name no file.</summary>
    public static string? Locate(ImportNode import, string importer, string? builtinFolder, Findings findings)
    {
        var path = import.Text;
        string problem;
        if (path.Length == 0 || path.Contains('\0'))
        {
            problem = "it is not the path of a file";
        }
        else if (path.Contains("://", StringComparison.Ordinal))
        {
            problem = "an import is a path or a mon: name, and is never fetched";
        }
        else if (!IsBuiltin(import))
        {
            return Paths.Full(Path.GetDirectoryName(importer) ?? importer, path);
        }
        else if (builtinFolder is null)
        {
            problem = "no built-in folder is set; set MonBuiltinPath or the environment variable MON_BUILTIN_PATH";
        }
        else if (Paths.Full(builtinFolder, path[BuiltinScheme.Length..] + ".mon") is var full && Paths.IsUnder(full, builtinFolder))
        {
            return full;
        }
        else
        {
            problem = "a mon: import cannot leave the built-in folder";
        }

        findings.Add(Codes.ImportNotFound, import.PathSpan, $"cannot import {SafeText.Quote(Secrets.HoldsSecret(path) ? "..." : path)}: {problem}");
        return null;
    }

    public static void ReportMissing(ImportNode import, string fullPath, Findings findings)
    {
        if (findings.IsFull)
        {
            return;
        }

        var written = import.Text;
        var folder = written[..Math.Max(written.LastIndexOfAny(['/', '\\']) + 1, IsBuiltin(import) ? BuiltinScheme.Length : 0)];
        var (name, neighbours) = (Stem(written[folder.Length..]), Neighbours(fullPath));
        var nearest = neighbours.Contains(name) ? name : findings.Nearest(name, neighbours);
        var meant = nearest is null ? written : folder + nearest + (IsBuiltin(import) ? "" : ".mon");
        var suggestion = NearMiss.Suggest(meant == written ? null : meant);
        var problem = $"there is no file {SafeText.Shorten(fullPath, 400)}{suggestion}";
        findings.Add(Codes.ImportNotFound, import.PathSpan, $"cannot import {SafeText.Quote(written)}: {problem}");
    }

    private static bool IsBuiltin(ImportNode import) => import.Text.StartsWith(BuiltinScheme, StringComparison.Ordinal);

    private static string Stem(string name) => name.EndsWith(".mon", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name;

    /// <summary>The names, less their extension, of the MON files in the folder where a file was looked for.</summary>
    private static List<string> Neighbours(string path)
    {
        try
        {
            var folder = Path.GetDirectoryName(path);
            var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.mon") : [];
            return [.. files.Select(file => Stem(Path.GetFileName(file))).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
