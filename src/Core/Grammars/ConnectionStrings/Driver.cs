namespace SchemaBuildTasks.Grammars;

/// <summary>A driver's table of keywords, and the judge of a connection string's settings by it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Example">A good connection string.</param>
/// <param name="Versions">The versions that the table is true of.</param>
/// <param name="Keywords">The table. A keyword whose values changed has a row for each range of versions.</param>
internal sealed record Driver(string Name, string Example, VersionRange Versions, Keyword[] Keywords)
{
    private readonly ILookup<string, Keyword> rowsByName = Keywords
        .SelectMany(row => row.Names, (row, name) => (row, name))
        .ToLookup(pair => pair.name, pair => pair.row, StringComparer.OrdinalIgnoreCase);

    public char Separator { get; init; } = ';';

    /// <summary>What to do about keywords that people bring from other drivers. A <c>|</c> separates those with the same advice.</summary>
    public (string Keywords, string Text)[] Advice { get; init; } = [];

    /// <summary>Whether it reads only the last value of a keyword that is repeated.</summary>
    public bool ReadsOnlyLast { get; init; }

    /// <summary>Whether a keyword with no value is as good as left out.</summary>
    public bool SkipsEmptyValues { get; init; } = true;

    /// <summary>Whether that goes for a keyword that it does not have, too.</summary>
    public bool SkipsEmptyUnknowns { get; init; }

    public static bool IsUrl(string text) =>
        text.IndexOf("://", StringComparison.Ordinal) is > 0 and var end
        && text[..end].Trim().All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or ':');

    /// <summary>The row of a keyword in any version, or null.</summary>
    public Keyword? Find(string name) => rowsByName[name].FirstOrDefault();

    /// <summary>The first thing that the driver throws on, or else the first that it may misread.</summary>
    public Flaw? Judge(List<Setting> settings, LibraryFacts facts, Func<SettingsInForce, Flaw?>? together = null)
    {
        var inForce = InForce(settings);
        var declared = facts.Keywords.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var isTabled = Versions.Covers(facts.Version);
        Flaw? doubt = null;
        for (var i = 0; i < settings.Count; i++)
        {
            var setting = settings[i];
            var rows = rowsByName[setting.Name].Where(row => !isTabled || row.Versions.Covers(facts.Version)).ToList();
            Flaw? flaw = null;
            if (declared.Count > 0 ? !declared.Contains(setting.Name) : rows.Count == 0)
            {
                var isSure = isTabled || declared.Count > 0;
                if (!(setting.IsEmpty && SkipsEmptyUnknowns) && (isSure || doubt is null))
                {
                    flaw = UnknownKeyword.Describe(this, setting, i > 0 ? settings[i - 1] : null, facts, isSure);
                }
            }
            else if (rows.Count > 0 && !(ReadsOnlyLast && !ReferenceEquals(inForce[rows[0].Name], setting)))
            {
                flaw = JudgeValue(setting, rows, isTabled, seeksSwallowed: doubt is null);
            }

            if (flaw is { Throws: true })
            {
                return flaw;
            }

            doubt ??= flaw;
        }

        return (isTabled ? together?.Invoke(inForce) : null) ?? doubt;
    }

    private SettingsInForce InForce(List<Setting> settings)
    {
        var inForce = new SettingsInForce();
        foreach (var setting in settings)
        {
            if (Find(setting.Name) is { } row)
            {
                inForce[row.Name] = setting;
            }
        }

        return inForce;
    }

    // The value is never shown: for want of a separator, any value can hold the password.
    private Flaw? JudgeValue(Setting setting, List<Keyword> rows, bool isTabled, bool seeksSwallowed)
    {
        var rule = rows[^1].Rule;
        if ((setting.IsEmpty && SkipsEmptyValues) || rows.Exists(row => row.Rule.Takes(setting.Value)))
        {
            return seeksSwallowed && rule != ValueRule.Settings ? SwallowedKeyword.Find(this, setting) : null;
        }

        var throws = isTabled || !rule.MayGrow;
        var flaw = SwallowedKeyword.Find(this, setting)
            ?? new($"{Name} refuses the value of \"{setting.Name}\"; it takes {rule.Expected}") { Part = setting.ValuePart };
        return flaw with { Throws = throws };
    }
}
