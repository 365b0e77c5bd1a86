using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>Who gets the addresses under <c>Urls</c>.</summary>
internal enum WebServer
{
    /// <summary>The program is no web application, so the key is its own.</summary>
    None,

    /// <summary>There may be no server, or the code may give it other addresses.</summary>
    Unknown,
    Kestrel,

    /// <summary>It takes addresses that Kestrel refuses.</summary>
    HttpSys,
}

/// <summary>What the rules for the host's own sections need to know of the code.</summary>
/// <param name="Server">Who gets the addresses.</param>
/// <param name="Names">Whether the code has a key's name as a string.</param>
/// <param name="Loads">Whether the code itself adds a file of this very name.</param>
internal sealed record HostFacts(WebServer Server, Predicate<string> Names, Predicate<string> Loads)
{
    public bool ReplacesLogging { get; init; }

    /// <summary><paramref name="usual"/> is asked where the model has found no host.</summary>
    public static HostFacts Of(ProgramModel model, Func<WebServer> usual)
    {
        var server = model.Host switch
        {
            _ when model.Has(HostTraits.UsesHttpSys) => WebServer.HttpSys,
            HostKind.Generic or HostKind.WebAssembly => WebServer.None,
            _ when model.Has(HostTraits.SetsAddresses) => WebServer.Unknown,
            HostKind.Web => WebServer.Kestrel,
            _ => usual(),
        };
        var added = model.Configurations.SelectMany(one => one.Files).Where(file => file.Place is not null).ToList();
        return new(server, model.Mentions, name => model.Spells(name) || added.Exists(file => MayBe(Path.GetFileName(file.Name), name)))
        {
            ReplacesLogging = model.Has(HostTraits.ReplacesLogging),
        };
    }

    private static bool MayBe(string pattern, string name) =>
        pattern.Split(ConfigurationSource.AnyEnvironment) is [var start, .., var end]
            ? name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal)
            : pattern == name;
}
