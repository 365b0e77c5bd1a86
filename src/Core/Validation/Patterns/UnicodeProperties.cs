using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Validation;

/// <summary>The sets behind <c>\p{…}</c> and <c>[:name:]</c>.</summary>
internal static class UnicodeProperties
{
    private static readonly string[] Categories = UnicodeData.Categories.Split('\n');
    private static readonly string[] Scripts = UnicodeData.Scripts.Split('\n');
    private static readonly string[] ScriptExtensions = UnicodeData.ScriptExtensions.Split('\n');
    private static readonly string[] BinaryProperties = UnicodeData.BinaryProperties.Split('\n');

    /// <summary>Finds a property as ECMA-262 spells it, such as <c>Lu</c>, <c>Script=Greek</c> or <c>Emoji</c>.</summary>
    public static CodePointSet? Find(string name) => Find(name, loosely: false);

    /// <summary>Finds a property as other engines spell it: in any case, a bare script, <c>IsGreek</c>, <c>Alnum</c> or a block.</summary>
    public static CodePointSet? FindForeign(string name)
    {
        var bare = name.StartsWith("Is", StringComparison.Ordinal) || name.StartsWith("In", StringComparison.Ordinal) ? name[2..] : name;
        return FindPosix(name.ToLowerInvariant()) ?? Find(name, loosely: true) ?? Find(bare, loosely: true) ?? FindBlock(bare);
    }

    public static CodePointSet? FindPosix(string name) => name switch
    {
        "alnum" => CodePointSet.FromPairs("09AZaz"),
        "alpha" => CodePointSet.FromPairs("AZaz"),
        "ascii" => CodePointSet.Range(0, 0x7F),
        "blank" => CodePointSet.FromPairs("\t\t  "),
        "cntrl" => CodePointSet.FromPairs("\0\u001f\u007f\u007f"),
        "digit" => CodePointSet.Digit,
        "graph" => CodePointSet.Range('!', '~'),
        "lower" => CodePointSet.Range('a', 'z'),
        "print" => CodePointSet.Range(' ', '~'),
        "punct" => CodePointSet.FromPairs("!/:@[`{~"),
        "space" => CodePointSet.FromPairs("\t\r  "),
        "upper" => CodePointSet.Range('A', 'Z'),
        "word" => CodePointSet.Word,
        "xdigit" => CodePointSet.FromPairs("09AFaf"),
        _ => null,
    };

    private static CodePointSet? Find(string name, bool loosely)
    {
        var equals = name.IndexOf('=');
        if (equals < 0)
        {
            return FindIn(Categories, name, loosely) ?? FindIn(BinaryProperties, name, loosely) ?? (loosely ? FindIn(Scripts, name, loosely) : null);
        }

        string key = name[..equals], value = name[(equals + 1)..];
        return IsAmong("General_Category,gc", key, loosely) ? FindIn(Categories, value, loosely)
            : IsAmong("Script,sc", key, loosely) ? FindIn(Scripts, value, loosely)
            : IsAmong("Script_Extensions,scx", key, loosely) ? FindIn(ScriptExtensions, value, loosely) ?? FindIn(Scripts, value, loosely)
            : null;
    }

    private static CodePointSet? FindIn(string[] table, string name, bool loosely)
    {
        foreach (var row in table)
        {
            if (!IsAmong(row[..row.IndexOf(';')], name, loosely))
            {
                continue;
            }

            var columns = row.Split(';');
            List<CodePointSet> parts = [new(UnicodeTables.ReadRunningTotals(columns[2]))];
            foreach (var category in columns[1].Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                parts.Add(FindIn(Categories, category, loosely: false)!);
            }

            return CodePointSet.Union(parts);
        }

        return null;
    }

    private static bool IsAmong(string names, string name, bool loosely) =>
        Array.IndexOf((loosely ? Loosen(names) : names).Split(','), loosely ? Loosen(name) : name) >= 0;

    private static string Loosen(string name) => name.Replace("_", "").Replace(" ", "").Replace("-", "").ToLowerInvariant();

    // The framework knows the blocks of the basic plane, each of them one range, but tells of them only through Regex.
    private static CodePointSet? FindBlock(string name)
    {
        var plane = new char[char.MaxValue + 1];
        for (var i = 0; i < plane.Length; i++)
        {
            plane[i] = (char)i;
        }

        try
        {
            var block = new Regex(@"\p{Is" + name + "}+").Match(new string(plane));
            return CodePointSet.Range(block.Index, block.Index + block.Length - 1);
        }
        catch (RegexParseException)
        {
            return null;
        }
    }
}
