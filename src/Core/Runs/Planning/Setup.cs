using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Reads the values of a project's declarations, and gathers the mistakes in them.</summary>
internal sealed class Setup(RunRequest request, RunHost host)
{
    private readonly string projectFolder = request.ProjectFolder;

    public List<Diagnostic> Diagnostics { get; } = [];

    public static string[] Split(string list) => list.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public void Error(string code, RunItem item, string name, string detail) => Diagnostics.Add(Diagnostic.Error(code, host.Locate(item, name), detail));

    public void Warn(string code, RunItem item, string name, string detail) => Diagnostics.Add(Diagnostic.Warning(code, host.Locate(item, name), detail));

    public void Refuse(RunItem item, string name, string expected) => Error(Codes.InvalidSetting, item, name,
        $"{name} is {SafeText.Quote(item[name])}, but must be {expected}{NearMiss.Suggest(item[name], expected.Replace("one of ", "").Replace(" or ", ", ").Split(", "))}");

    public string Full(string path) => Paths.Full(projectFolder, path);

    /// <summary>The full path that a value names, or null when it is empty.</summary>
    public string? PathOf(RunItem item, string name) => item[name] is { Length: > 0 } path ? Full(path) : null;

    public bool Flag(RunItem item, string name, bool unset) => Either(item, name, "true", "false") ?? unset;

    /// <summary>Whether a value is the first of two words; null when it is neither.</summary>
    public bool? Either(RunItem item, string name, string first, string second)
    {
        var value = item[name];
        var isFirst = value.Equals(first, StringComparison.OrdinalIgnoreCase);
        if (isFirst || value.Equals(second, StringComparison.OrdinalIgnoreCase))
        {
            return isFirst;
        }

        if (value.Length > 0)
        {
            Refuse(item, name, $"{first} or {second}");
        }

        return null;
    }

    public Dialect DialectOf(RunItem item, string name, Dialect unset)
    {
        if (item[name].Length == 0)
        {
            return unset;
        }

        var dialect = Dialect.Named(item[name]);
        if (dialect is null)
        {
            Refuse(item, name, "one of " + Dialect.Names);
        }

        return dialect ?? unset;
    }

    /// <summary>Items may carry any names, but one that is a slip away from ours would silently do nothing.</summary>
    public void WarnOfMistypedNames(RunItem item, string[] known)
    {
        for (var i = 0; i < item.Pairs.Length; i += 2)
        {
            var name = item.Pairs[i];
            if (Array.IndexOf(known, name) < 0 && NearMiss.Find(name, known, slips: 1) is { } meant && item[meant].Length == 0)
            {
                Warn(Codes.InvalidSetting, item, name, $"{item.Type} has no {name}{NearMiss.Suggest(meant)}");
            }
        }
    }
}
