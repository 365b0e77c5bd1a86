using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Email addresses: <c>Mailbox</c> in RFC 5321, section 4.1.2, and its extension in RFC 6531, section 3.3.</summary>
internal static class EmailAddress
{
    private static ReadOnlySpan<byte> Version6Tag => "IPv6:"u8;

    public static bool IsAscii(ReadOnlySpan<byte> utf8) => Ascii.IsValid(utf8) && IsInternational(utf8);

    public static bool IsInternational(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return (text.Take('"') ? TakeQuoted(ref text) : TakeAtoms(ref text))
            && text.Take('@')
            && (text.Rest is [(byte)'[', .. var address, (byte)']'] ? IsAddress(address) : HostName.IsInternational(text.Rest));
    }

    private static bool TakeAtoms(ref Scanner text)
    {
        do
        {
            var before = text.Rest.Length;
            while (text.TakeLetterOrDigit() || text.TakeAny("!#$%&'*+-/=?^_`{|}~"u8) || text.TakeNonAscii(static _ => true))
            {
            }

            if (text.Rest.Length == before)
            {
                return false;
            }
        }
        while (text.Take('.'));

        return true;
    }

    private static bool TakeQuoted(ref Scanner text)
    {
        while (!text.Take('"'))
        {
            var escaped = text.Take('\\');
            if (!text.TakeInRange(' ', '~') && (escaped || !text.TakeNonAscii(static _ => true)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsAddress(ReadOnlySpan<byte> utf8) =>
        utf8.Length > Version6Tag.Length && Ascii.EqualsIgnoreCase(utf8[..Version6Tag.Length], Version6Tag)
            ? IPAddressSyntax.IsVersion6(utf8[Version6Tag.Length..])
            : IPAddressSyntax.IsVersion4(utf8);
}
