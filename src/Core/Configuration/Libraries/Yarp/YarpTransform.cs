using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>One item of a route's <c>Transforms</c>: a key that says what it does, and the keys that go with that one.</summary>
internal sealed class YarpTransform(YarpValidation validation, Setting transform)
{
    private static readonly string[] SetOrAppend = ["Set", "Append"];

    private static readonly (string Names, string[] OneOf, string[] Optional)[] Kinds =
    [
        ("PathSet PathPrefix PathRemovePrefix PathPattern QueryRemoveParameter ClientCert", [], []),
        ("RequestHeadersCopy RequestHeaderOriginalHost RequestHeaderRemove RequestHeadersAllowed", [], []),
        ("ResponseHeadersCopy ResponseTrailersCopy ResponseHeadersAllowed ResponseTrailersAllowed", [], []),
        ("QueryValueParameter QueryRouteParameter RequestHeader RequestHeaderRouteValue", SetOrAppend, []),
        ("ResponseHeader ResponseTrailer", SetOrAppend, ["When"]),
        ("ResponseHeaderRemove ResponseTrailerRemove", [], ["When"]),
        ("HttpMethodChange", ["Set"], []),
        ("X-Forwarded", [], ["For", "Host", "Proto", "Prefix", "HeaderPrefix"]),
        ("Forwarded", [], ["Action", "ForFormat", "ByFormat"]),
    ];

    private static readonly List<string> Names = [.. Kinds.SelectMany(kind => kind.Names.Split(' '))];

    private static readonly List<string> NodeFormats =
    [
        "None", "Random", "RandomAndPort", "RandomAndRandomPort", "Unknown", "UnknownAndPort", "UnknownAndRandomPort",
        "Ip", "IpAndPort", "IpAndRandomPort",
    ];

    private readonly List<Setting> keys = transform.Children.FindAll(key => key.Place is not null && !Placeholders.AreIn(key.Name));

    public void Check()
    {
        if (keys.Find(key => Has(Names, key)) is not { } main)
        {
            ReportUnknown();
            return;
        }

        var (_, oneOf, optional) = Array.Find(Kinds, kind => Has(kind.Names.Split(' '), main));
        optional = Array.FindAll(optional, key => IsOfAListedNode(key, main));
        var chosen = keys.Find(key => Has(oneOf, key));
        var extra = keys.FindAll(key => key != main && key != chosen && !Has(optional, key));
        extra.ForEach(key => ReportExtra(key, main, [.. chosen is null ? oneOf : [], .. optional]));
        keys.Except(extra).ToList().ForEach(key => validation.Judge(key, OfValue));
        if (oneOf.Length > 0 && extra.Count == 0)
        {
            validation.Require(transform, $"{Words.List(oneOf, "or")} beside {main.Name}", oneOf);
        }
    }

    private static bool Has(IEnumerable<string> names, Setting key) => names.Contains(key.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary><c>ByFormat</c> goes only with a list that has <c>by</c>, and <c>ForFormat</c> with one that has <c>for</c>.</summary>
    private static bool IsOfAListedNode(string key, Setting main) => !key.EndsWith("Format", StringComparison.Ordinal)
        || RuleContext.TextOf(main)?.Split(',', ' ').Contains(key[..^"Format".Length], StringComparer.OrdinalIgnoreCase) != false;

    private static SettingFinding? OfValue(Setting key, string text) => key.Name.ToUpperInvariant() switch
    {
        "REQUESTHEADERSCOPY" or "REQUESTHEADERORIGINALHOST" or "RESPONSEHEADERSCOPY" or "RESPONSETRAILERSCOPY" =>
            Converter.OfBoolean(key, text),
        "WHEN" => Converter.OfEnum(key, text, ["Always", "Success", "Failure"], Conversion.ParseIgnoringCase),
        "FORFORMAT" or "BYFORMAT" => Converter.OfEnum(key, text, NodeFormats, Conversion.ParseIgnoringCase),
        "X-FORWARDED" or "FOR" or "HOST" or "PROTO" or "PREFIX" or "ACTION" =>
            Converter.OfEnum(key, text, ["Off", "Set", "Append", "Remove"], Conversion.Parse),
        "FORWARDED" when text.ToUpperInvariant().Split(',', ' ').Any(part => part is not ("" or "BY" or "FOR" or "HOST" or "PROTO")) =>
            key.Expecting(Codes.ValueNotAllowed, "a list of by, for, host and proto"),
        "PATHPATTERN" => YarpRoute.OfPath(key, text),
        _ => null,
    };

    private static SettingFinding Refusing(Setting key, string problem, List<string> names) =>
        NearMiss.FindSlip(key.Name, names) is { } meant
        ? key.SlipFor(meant, problem, names) with { Code = Codes.PropertyNotAllowed, Effect = Effect.Throws }
        : key.AtKey(Codes.PropertyNotAllowed, Effect.Throws, problem);

    private void ReportUnknown()
    {
        // With only such keys as Set, the one that names the transform may arrive at run time.
        var unknown = keys.Find(key => !Kinds.Any(kind => Has(kind.OneOf.Concat(kind.Optional), key)));
        if (unknown is not null && !transform.IsSupplied && keys.Count == transform.Children.Count && !validation.HasOwnTransforms)
        {
            var slip = keys.Find(key => NearMiss.FindSlip(key.Name, Names) is not null);
            validation.Add(Refusing(slip ?? unknown, "YARP has no such transform", Names));
        }
    }

    private void ReportExtra(Setting key, Setting main, List<string> allowed)
    {
        var advice = Has(Names, key) ? "; give each transform an item of its own"
            : Has(["ByFormat", "ForFormat"], key) ? $", unless that lists \"{key.Name[..^"Format".Length].ToLowerInvariant()}\""
            : "";
        validation.Add(Refusing(key, $"YARP refuses this key beside {main.Name}{advice}", allowed));
    }
}
