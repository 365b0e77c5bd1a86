namespace SchemaBuildTasks.Grammars;

/// <summary>What <c>Convert.FromBase64String</c> and <c>Convert.FromHexString</c> refuse.</summary>
internal static class BytesGrammar
{
    /// <summary>How many bytes the text stands for; null when it is not Base64.</summary>
    public static int? Base64Length(string text) =>
        Convert.TryFromBase64String(text, new byte[text.Length], out var length) ? length : null;

    public static Flaw? Base64(string text)
    {
        if (Base64Length(text) is not null)
        {
            return null;
        }

        const string Throws = "Convert.FromBase64String throws";
        var stray = IndexOfFirst(text, c => !char.IsAsciiLetterOrDigit(c) && c is not ('+' or '/' or '=' or ' ' or '\t' or '\r' or '\n'));
        return stray < 0
            ? new($"{Throws}: Base64 comes in groups of four characters; check that the text is whole, with the = at its end")
            : new($"{Throws} at character {stray + 1}; Base64 has only letters, digits, + and /, and = at its end")
            {
                Part = stray..(stray + 1),
            };
    }

    public static Flaw? Hex(string text)
    {
        const string Throws = "Convert.FromHexString throws";
        if (IndexOfFirst(text, c => !char.IsAsciiHexDigit(c)) is >= 0 and var stray)
        {
            return new($"{Throws} at character {stray + 1}; write only 0-9 and A-F, with no 0x or separator")
            {
                Part = stray..(stray + 1),
            };
        }

        return text.Length % 2 == 0 ? null : new($"{Throws} on an odd number of digits; write two for each byte");
    }

    private static int IndexOfFirst(string text, Predicate<char> test) => Array.FindIndex(text.ToCharArray(), test);
}
