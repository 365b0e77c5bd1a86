using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>The calls that take a base address, an origin, an authority or a signing key.</summary>
internal static class WebCalls
{
    private const string SigningKey = "Microsoft.IdentityModel.Tokens.SymmetricSecurityKey";

    public static ValueCall[] Rows(ProgramFiles program) =>
    [
        new(call => OfClient(program, call), "System.Net.Http.HttpClient", "set_BaseAddress") { Takes = SettingForm.Uri },
        new("base-address-refit", "Refit.RestService", "For ForGenerated CreateHttpClient") { Parameter = "hostUrl" },
        new(OfPolicy, Platform.Web + "Cors.Infrastructure.CorsPolicyBuilder", ".ctor WithOrigins") { IsOfItems = true },
        new(call => OfAuthority(program, call), AuthenticationCalls.Options, "set_Authority"),
        new("https-authority", AuthenticationCalls.Options, "set_MetadataAddress"),
        new("key-utf8", SigningKey, ".ctor") { Takes = SettingForm.Utf8Bytes, RefusesNull = true },
        new("key-ascii", SigningKey, ".ctor") { Takes = SettingForm.AsciiBytes, RefusesNull = true },
        new("key-base64", SigningKey, ".ctor") { Takes = SettingForm.Base64Bytes },
    ];

    /// <summary>In a program that has Refit, any client may be given to it but one that <c>AddHttpClient</c> sets up.</summary>
    private static string OfClient(ProgramFiles program, Call call)
    {
        var handover = call.Site?.Chain.FirstOrDefault(site => site.Timing != Timing.AtOnce);
        var isPlain = program.Assemblies.PathOf("Refit") is null
            || (handover is not null && NameAt(handover, handover.Index) == "AddHttpClient" && !program.Names("AddTypedClient"));
        return isPlain ? "base-address" : "base-address-refit";
    }

    /// <summary>
    /// The list is not used beside a test of the code's own, or where the same chain of calls goes on to allow any origin.
    /// </summary>
    private static string OfPolicy(Call call)
    {
        if (call.Site is not { } site)
        {
            return ValueCall.NotJudged;
        }

        var method = Enumerable.Range(0, site.Flow.Code.Count);
        var restOfBlock = method.Skip(site.Index + 1).TakeWhile(index => !site.Flow.StartsBlock(index));
        var isReplaced = method.Any(index => NameAt(site, index) == "SetIsOriginAllowed")
            || restOfBlock.Any(index => NameAt(site, index) == "AllowAnyOrigin");
        return isReplaced ? ValueCall.NotJudged : "cors-origin";
    }

    // The metadata's address is made from the authority only when it is not given.
    private static string OfAuthority(ProgramFiles program, Call call) =>
        program.Names("set_MetadataAddress", call.Owner) ? ValueCall.NotJudged : "https-authority";

    private static string? NameAt(CallSite site, int index) =>
        site.Flow.Code[index] is { Code: ILOpCode.Call or ILOpCode.Callvirt } made ? site.Method.Assembly.MemberAt(made.Token).Name : null;
}
