using System.Globalization;
using System.Net.Sockets;
using System.Text.Json;
using System.Xml;

namespace SchemaBuildTasks.Grammars;

/// <summary>The base library's <c>Parse</c> methods whose verdict depends on nothing but the text.</summary>
internal static class ParseGrammar
{
    public static Flaw? IPAddress(string text) => Unless(
        System.Net.IPAddress.TryParse(text, out _),
        "IPAddress.Parse",
        "one address, such as 10.0.0.1 or ::1, with no host name, port or /prefix");

    public static Flaw? IPEndPoint(string text) => Unless(
        System.Net.IPEndPoint.TryParse(text, out _),
        "IPEndPoint.Parse",
        "an address and a port, such as 10.0.0.1:80 or [::1]:80, with no host name");

    public static Flaw? IPNetwork(string text) =>
        Unless(IsNetwork(text), "IPNetwork.Parse", "an address and the length of its prefix, such as 10.0.0.0/8");

    public static Flaw? PhysicalAddress(string text) => Unless(
        System.Net.NetworkInformation.PhysicalAddress.TryParse(text, out _),
        "PhysicalAddress.Parse",
        "pairs of hexadecimal digits, such as 00-1A-2B-3C-4D-5E");

    public static Flaw? Version(string text) =>
        Unless(System.Version.TryParse(text, out _), "Version.Parse", "two to four numbers, such as 1.0 or 1.2.3, with no v or suffix");

    public static Flaw? Json(string text)
    {
        try
        {
            JsonDocument.Parse(text).Dispose();
            return null;
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            return Unless(false, "parsing it as JSON", "one JSON value, with double quotes and no comment or final comma");
        }
    }

    public static Flaw? Xml(string text)
    {
        // Entities can make a short text huge.
        if (text.Contains("<!DOCTYPE", StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            while (reader.Read())
            {
            }

            return null;
        }
        catch (XmlException)
        {
            return Unless(false, "parsing it as XML", "one element, with every tag closed and & as &amp;");
        }
    }

    public static Flaw? Unless(bool parses, string call, string expected) => parses ? null : new($"{call} throws; write {expected}");

    // Not the runtime's own method: some of its versions refuse an address with bits set after the prefix, and others clear them.
    private static bool IsNetwork(string text) =>
        text.LastIndexOf('/') is >= 0 and var slash
        && System.Net.IPAddress.TryParse(text.AsSpan(0, slash), out var address)
        && int.TryParse(text.AsSpan(slash + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var prefix)
        && prefix <= (address.AddressFamily == AddressFamily.InterNetwork ? 32 : 128);
}
