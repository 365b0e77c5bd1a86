using System.Buffers;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// Matches one file or folder name: <c>*</c>, <c>?</c>, <c>[a-z]</c>, and groups such as <c>!(a|b)</c> that do not nest.
/// It follows every place that the pattern can have reached at once, so no pattern makes it backtrack.
/// </summary>
internal static class NamePattern
{
    private static readonly SearchValues<char> Special = SearchValues.Create("*?[]()");

    public static bool IsLiteral(string pattern) => pattern.AsSpan().IndexOfAny(Special) < 0;

    /// <summary>The text that every matching name starts with.</summary>
    public static string Beginning(string pattern)
    {
        var special = pattern.AsSpan().IndexOfAny(Special);
        if (special < 0)
        {
            return pattern;
        }

        // A group starts at the symbol before its parenthesis.
        return pattern[..(pattern[special] == '(' ? Math.Max(0, special - 1) : special)];
    }

    /// <summary>The text that every matching name ends with.</summary>
    public static string Ending(string pattern) => pattern[(pattern.AsSpan().LastIndexOfAny(Special) + 1)..];

    public static bool Matches(string pattern, string name) =>
        IsLiteral(pattern) ? pattern == name : Advance(pattern, name, Only(0, name), hasGroups: true)[name.Length];

    private static bool[] Only(int place, string name)
    {
        var places = new bool[name.Length + 1];
        places[place] = true;
        return places;
    }

    private static bool[] Advance(string pattern, string name, bool[] places, bool hasGroups)
    {
        for (var at = 0; at < pattern.Length; at++)
        {
            var symbol = pattern[at];
            var opensGroup = hasGroups && symbol is '!' or '@' or '?' or '*' or '+' && pattern.AsSpan(at + 1).StartsWith("(");
            if (opensGroup && pattern.IndexOf(')', at) is > 0 and var close)
            {
                places = AdvanceGroup(symbol, pattern[(at + 2)..close].Split('|'), name, places);
                at = close;
            }
            else if (symbol == '*')
            {
                for (var i = 1; i < places.Length; i++)
                {
                    places[i] |= places[i - 1];
                }
            }
            else
            {
                var end = symbol == '[' && at + 2 < pattern.Length ? pattern.IndexOf(']', at + 2) : -1;
                var members = end > 0 ? pattern.AsSpan(at + 1, end - at - 1) : [];
                for (var i = name.Length; i > 0; i--)
                {
                    places[i] = places[i - 1] && (end > 0 ? IsInClass(members, name[i - 1]) : symbol == '?' || symbol == name[i - 1]);
                }

                places[0] = false;
                at = Math.Max(at, end);
            }
        }

        return places;
    }

    private static bool[] AdvanceGroup(char kind, string[] choices, string name, bool[] starts)
    {
        var ends = kind is '?' or '*' ? (bool[])starts.Clone() : new bool[starts.Length];
        for (var start = 0; start < starts.Length; start++)
        {
            if (!starts[start] && !(kind is '*' or '+' && ends[start]))
            {
                continue;
            }

            var reached = Array.ConvertAll(choices, choice => Advance(choice, name, Only(start, name), hasGroups: false));
            for (var end = start; end < ends.Length; end++)
            {
                ends[end] |= Array.Exists(reached, places => places[end]) != (kind == '!');
            }
        }

        return ends;
    }

    private static bool IsInClass(ReadOnlySpan<char> members, char character)
    {
        var isNegated = members[0] is '!' or '^';
        for (var i = isNegated ? 1 : 0; i < members.Length; i++)
        {
            var (low, high) = (members[i], i + 2 < members.Length && members[i + 1] == '-' ? members[i += 2] : members[i]);
            if (character >= low && character <= high)
            {
                return !isNegated;
            }
        }

        return isNegated;
    }
}
