namespace SchemaBuildTasks.Documents;

/// <summary>Hides characters that a library mistreats behind ones that the text does not use, and puts them back in the strings it returns.</summary>
internal sealed class StandIns
{
    private readonly string hidden = "";
    private readonly string shown = "";

    public StandIns(ref string text, string mistreated)
    {
        bool[]? used = null;
        var candidate = '\uE000';
        foreach (var character in mistreated)
        {
            if (!text.Contains(character))
            {
                continue;
            }

            for (used ??= UsedCharacters(text); used[candidate] && candidate < '\uF8FF';)
            {
                candidate++;
            }

            if (!used[candidate])
            {
                used[candidate] = true;
                (hidden, shown, text) = (hidden + character, shown + candidate, text.Replace(character, candidate));
            }
        }
    }

    public string Restore(string text)
    {
        for (var i = 0; i < hidden.Length; i++)
        {
            text = text.Replace(shown[i], hidden[i]);
        }

        return text;
    }

    // Any four hexadecimal digits count as a use, since they may end an escape.
    private static bool[] UsedCharacters(string text)
    {
        var used = new bool[char.MaxValue + 1];
        var escaped = 0;
        foreach (var character in text)
        {
            escaped = char.IsAsciiHexDigit(character) ? ((escaped << 4) + (character <= '9' ? character - '0' : (character | 0x20) - 'a' + 10)) & 0xFFFF : 0;
            used[character] = used[escaped] = true;
        }

        return used;
    }
}
