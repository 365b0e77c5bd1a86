using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Grammars;

/// <summary>
/// Puts a keyword that a driver lacks into words. What stands before an <c>=</c> may be a piece of a password, which is not shown.
/// </summary>
internal static class UnknownKeyword
{
    private const int LongestShown = 40;

    /// <summary>Unless it <paramref name="isSure"/>, the program's version of the driver is not one that the table is true of.</summary>
    public static Flaw Describe(Driver driver, Setting setting, Setting? previous, LibraryFacts facts, bool isSure)
    {
        var name = setting.Name;
        var names = facts.Keywords.Count > 0 ? facts.Keywords : NamesIn(driver, facts.Version);
        var advice = AdviceOn(driver, name);
        var hasNo = isSure ? "has no" : "is not known to have a";
        var followsSecret = previous is { IsQuoted: false } && Secrets.IsSecretKey(driver.Find(previous.Name)?.Name ?? previous.Name);
        var isFamiliar =
            advice is not null || driver.Find(name) is not null || NearMiss.Find(name, names, name.Length > 5 ? 2 : 1) is not null;
        string detail;
        if (IsWords(name) && (isFamiliar || !(followsSecret || setting.IsEmpty || Secrets.IsSecretKey(name))))
        {
            var library = driver.Find(name) is null || facts.Version is not { Major: > 0 } version
                ? driver.Name
                : $"{driver.Name} {version}";
            var ending = advice ?? NearMiss.Suggest(NearMiss.Find(name, names));
            detail = $"{library} {hasNo} keyword \"{name}\"{(ending.Length > 0 ? ending : "; remove it")}";
        }
        else
        {
            detail = followsSecret
                ? $"{driver.Name} {hasNo} keyword like the one after \"{previous!.Name}\"; a \"{driver.Separator}\" ends that value"
                : $"{driver.Name} {hasNo} keyword like this part, which is not shown; write settings as in {driver.Example}";
        }

        return new(detail, isSure) { Part = setting.NamePart };
    }

    private static bool IsWords(string name) =>
        name.Length is > 0 and <= LongestShown && name.All(c => char.IsAsciiLetter(c) || c is ' ' or '_' or '-');

    private static List<string> NamesIn(Driver driver, Version? version) =>
        [.. driver.Keywords.Where(row => version is null || row.Versions.Covers(version)).SelectMany(row => row.Names)];

    private static string? AdviceOn(Driver driver, string name) => driver.Advice
        .Where(advice => advice.Keywords.Split('|').Contains(name, StringComparer.OrdinalIgnoreCase))
        .Select(advice => "; " + advice.Text)
        .FirstOrDefault();
}
