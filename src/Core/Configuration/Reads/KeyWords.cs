namespace SchemaBuildTasks.Configuration;

/// <summary>The words in the names of keys, sections and classes.</summary>
internal static class KeyWords
{
    // Names that share only one of these have nothing to do with each other.
    private static readonly string[] Common =
    [
        "IS", "HAS", "USE", "ENABLE", "ENABLED", "MAX", "MIN", "DEFAULT", "ALLOW", "TO", "IN", "OF", "FOR", "ON", "PER", "ID", "NAME",
        "OPTIONS", "SETTINGS", "CONFIG", "CONFIGURATION",
    ];

    public static bool ShareAWord(string one, string other) => WordsIn(one).Except(Common).Intersect(WordsIn(other)).Any();

    /// <summary>JSON has no comments of its own, so people write them as keys.</summary>
    public static bool IsComment(string key) =>
        key is not [var first, ..]
        || !char.IsLetter(first)
        || WordsIn(key).Exists(word => word is "COMMENT" or "COMMENTS" or "NOTE" or "DESCRIPTION");

    private static List<string> WordsIn(string name)
    {
        var marked = name.Select((character, i) =>
            !char.IsLetter(character) ? " " : StartsAWord(name, i) ? " " + character : character.ToString());
        return [.. string.Concat(marked).ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private static bool StartsAWord(string name, int i) =>
        i > 0 && char.IsUpper(name[i]) && (char.IsLower(name[i - 1]) || (i + 1 < name.Length && char.IsLower(name[i + 1])));
}
