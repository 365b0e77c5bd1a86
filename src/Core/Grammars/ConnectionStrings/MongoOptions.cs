using System.Globalization;
using SchemaBuildTasks.Reporting;
using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>The options after the <c>?</c> of a MongoDB URL. The driver passes over one that it does not know.</summary>
internal static class MongoOptions
{
    public static readonly VersionRange Versions = new(new(2, 30), new(4, 0));

    private static readonly ValueRule Milliseconds =
        new("a number, with no unit", text => double.TryParse(text, CultureInfo.InvariantCulture, out _));

    private static readonly ValueRule Reading =
        ValueRule.Enum("primary", "primaryPreferred", "secondary", "secondaryPreferred", "nearest");

    private static readonly Driver Driver = new("MongoDB", "?authSource=admin&tls=true", Versions,
    [
        .. Rows(ValueRule.Boolean, "tls|ssl", "tlsInsecure", "sslVerifyCertificate", "tlsDisableCertificateRevocationCheck"),
        .. Rows(ValueRule.Boolean, "directConnection", "retryReads", "retryWrites", "journal|j", "fsync", "safe", "ipv6", "loadBalanced"),
        .. Rows(Number(0), "maxPoolSize", "srvMaxHosts"),
        .. Rows(Number(), "minPoolSize", "maxConnecting", "waitQueueSize", "zlibCompressionLevel"),
        .. Rows(Milliseconds, "connectTimeoutMS", "socketTimeoutMS", "serverSelectionTimeoutMS", "waitQueueTimeoutMS", "wTimeoutMS"),
        .. Rows(Milliseconds, "heartbeatFrequencyMS|heartbeatIntervalMS", "heartbeatTimeoutMS", "localThresholdMS"),
        .. Rows(Milliseconds, "maxIdleTimeMS", "maxLifeTimeMS", "maxStalenessSeconds"),
        .. Rows(Reading, "readPreference"),
        .. Rows(ValueRule.Enum("local", "available", "majority", "linearizable", "snapshot"), "readConcernLevel"),
        .. Rows(Text, "authSource", "authMechanism", "authMechanismProperties", "replicaSet", "appName", "compressors", "w"),
        .. Rows(Text, "readPreferenceTags", "srvServiceName", "uuidRepresentation", "timeoutMS", "timeout", "maxStaleness"),
        .. Rows(Text, "connectTimeout", "socketTimeout", "serverSelectionTimeout", "waitQueueTimeout", "wTimeout", "localThreshold"),
        .. Rows(Text, "heartbeatFrequency", "heartbeatInterval", "heartbeatTimeout", "maxIdleTime", "maxLifeTime"),
    ])
    {
        Separator = '&',
    };

    public static Flaw? Judge(string text, int start, LibraryFacts facts, bool hasOneServer)
    {
        var parts = TextParts.Of(text, "&;", start);
        var hasEmptyPart = parts.Count != text.AsSpan(start).Count('&') + text.AsSpan(start).Count(';') + 1;
        if (hasEmptyPart || parts.Exists(part => text.AsSpan(part) is not [_, .. var middle, _] || !middle.Contains('=')))
        {
            return new($"MongoDB refuses an option that is not name=value; write them as in {Driver.Example}")
            {
                Part = (start - 1)..text.Length,
            };
        }

        var settings = parts.ConvertAll(part => SettingAt(text, part));
        var known = settings.FindAll(setting => Driver.Find(setting.Name) is not null);
        return Driver.Judge(known, facts, inForce => Together(inForce, hasOneServer)) ?? NearMissIn(settings);
    }

    // The driver drops what follows a second =.
    private static Setting SettingAt(string text, Range part)
    {
        var equals = text.IndexOf('=', part.Start.Value);
        var value = (equals + 1)..TextParts.EndOfPart(text, "=&;", equals + 1);
        var name = TextParts.Trim(text, part.Start..equals);
        return new(text[name], Uri.UnescapeDataString(text[value]), name, value) { IsQuoted = true };
    }

    private static Flaw? Together(SettingsInForce settings, bool hasOneServer) => hasOneServer
        ? null
        : settings.Find("directConnection", "true")?.Refused(
            "MongoDB refuses \"directConnection\" with several hosts or mongodb+srv; remove it");

    private static Flaw? NearMissIn(List<Setting> settings)
    {
        const int MostCompared = 64;
        List<string> names = [.. Driver.Keywords.SelectMany(row => row.Names)];
        var unknown = settings.Where(setting => Driver.Find(setting.Name) is null && setting.Name.All(char.IsAsciiLetter));
        foreach (var setting in unknown.Take(MostCompared))
        {
            if (NearMiss.FindSlip(setting.Name, names) is { } nearest)
            {
                return new($"MongoDB passes over the option \"{setting.Name}\"{NearMiss.Suggest(nearest)}", false)
                {
                    Part = setting.NamePart,
                };
            }
        }

        return null;
    }
}
