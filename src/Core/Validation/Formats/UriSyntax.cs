namespace SchemaBuildTasks.Validation;

/// <summary>URIs (RFC 3986) and IRIs (RFC 3987), which differ only in the characters that they allow beyond ASCII.</summary>
internal static class UriSyntax
{
    private static ReadOnlySpan<byte> UnreservedAndSubDelimiters => "-._~!$&'()*+,;="u8;

    public static bool IsUri(ReadOnlySpan<byte> utf8) => IsValid(utf8, needsScheme: true, international: false);

    public static bool IsUriReference(ReadOnlySpan<byte> utf8) => IsValid(utf8, needsScheme: false, international: false);

    public static bool IsIri(ReadOnlySpan<byte> utf8) => IsValid(utf8, needsScheme: true, international: true);

    public static bool IsIriReference(ReadOnlySpan<byte> utf8) => IsValid(utf8, needsScheme: false, international: true);

    /// <summary>What the query of an IRI may hold beyond ASCII: <c>ucschar</c> and <c>iprivate</c>.</summary>
    public static bool IsQueryCharacter(int c) => IsIriCharacter(c) || c is (>= 0xE000 and <= 0xF8FF) || (c >= 0xF0000 && !EndsPlane(c));

    private static bool IsIriCharacter(int c) =>
        c is (>= 0xA0 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFEF)
        || (c is (>= 0x10000 and < 0xE0000) or (>= 0xE1000 and < 0xF0000) && !EndsPlane(c));

    private static bool EndsPlane(int c) => (c & 0xFFFF) >= 0xFFFE;

    private static bool IsValid(ReadOnlySpan<byte> utf8, bool needsScheme, bool international)
    {
        Predicate<int>? wide = international ? IsIriCharacter : null;
        var text = new Scanner(utf8);
        var hasScheme = TakeScheme(ref text);
        if (needsScheme && !hasScheme)
        {
            return false;
        }

        if (text.Rest.StartsWith("//"u8))
        {
            text = new Scanner(text.Rest[2..]);
            if (!TakeAuthority(ref text, wide))
            {
                return false;
            }
        }
        else
        {
            // Without a scheme, a colon in the first segment would be read as the end of one.
            TakePart(ref text, hasScheme ? ":@"u8 : "@"u8, wide);
        }

        if (text.Take('/'))
        {
            TakePart(ref text, ":@/"u8, wide);
        }

        if (text.Take('?'))
        {
            TakePart(ref text, ":@/?"u8, international ? IsQueryCharacter : null);
        }

        if (text.Take('#'))
        {
            TakePart(ref text, ":@/?"u8, wide);
        }

        return text.AtEnd;
    }

    private static bool TakeScheme(ref Scanner text)
    {
        var ahead = text;
        if (!ahead.TakeLetter())
        {
            return false;
        }

        while (ahead.TakeLetterOrDigit() || ahead.TakeAny("+-."u8))
        {
        }

        if (!ahead.Take(':'))
        {
            return false;
        }

        text = ahead;
        return true;
    }

    private static bool TakeAuthority(ref Scanner text, Predicate<int>? wide)
    {
        var afterUser = text;
        TakePart(ref afterUser, ":"u8, wide);
        if (afterUser.Take('@'))
        {
            text = afterUser;
        }

        if (text.Take('['))
        {
            var end = text.Rest.IndexOf((byte)']');
            if (end < 0 || !(IPAddressSyntax.IsVersion6(text.Rest[..end]) || IsFutureAddress(text.Rest[..end])))
            {
                return false;
            }

            text = new Scanner(text.Rest[(end + 1)..]);
        }
        else
        {
            TakePart(ref text, [], wide);
        }

        if (text.Take(':'))
        {
            text.TakeDigits();
        }

        return true;
    }

    private static bool IsFutureAddress(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        if (!text.TakeAny("vV"u8) || text.TakeHexDigits() == 0 || !text.Take('.') || text.AtEnd || utf8.Contains((byte)'%'))
        {
            return false;
        }

        TakePart(ref text, ":"u8, wide: null);
        return text.AtEnd;
    }

    /// <summary>Takes a run of the characters that every part allows, of <paramref name="delimiters"/>, and of <paramref name="wide"/> ones.</summary>
    private static void TakePart(ref Scanner text, scoped ReadOnlySpan<byte> delimiters, Predicate<int>? wide)
    {
        while (text.TakeLetterOrDigit() || text.TakeAny(delimiters) || text.TakeAny(UnreservedAndSubDelimiters)
            || text.TakePercentEscape() || (wide is not null && text.TakeNonAscii(wide)))
        {
        }
    }
}
