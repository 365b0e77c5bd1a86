namespace SchemaBuildTasks.Programs;

/// <summary>
/// The calls of the base library that parse a text. <see cref="SettingCalls"/> has those for the types that the binder also converts.
/// </summary>
internal static class BaseLibraryCalls
{
    private const string Regex = "System.Text.RegularExpressions.Regex";
    private const string Mail = "System.Net.Mail.";
    private const string Headers = "System.Net.Http.Headers.";
    private const string Utf8 = "System.Text.UTF8Encoding";
    private const string Ascii = "System.Text.ASCIIEncoding";

    public static ValueCall[] Rows(ProgramFiles program) =>
        Array.ConvertAll(Table(program), row => row with { RefusesNull = row.Owners != Headers + "CacheControlHeaderValue" });

    /// <summary>A setting's bytes stand for it, so that a key can be judged by its length.</summary>
    public static void AddEncodings(ProgramReader reader)
    {
        reader.Calls.Add("System.Text.Encoding", "get_UTF8 get_Default", _ => new UnknownValue(new TypeName(Utf8, [])));
        reader.Calls.Add("System.Text.Encoding", "get_ASCII", _ => new UnknownValue(new TypeName(Ascii, [])));
        reader.Calls.Add("System.Text.Encoding", "GetBytes", call =>
        {
            if (call.Arguments is not [{ Type.Name: Utf8 or Ascii } encoding, SettingValue { Form: SettingForm.Text } setting])
            {
                return null;
            }

            reader.Seen.Used.Add(setting.Key);
            return setting with { Form = encoding.Type.Name == Utf8 ? SettingForm.Utf8Bytes : SettingForm.AsciiBytes };
        });
    }

    private static ValueCall[] Table(ProgramFiles program) =>
    [
        new(OfUri, "System.Uri", ".ctor") { Gives = SettingForm.Uri, IsCommon = true },
        new(OfRegex, Regex, ".ctor") { HasOwnException = true, IsCommon = true },
        new(OfStaticRegex, Regex, "IsMatch Match Matches Replace Split Count", 1) { HasOwnException = true, IsCommon = true },
        new("base64", "System.Convert", "FromBase64String") { Gives = SettingForm.Base64Bytes, IsCommon = true },
        new("hex", "System.Convert", "FromHexString") { IsCommon = true },
        new("version", "System.Version", ".ctor") { IsCommon = true },

        new("mail-address", $"{Mail}MailAddress {Mail}MailMessage", ".ctor"),
        new("mail-addresses", Mail + "MailMessage", ".ctor", 1),
        new("mail-addresses", Mail + "MailAddressCollection", "Add"),

        new("ip-address", "System.Net.IPAddress", "Parse"),
        new("ip-endpoint", "System.Net.IPEndPoint", "Parse"),
        new("ip-network", "System.Net.IPNetwork", "Parse"),
        new("physical-address", "System.Net.NetworkInformation.PhysicalAddress", "Parse"),

        new(_ =>
            OfJson(program), "System.Text.Json.JsonDocument System.Text.Json.Nodes.JsonNode", "Parse") { HasOwnException =
                true, IsCommon = true },
        new("xml", "System.Xml.Linq.XDocument System.Xml.Linq.XElement", "Parse") { HasOwnException = true, IsCommon = true },

        new("media-type", $"{Headers}MediaTypeHeaderValue {Headers}MediaTypeWithQualityHeaderValue", "Parse") { IsCommon = true },
        new("authentication-header", Headers + "AuthenticationHeaderValue", "Parse") { IsCommon = true },
        new("cache-control", Headers + "CacheControlHeaderValue", "Parse") { IsCommon = true },
        new("content-disposition", Headers + "ContentDispositionHeaderValue", "Parse") { IsCommon = true },
        new("entity-tag", Headers + "EntityTagHeaderValue", "Parse") { IsCommon = true },
        new("product", Headers + "ProductHeaderValue", "Parse") { IsCommon = true },
        new("product-info", Headers + "ProductInfoHeaderValue", "Parse") { IsCommon = true },
    ];

    private static string OfUri(Call call) => call.ArgumentOf("System.UriKind") switch
    {
        null or NumberValue { Number: (int)UriKind.Absolute } => "uri",
        NumberValue { Number: (int)UriKind.Relative } => "uri-relative",
        _ => "uri-any",
    };

    private static string OfRegex(Call call)
    {
        const int IgnorePatternWhitespace = 32;
        const int EcmaScript = 256;
        return call.ArgumentOf(Regex + "Options") switch
        {
            null => "regex",
            NumberValue { Number: var options } when (options & EcmaScript) != 0 => ValueCall.NotJudged,
            NumberValue { Number: var options } => (options & IgnorePatternWhitespace) == 0 ? "regex" : "regex-whitespace",
            _ => "regex regex-whitespace",
        };
    }

    // The second parameter of an instance's Replace is the replacement.
    private static string OfStaticRegex(Call call) => call.Method.Signature.HasThis ? ValueCall.NotJudged : OfRegex(call);

    // The options are a struct, which is not followed.
    private static string OfJson(ProgramFiles program)
    {
        string[] lenient = ["set_AllowTrailingCommas", "set_CommentHandling", "set_MaxDepth"];
        return lenient.Any(setter => program.Names(setter, "System.Text.Json.JsonDocumentOptions")) ? ValueCall.NotJudged : "json";
    }
}
