using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Resolution;

/// <summary>One entry of a catalog, and the globs that start with <c>!</c> in it.</summary>
internal sealed record CatalogEntry(string Name, string Url, List<FilePattern> Exclusions);

/// <summary>One glob that gives files an entry's schema. <paramref name="Order"/> is its place in the catalog.</summary>
internal sealed record CatalogRule(CatalogEntry Entry, string Glob, FilePattern Pattern, int Order)
{
    public bool Outranks(CatalogRule other)
    {
        var (own, others) = (Pattern.Specificity, other.Pattern.Specificity);
        return own > others || (own == others && Order < other.Order);
    }
}

/// <summary>A catalog's globs by the file name, folder or extension that they require, so that a file meets few of them.</summary>
internal sealed class CatalogIndex
{
    private readonly Dictionary<string, List<CatalogRule>> byName = [];
    private readonly Dictionary<string, List<CatalogRule>> byFolder = [];
    private readonly Dictionary<string, List<CatalogRule>> byExtension = [];
    private int count;

    public void Add(CatalogEntry entry, string glob, FilePattern pattern)
    {
        var (table, key) = pattern switch
        {
            _ when NamePattern.IsLiteral(pattern.Name) => (byName, pattern.Name),
            { Folder: { } folder } => (byFolder, folder),
            _ => (byExtension, pattern.Extension),
        };
        if (!table.TryGetValue(key, out var rules))
        {
            table[key] = rules = [];
        }

        rules.Add(new CatalogRule(entry, glob, pattern, count++));
    }

    /// <summary>The most specific rule that matches a file, and of equals the first. <paramref name="rival"/> is an equal with another schema.</summary>
    public CatalogRule? Find(string fullPath, out CatalogEntry? rival)
    {
        rival = null;
        var names = fullPath.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
        {
            return null;
        }

        var matches = new List<CatalogRule>();
        var first = -1;
        Consider(byName.GetValueOrDefault(names[^1]));
        Consider(byExtension.GetValueOrDefault(""));
        for (var dot = names[^1].IndexOf('.'); dot >= 0; dot = names[^1].IndexOf('.', dot + 1))
        {
            Consider(byExtension.GetValueOrDefault(names[^1][dot..]));
        }

        for (var folder = 0; folder < names.Length - 1; folder++)
        {
            Consider(byFolder.GetValueOrDefault(names[folder]));
        }

        var best = matches.Count == 0 ? null : matches.Aggregate((one, other) => other.Outranks(one) ? other : one);
        rival = matches.Find(rule => rule.Pattern.Specificity == best!.Pattern.Specificity && rule.Entry.Url != best.Entry.Url)?.Entry;
        return best;

        void Consider(List<CatalogRule>? rules)
        {
            for (var i = 0; i < rules?.Count; i++)
            {
                var rule = rules[i];
                if (Matches(rule.Pattern) && !IsExcluded(rule.Entry))
                {
                    matches.Add(rule);
                }
            }
        }

        bool IsExcluded(CatalogEntry entry)
        {
            foreach (var exclusion in entry.Exclusions)
            {
                if (Matches(exclusion))
                {
                    return true;
                }
            }

            return false;
        }

        // The disk is asked only when a folder's name decided a match.
        bool Matches(FilePattern pattern) => pattern.Matches(names, 0)
            && (!pattern.NamesFolders || pattern.Matches(names, first >= 0 ? first : first = FirstInRepository(fullPath, names.Length)));
    }

    /// <summary>How many of a path's names only say where its git repository was cloned, which must not change a result.</summary>
    private static int FirstInRepository(string path, int names)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            names--;
            if (Checkout.IsRoot(folder))
            {
                return Math.Max(0, names);
            }
        }

        return 0;
    }
}
