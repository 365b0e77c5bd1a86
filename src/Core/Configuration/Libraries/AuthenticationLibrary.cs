using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// A scheme's section under <c>Authentication:Schemes</c>, which its handler reads key by key. Each list has names with spaces between
/// them.
/// </summary>
internal sealed class AuthenticationLibrary(string booleans, string durations, string others) : Library
{
    private const string SharedBooleans = "MapInboundClaims RefreshOnIssuerKeyNotFound RequireHttpsMetadata";
    private const string SharedDurations = "BackchannelTimeout RefreshInterval";

    private const string SharedOthers =
        "Authority MetadataAddress ForwardAuthenticate ForwardChallenge ForwardDefault ForwardForbid ForwardSignIn ForwardSignOut";

    private static readonly BoundType Boolean = new(BoundKind.Scalar, "System.Boolean", "bool");
    private static readonly BoundType Duration = new(BoundKind.Scalar, "System.TimeSpan", "TimeSpan");

    public static AuthenticationLibrary JwtBearer => new(
        $"{SharedBooleans} IncludeErrorDetails SaveToken",
        SharedDurations,
        $"{SharedOthers} Challenge SigningKeys ValidateAudience ValidateIssuer ValidAudience ValidAudiences ValidIssuer ValidIssuers");

    public static AuthenticationLibrary OpenIdConnect => new(
        $"{SharedBooleans} DisableTelemetry GetClaimsFromUserInfoEndpoint SaveTokens SkipUnrecognizedRequests UsePkce UseTokenLifetime",
        $"{SharedDurations} AutomaticRefreshInterval MaxAge RemoteAuthenticationTimeout",
        $"{SharedOthers} AccessDeniedPath CallbackPath ClaimsIssuer ClientId ClientSecret CorrelationCookie NonceCookie Prompt "
        + "RemoteSignOutPath Resource ResponseMode ResponseType ReturnUrlParameter Scope SignedOutCallbackPath SignedOutRedirectUri "
        + "SignInScheme SignOutScheme");

    private string[] Keys => $"{booleans} {durations} {others}".Split(' ');

    public override void Check(Setting section, Read read, RuleContext context)
    {
        // The program may bind the section too, and then has keys of its own there.
        if (!context.Reads.Exists(other => other.Kind is ReadKind.Binding or ReadKind.Escape && other.Key.Equals(read.Key, StringComparison.OrdinalIgnoreCase)))
        {
            context.AddSlips(section, read.Name, Keys);
        }

        Convert(booleans, Boolean);
        Convert(durations, Duration);
        var address = RuleContext.TextOf(section.Child("MetadataAddress")) is null
            ? section.Child("Authority")
            : section.Child("MetadataAddress");
        if (RuleContext.TextOf(address) is { } text && !read.Is(ReadTraits.Customised) && context.Settings.IsInUse)
        {
            Add(new CallCheck(context, address!, text).Of(read with { Name = CallCheck.Authority }));
        }

        void Convert(string keys, BoundType type)
        {
            foreach (var setting in keys.Split(' ').Select(section.Child))
            {
                var finding = RuleContext.TextOf(setting) is { } written
                    ? Converter.Refusal(setting!, written, type, Conversion.Generated)
                    : null;
                Add(finding?.Adding(Reader.NoteOn(read)));
            }
        }

        void Add(SettingFinding? finding) => context.Add(finding?.Softened(when: context.Settings.Meets(read.Conditions, section) is null));
    }

    public override JsonObject Describe(Read read, AssemblySet assemblies)
    {
        var properties = new JsonObject();
        Array.ForEach(Keys, key => properties[key] = new JsonObject());
        Array.ForEach(booleans.Split(' '), key => properties[key]!["type"] = new JsonArray("boolean", "string", "null"));
        return new JsonObject { ["properties"] = properties };
    }
}
