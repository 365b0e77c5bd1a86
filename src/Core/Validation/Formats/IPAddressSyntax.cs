namespace SchemaBuildTasks.Validation;

/// <summary>IP addresses as RFC 3986, section 3.2.2, spells them: no leading zeros in IPv4, no zone in IPv6.</summary>
internal static class IPAddressSyntax
{
    private const int Groups = 8;

    public static bool IsVersion4(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return TakeOctet(ref text) && text.Take('.')
            && TakeOctet(ref text) && text.Take('.')
            && TakeOctet(ref text) && text.Take('.')
            && TakeOctet(ref text) && text.AtEnd;
    }

    public static bool IsVersion6(ReadOnlySpan<byte> utf8)
    {
        var gap = utf8.IndexOf("::"u8);
        if (gap < 0)
        {
            return CountGroups(utf8, endsAddress: true) == Groups;
        }

        var before = CountGroups(utf8[..gap], endsAddress: false);
        var after = CountGroups(utf8[(gap + 2)..], endsAddress: true);
        return before + after < Groups;
    }

    private static bool TakeOctet(ref Scanner text) =>
        text.Take('0') || text.TakeNumber(3, 255, out _) || text.TakeNumber(2, 99, out _) || text.TakeNumber(1, 9, out _);

    /// <summary>The number of 16-bit groups, or null when the text is not a list of them.</summary>
    private static int? CountGroups(ReadOnlySpan<byte> utf8, bool endsAddress)
    {
        if (utf8.IsEmpty)
        {
            return 0;
        }

        var text = new Scanner(utf8);
        var count = 0;
        do
        {
            if (endsAddress && IsVersion4(text.Rest))
            {
                return count + 2;
            }

            if (text.TakeHexDigits() is 0 or > 4)
            {
                return null;
            }

            count++;
        }
        while (text.Take(':'));

        return text.AtEnd ? count : null;
    }
}
