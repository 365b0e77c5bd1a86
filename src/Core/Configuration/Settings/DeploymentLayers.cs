using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A variable or argument, and the key that one source makes of it.</summary>
internal sealed record KeyedVariable(string Key, Variable Variable);

/// <summary>Makes layers of a deployment's variables and arguments, as .NET's providers read them.</summary>
internal static class DeploymentLayers
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly string[] ConnectionKinds = ["SQL", "SQLAZURE", "MYSQL", "CUSTOM"];

    private static readonly string[] ConnectionKindsSince10 =
        ["POSTGRESQL", "APIHUB", "DOCDB", "EVENTHUB", "NOTIFICATIONHUB", "REDISCACHE", "SERVICEBUS"];

    /// <summary>A layer for each source that reads variables or arguments. One that is added twice counts where it is added last.</summary>
    public static List<Layer> Of(Deployment deployment, ProgramConfiguration configuration, ProgramModel model)
    {
        List<ConfigurationSource> sources = [.. configuration.Sources.Where(IsOfADeployment)];
        var kept = sources.Where((source, i) => !sources.Skip(i + 1).Any(later => Repeats(later, source)));
        return [.. kept.Select(source => LayerOf(source, KeysOf(deployment, source, model), deployment))];
    }

    public static bool IsOfADeployment(ConfigurationSource source) => source.Kind is SourceKind.Variables or SourceKind.CommandLine;

    /// <summary>The name of the document of a source's layer. It is no file's.</summary>
    public static string NameOf(ConfigurationSource source) => $"{source.Kind} {source.Name}";

    public static List<KeyedVariable> KeysOf(Deployment deployment, ConfigurationSource source, ProgramModel model) =>
        source.Kind == SourceKind.CommandLine
            ? KeysOf(deployment.Arguments)
            :
            [
                .. from variable in Variable.InEffect(deployment.ImageVariables, deployment.Variables)
                   let key = KeyOf(variable.Name, source.Name, model)
                   where key is not null
                   select new KeyedVariable(key, variable),
            ];

    /// <summary>Null for a variable that lacks the prefix.</summary>
    public static string? KeyOf(string variable, string prefix, ProgramModel model)
    {
        var key = (ConnectionIn(variable, model) is { } name ? "ConnectionStrings:" + name : variable).Replace("__", ":");
        prefix = prefix.Replace("__", ":");
        return key.Length > prefix.Length && key.StartsWith(prefix, AnyCase) ? key[prefix.Length..] : null;
    }

    /// <summary>The variable that sets a key over all others; null when the configuration reads none.</summary>
    public static string? VariableFor(string key, ProgramConfiguration configuration)
    {
        var prefixes = configuration.Sources.Where(source => source.Kind == SourceKind.Variables).Select(source => source.Name);
        return prefixes.LastOrDefault() is { } prefix ? (prefix + key).Replace(":", "__") : null;
    }

    private static bool Repeats(ConfigurationSource later, ConfigurationSource source) =>
        NameOf(later) == NameOf(source) && later.Conditions.Count == 0;

    /// <summary>App Service passes a connection string in a variable such as <c>SQLCONNSTR_Shop</c>.</summary>
    private static string? ConnectionIn(string variable, ProgramModel model)
    {
        const string Mark = "CONNSTR_";
        var at = variable.IndexOf(Mark, AnyCase);
        var kind = at > 0 ? variable[..at].ToUpperInvariant() : "";
        var isOlderThan10 = model.Has(HostTraits.ReadsNullAsEmpty);
        var isKnown = ConnectionKinds.Contains(kind) || (!isOlderThan10 && ConnectionKindsSince10.Contains(kind));
        return isKnown ? variable[(at + Mark.Length)..] : null;
    }

    /// <summary>The forms are <c>key=value</c>, and <c>--key</c> or <c>/key</c> with a space or an equals sign before the value.</summary>
    private static List<KeyedVariable> KeysOf(IReadOnlyList<Argument> arguments)
    {
        var keys = new List<KeyedVariable>();
        for (var i = 0; i < arguments.Count; i++)
        {
            var (word, span) = (arguments[i].Text ?? "", arguments[i].Span);
            var dashes = word switch { ['-', '-', ..] => 2, ['/', ..] => 1, _ => 0 };
            if (dashes == 0 && word.StartsWith('-'))
            {
                continue;
            }

            if (word.IndexOf('=') is >= 0 and var equals)
            {
                var locate = Verbatim.Locator(span, word);
                Add(new Variable(word[dashes..equals], word[(equals + 1)..], locate(dashes, equals), locate(equals + 1, word.Length)));
            }
            else if (dashes > 0 && ++i < arguments.Count)
            {
                Add(new Variable(word[dashes..], arguments[i].Text, span, arguments[i].Span));
            }
        }

        return keys;

        void Add(Variable variable) => keys.Add(new KeyedVariable(variable.Name, variable));
    }

    private static Layer LayerOf(ConfigurationSource source, List<KeyedVariable> keys, Deployment deployment)
    {
        var builder = new DocumentBuilder(SourceText.FromString(NameOf(source), ""));
        builder.Open(ValueKind.Object, deployment.Place);
        foreach (var (key, variable) in keys)
        {
            builder.AddKey(key, variable.NameSpan);
            builder.Add(variable.Value is null ? ValueKind.Null : ValueKind.String, variable.Value ?? "", variable.ValueSpan);
        }

        builder.Close();
        return new Layer(builder.Build().Root) { Source = source, Variables = keys };
    }
}
