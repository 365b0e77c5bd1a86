namespace SchemaBuildTasks.Grammars;

/// <summary>A row of a driver's table: a keyword with its synonyms, the values that it takes, and the versions that have it.</summary>
internal sealed record Keyword(string[] Names, ValueRule Rule, VersionRange Versions)
{
    public string Name => Names[0];

    /// <summary>
    /// Keywords that take the same values. A <c>|</c> separates synonyms. A <c>~</c> is a space that may be left out if all are:
    /// <c>SSL~Mode</c> stands for <c>SSL Mode</c> and <c>SSLMode</c>.
    /// </summary>
    public static IEnumerable<Keyword> Rows(ValueRule rule, params string[] keywords) =>
        keywords.Select(keyword => new Keyword([.. keyword.Split('|').SelectMany(Spellings)], rule, VersionRange.All));

    public static IEnumerable<Keyword> Since(string version, ValueRule rule, params string[] keywords) =>
        Rows(rule, keywords).Select(row => row with { Versions = row.Versions with { Since = new(version) } });

    /// <summary>Keywords that this version was the first to lack.</summary>
    public static IEnumerable<Keyword> Until(string version, ValueRule rule, params string[] keywords) =>
        Rows(rule, keywords).Select(row => row with { Versions = row.Versions with { Until = new(version) } });

    private static string[] Spellings(string name) => name.Contains('~') ? [name.Replace('~', ' '), name.Replace("~", "")] : [name];
}
