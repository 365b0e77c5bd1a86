using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>What is wrong with an address, and whether Kestrel refuses it or only misreads it.</summary>
internal sealed record AddressFault(string Detail, bool IsRefused = true);

/// <summary>
/// Reads addresses as Kestrel does. That is not how a URL is read: any text is a host, and a port that is no number is part of it.
/// </summary>
internal static class ListenAddress
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
    private const int HighestPort = 65535;

    /// <summary>The worst fault in addresses with semicolons between them; null when there is none.</summary>
    public static AddressFault? FaultOfList(string addresses) =>
        IsUnfilled(addresses) ? null : Worst(Array.ConvertAll(addresses.Split(';', StringSplitOptions.RemoveEmptyEntries), FaultOf));

    /// <summary>The worst fault in ports with semicolons between them, of which the host makes addresses.</summary>
    public static AddressFault? FaultOfPorts(string ports)
    {
        var entries = ports.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fault = IsUnfilled(ports) ? null : Worst(Array.ConvertAll(entries, port => FaultOf("http://*:" + port)));
        return fault is null
            ? null
            : fault with { Detail = $"expected port numbers up to {HighestPort} with semicolons between them, found {Show(ports)}" };
    }

    public static AddressFault? FaultOf(string address)
    {
        if (IsUnfilled(address))
        {
            return null;
        }

        if (address.Split("://", 2) is not [var scheme, var rest])
        {
            return new($"{Show(address)} has no scheme; start it with http:// or https://");
        }

        if (!scheme.Equals("http", AnyCase) && !scheme.Equals("https", AnyCase))
        {
            return new(
                scheme.StartsWith(' ')
                    ? $"{Show(address)} starts with a space; remove it"
                    : $"{Show(address)} must start with http:// or https://");
        }

        // A socket's or pipe's name has rules that differ by platform.
        if (rest.StartsWith("unix:/", StringComparison.Ordinal) || rest.StartsWith("pipe:/", StringComparison.Ordinal))
        {
            return null;
        }

        if (rest.Contains("://", StringComparison.Ordinal))
        {
            return new($"{Show(address)} is read as one address; put a semicolon between addresses, and nothing else");
        }

        var authority = rest.EndsWith('/') ? rest[..^1] : rest;
        return authority.Contains('/')
            ? new($"{Show(address)} has a path, which Kestrel refuses; remove it, and call UsePathBase if the application needs one")
            : FaultOfAuthority(address, authority);
    }

    /// <summary>Whether the text is a sound address on this machine, and so is hardly that of another service.</summary>
    public static bool IsLocal(string? address) => address?.Split("://", 2) is [_, var rest] && FaultOf(address) is null
        && (rest is ['*' or '+', ..] || rest.StartsWith("localhost", AnyCase) || rest.StartsWith("0.0.0.0", AnyCase) || rest.StartsWith("[::", AnyCase));

    /// <summary>
    /// Whether something is yet to replace the text or a part of it, as in <c>%PORT%</c>, <c>$PORT</c> or <c>SET_BY_DEPLOYMENT</c>.
    /// </summary>
    public static bool IsUnfilled(string text) => !JudgedPlaceholders.IsOn
        && (Placeholders.AreIn(text) || text.AsSpan().IndexOfAny("%${<") >= 0 || Placeholders.AsksToBeFilled(text)
            || text.All(character => char.IsAsciiLetterUpper(character) || character is '_' or ' '));

    /// <summary>The text in quotes, unless it may carry a credential.</summary>
    public static string Show(string text) => text.Contains('@') || Secrets.HoldsSecret(text) ? "this value" : SafeText.Quote(text);

    private static AddressFault? Worst(AddressFault?[] faults) =>
        Array.Find(faults, fault => fault is { IsRefused: true }) ?? Array.Find(faults, fault => fault is not null);

    private static AddressFault? FaultOfAuthority(string address, string authority)
    {
        var colon = authority.LastIndexOf(':');
        if (colon < 0 || authority.EndsWith(']'))
        {
            return authority.Length == 0 ? new($"{Show(address)} has no host") : null;
        }

        if (!int.TryParse(authority.AsSpan(colon + 1), NumberStyles.Integer, CultureInfo.InvariantCulture, out var port))
        {
            var usual = address.StartsWith("https", AnyCase) ? 443 : 80;
            return new(
                $"{Show(address)} does not end in a port number, so the server listens on port {usual} of every interface",
                IsRefused: false);
        }

        var host = authority[..colon];
        if (host.Length == 0)
        {
            return new($"{Show(address)} has no host; write * for every interface");
        }

        if (port is < 0 or > HighestPort)
        {
            return new($"the port of {Show(address)} must be from 0 to {HighestPort}");
        }

        // Names below localhost count as localhost only from .NET 10 on.
        var isLocalhost = host.Equals("localhost", AnyCase);
        return port == 0 && (isLocalhost || host.EndsWith(".localhost", AnyCase))
            ? new($"{Show(address)} asks for a dynamic port on localhost, which Kestrel refuses; use 127.0.0.1 or [::1]", isLocalhost)
            : null;
    }
}
