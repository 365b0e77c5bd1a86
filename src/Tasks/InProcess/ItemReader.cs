using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>Reads the values of one item, and adds the mistakes in them to <paramref name="problems"/>. An empty value reads as null.</summary>
internal sealed class ItemReader(ProjectItem item, string folder, Func<ProjectItem, string, Location> locate, List<Diagnostic> problems)
{
    public string this[string name] => item[name];

    public string FullPath => Paths.Full(folder, item.Include);

    public static string[] Split(string list) => list.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The item's <see cref="Declaration"/>. The members of a request are named as the metadata that they come from.</summary>
    public Location Locate(string name = "") => locate(item, name);

    public string? Path(string name) => item[name] is { Length: > 0 } path ? Paths.Full(folder, path) : null;

    public string[] CodesIn(string name) => item[name].ToUpperInvariant().Split([';', ',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public bool? Flag(string name) => Either(name, "true", "false");

    /// <summary>Whether a value is the first of two words.</summary>
    public bool? Either(string name, string first, string second)
    {
        var isFirst = item[name].Equals(first, StringComparison.OrdinalIgnoreCase);
        if (isFirst || item[name].Equals(second, StringComparison.OrdinalIgnoreCase))
        {
            return isFirst;
        }

        RefuseUnlessEmpty(name, $"{first} or {second}");
        return null;
    }

    public Dialect? DialectOf(string name)
    {
        var dialect = item[name].Length == 0 ? null : Dialect.Named(item[name]);
        if (dialect is null)
        {
            RefuseUnlessEmpty(name, "one of " + Dialect.Names);
        }

        return dialect;
    }

    public void RefuseUnlessEmpty(string name, string expected)
    {
        if (item[name] is { Length: > 0 } value)
        {
            var words = expected.Replace("one of ", "").Replace(" or ", ", ").Split(", ");
            var detail = $"{name} is {SafeText.Quote(value)}, but must be {expected}{NearMiss.Suggest(value, words)}";
            problems.Add(Diagnostic.Error(Codes.InvalidSetting, Locate(name), detail));
        }
    }

    /// <summary>Items may carry any names, but one that is a slip away from ours, or is another item type's, would silently do nothing.</summary>
    public void WarnOfMistypedNames(string[] known, string otherType = "", string[]? ofOtherType = null)
    {
        foreach (var name in item.Names)
        {
            if (Array.IndexOf(known, name) >= 0 || known.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                continue;
            }

            var advice = NearMiss.Find(name, known, slips: name.Length < 8 ? 1 : 2) is { } meant && item[meant].Length == 0 ? NearMiss.Suggest(meant) : "";
            if (name is not ("Pack" or "Visible" or "CopyToOutputDirectory") && item[name].Length > 0 && ofOtherType?.Contains(name) == true)
            {
                advice = "; that is for a " + otherType;
            }

            problems.AddRange(advice.Length > 0 ? [Diagnostic.Warning(Codes.InvalidSetting, Locate(name), $"{item.Type} has no {name}{advice}")] : []);
        }
    }
}
