using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>What YARP's validators ask of a route.</summary>
internal sealed class YarpRoute(YarpValidation validation, Setting route)
{
    private static readonly List<string> Methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"];

    public void Check()
    {
        validation.Require(route, "a Match with Path or Hosts", "Match:Path", "Match:Hosts");
        validation.Judge(route.Find("Match:Path"), OfPath);
        validation.Items(route.Find("Match:Hosts")).ForEach(host => validation.Judge(host, OfHost));
        CheckMethods();
        validation.Items(route.Find("Match:Headers")).ForEach(header => CheckMatch(header, YarpValues.HeaderModes));
        validation.Items(route.Find("Match:QueryParameters")).ForEach(parameter => CheckMatch(parameter, YarpValues.QueryModes));
        validation.Items(route.Child("Transforms")).ForEach(transform => new YarpTransform(validation, transform).Check());
        validation.RequirePositive(route.Child("Timeout"));
        if (RuleContext.TextOf(route.Child("Timeout")) is not null && RuleContext.TextOf(route.Child("TimeoutPolicy")) is not null)
        {
            validation.Add(
                route.Child("Timeout")!.AtKey(
                    Codes.PropertyNotAllowed, Effect.Throws, "a route has a Timeout or a TimeoutPolicy, not both"));
        }
    }

    public static SettingFinding? OfPath(Setting setting, string text) =>
        RouteTemplate.ProblemWith(text) is { } problem
            ? setting.Expecting(Codes.WrongFormat, "a route template in which " + problem)
            : null;

    private static SettingFinding? OfHost(Setting setting, string text) => text.Contains("xn--", StringComparison.OrdinalIgnoreCase)
        ? setting.Expecting(Codes.WrongFormat, "a host name in Unicode, not in Punycode")
        : YarpValidation.NotEmpty(setting, text);

    private void CheckMethods()
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var method in validation.Items(route.Find("Match:Methods")))
        {
            validation.Judge(method, (_, text) =>
                !Methods.Contains(text, StringComparer.OrdinalIgnoreCase) ? Converter.NoneOf(method, text, Methods)
                : seen.Add(text) ? null
                : method.AtValue(Codes.RepeatedItem, Effect.Throws, "this method is in the list already, which YARP refuses"));
        }
    }

    /// <summary>A header or a query parameter has values, unless its mode only asks whether it exists.</summary>
    private void CheckMatch(Setting match, string[] modes)
    {
        validation.RequireText(match, "Name");
        var values = validation.Items(match.Child("Values"));
        var mode = match.Child("Mode") is { } given ? RuleContext.TextOf(given)?.Trim() : modes[0];
        if (Array.Find(modes, one => one.Equals(mode, StringComparison.OrdinalIgnoreCase)) is not { } known)
        {
            return;
        }

        if (!known.EndsWith("Exists", StringComparison.Ordinal))
        {
            validation.Require(match, "a list of Values in the mode " + known, "Values");
        }
        else if (values.Exists(value => value.Place is not null))
        {
            validation.Add(
                match.Child("Values")!.AtKey(Codes.PropertyNotAllowed, Effect.Throws, "YARP refuses Values in the mode " + known));
        }
    }
}
