using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The section that Serilog.Settings.Configuration reads. What it throws on is an error, and what it drops silently a warning.
/// </summary>
internal sealed class SerilogLibrary : Library
{
    public override void Check(Setting section, Read read, RuleContext context) => new SerilogCheck(section, read, context).Run();

    public override JsonObject Describe(Read read, AssemblySet assemblies)
    {
        var methods = new SerilogMethods(assemblies, [], read);
        var minimumLevel = Level();
        minimumLevel["properties"] = new JsonObject
        {
            ["Default"] = Level(),
            ["ControlledBy"] = new JsonObject(),
            ["Override"] = new JsonObject { ["additionalProperties"] = Level() },
        };
        var properties = new JsonObject
        {
            ["Using"] = new JsonObject { ["items"] = Offering(methods.AssemblyNames) },
            ["MinimumLevel"] = minimumLevel,
            ["LevelSwitches"] = new JsonObject { ["additionalProperties"] = Level() },
            ["FilterSwitches"] = new JsonObject(),
            ["Properties"] = new JsonObject(),
        };
        foreach (var list in SerilogMethods.Lists)
        {
            properties[list] = new JsonObject { ["items"] = Entry(methods.In(list)) };
        }

        return new JsonObject { ["properties"] = properties };
    }

    private static JsonObject Offering(IEnumerable<string> names) =>
        new() { ["anyOf"] = new JsonArray(ScalarSchemas.Listing(names.Distinct().Order(StringComparer.Ordinal)), new JsonObject()) };

    private static JsonObject Level() => Offering(SerilogCheck.Levels);

    private static JsonObject Entry(List<SerilogMethod> methods)
    {
        var entry = Offering(methods.Select(method => method.Name));
        entry["properties"] = new JsonObject { [SerilogEntry.NameKey] = entry.DeepClone(), ["Args"] = new JsonObject() };
        var byName = methods.Where(method => method.Parameters.Count > 0).GroupBy(method => method.Name)
            .OrderBy(group => group.Key, StringComparer.Ordinal);
        JsonNode[] rules = [.. byName.Select(group => ArgumentsOf(group.Key, [.. group.SelectMany(method => method.Parameters)]))];
        if (rules.Length > 0)
        {
            entry["allOf"] = new JsonArray(rules);
        }

        return entry;
    }

    private static JsonObject ArgumentsOf(string method, List<SerilogParameter> parameters)
    {
        var arguments = new JsonObject();
        foreach (var parameter in parameters)
        {
            arguments[parameter.Name] ??= SerilogArgument.ConvertedType(parameter.Type) is { Kind: BoundKind.Enum } type
                ? Offering(type.Names)
                : [];
        }

        return new JsonObject
        {
            ["if"] = new JsonObject { ["properties"] = new JsonObject { [SerilogEntry.NameKey] = new JsonObject { ["const"] = method } } },
            ["then"] = new JsonObject { ["properties"] = new JsonObject { ["Args"] = new JsonObject { ["properties"] = arguments } } },
        };
    }
}
