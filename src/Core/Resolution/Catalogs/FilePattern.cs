namespace SchemaBuildTasks.Resolution;

/// <summary>One glob of a <c>fileMatch</c>, with no braces left in it. It matches the end of a path, in the same case.</summary>
internal sealed class FilePattern
{
    private const int MostExpansions = 256;

    private readonly string[] segments;
    private readonly string beginning;
    private readonly string ending;

    public FilePattern(string glob)
    {
        glob = glob.StartsWith("./", StringComparison.Ordinal) ? glob[2..] : glob;
        glob = glob.EndsWith("/**", StringComparison.Ordinal) || glob == "**" ? glob + "/*" : glob;
        segments = glob.TrimStart('/').Split('/');
        beginning = NamePattern.Beginning(Name);
        ending = NamePattern.Ending(Name);
    }

    /// <summary>The pattern of the file's own name.</summary>
    public string Name => segments[^1];

    /// <summary>The name of a folder that every matching path has, or null.</summary>
    public string? Folder
    {
        get
        {
            var at = segments.Length > 1 ? Array.FindLastIndex(segments, segments.Length - 2, NamePattern.IsLiteral) : -1;
            return at >= 0 ? segments[at] : null;
        }
    }

    /// <summary>The extensions that every matching file ends with, such as <c>.tmpl.json</c>, or nothing.</summary>
    public string Extension => ending.IndexOf('.') is >= 0 and var dot ? ending[dot..] : "";

    public bool NamesFolders => segments is not ([_] or ["**", _]);

    /// <summary>
    /// Higher for a glob that is less likely to match by accident. A place such as <c>.github/workflows</c> says more than
    /// a file's name, which says more than one folder.
    /// </summary>
    public int Specificity
    {
        get
        {
            int folders = 0, letters = 0;
            for (var i = 0; i < segments.Length; i++)
            {
                folders += i < segments.Length - 1 && NamePattern.IsLiteral(segments[i]) ? 1 : 0;
                letters += segments[i].Length - segments[i].AsSpan().Count('*');
            }

            return (folders >= 2 ? 1 << 21 : 0) + (NamePattern.IsLiteral(Name) ? 1 << 20 : 0) + letters;
        }
    }

    /// <summary>The globs that <c>{a,b}</c> stands for; null when there are too many.</summary>
    public static List<string>? ExpandBraces(string glob)
    {
        List<string> globs = [glob];
        for (var i = 0; i < globs.Count && globs.Count <= MostExpansions;)
        {
            var text = globs[i];
            var close = text.IndexOf('}');
            var open = close < 0 ? -1 : text.LastIndexOf('{', close);
            if (open < 0)
            {
                i++;
                continue;
            }

            globs.RemoveAt(i);
            foreach (var choice in text[(open + 1)..close].Split(','))
            {
                globs.Add(text[..open] + choice + text[(close + 1)..]);
            }
        }

        return globs.Count <= MostExpansions ? globs : null;
    }

    /// <summary>Whether it matches the end of a path's names, using none before <paramref name="first"/>.</summary>
    public bool Matches(string[] names, int first)
    {
        var name = names[^1];
        var hasFixedEnds = name.EndsWith(ending, StringComparison.Ordinal) && name.StartsWith(beginning, StringComparison.Ordinal);
        if (!hasFixedEnds || !NamePattern.Matches(Name, name))
        {
            return false;
        }

        // From right to left. On a mismatch the last "**" takes one more folder, which is all the backtracking there is.
        int at = segments.Length - 2, star = -1, resume = 0;
        for (var i = names.Length - 2; at >= 0;)
        {
            if (segments[at] == "**")
            {
                (star, resume) = (at--, i);
            }
            else if (i >= first && NamePattern.Matches(segments[at], names[i]))
            {
                (at, i) = (at - 1, i - 1);
            }
            else if (star >= 0 && resume > first)
            {
                (at, i) = (star - 1, --resume);
            }
            else
            {
                return false;
            }
        }

        return true;
    }
}
