using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Judges one setting's text by the grammars of the calls that it reaches, by each only once.</summary>
internal sealed class CallCheck(RuleContext context, Setting setting, string text)
{
    public const string Authority = "https-authority";

    /// <summary>What a database is called in an environment's name, and in those of its grammars.</summary>
    private static readonly (string Environment, string Grammar)[] Databases =
    [
        ("SqlServer", "sqlclient"), ("MsSql", "sqlclient"), ("Postgre", "npgsql"), ("MySql", "mysql"), ("MariaDb", "mysql"), ("Sqlite", "sqlite"),
    ];

    private readonly Dictionary<string, Flaw?> flaws = [];

    /// <summary>Null when the call takes the text, or has no grammar.</summary>
    public SettingFinding? Of(Read use)
    {
        if (Grammar.Named(use.Name) is not { } grammar)
        {
            return null;
        }

        if (!flaws.TryGetValue(use.Name, out var flaw))
        {
            flaws[use.Name] = flaw = grammar.Judge(text, new LibraryFacts(use.Version, use.Texts));
        }

        if (flaw is null || IsForAnotherDatabase(grammar) || (use.Name == Authority && AllowsHttp()))
        {
            return null;
        }

        // A grammar for secrets knows which parts it may show. Any other quotes freely.
        var showsSecret = !grammar.IsSecret && flaw.Detail.Contains('"') && setting.IsSecret;
        var detail = (showsSecret ? $"expected {grammar.Purpose}" : flaw.Detail) + (use.Place is { } place ? $" (used at {place})" : "");
        var finding = flaw.Throws
            ? setting.AtValue(Codes.RefusedValue, Effect.Throws, detail)
            : setting.AtValue(Codes.UnworkableValue, Effect.Misreads, detail);
        return finding with { Fix = flaw.Correction is { } correction ? setting.FixValue(correction) : null };
    }

    /// <summary>A file such as appsettings.PostgreSQL.json is for a build that has that driver in the place of this one.</summary>
    private bool IsForAnotherDatabase(Grammar grammar)
    {
        var named = Array.FindAll(Databases, one =>
            context.Settings.Environment.Contains(one.Environment, StringComparison.OrdinalIgnoreCase));
        return named.Length > 0 && Array.Exists(Databases, IsOfTheCall) && !Array.Exists(named, IsOfTheCall);

        bool IsOfTheCall((string Environment, string Grammar) database) =>
            grammar.Name.Contains(database.Grammar, StringComparison.Ordinal);
    }

    /// <summary>The code may allow it, and so may a scheme's own section, or one that is bound to its options.</summary>
    private bool AllowsHttp()
    {
        var bindings = context.Reads.Where(read => read.Type is { } type && AuthenticationCalls.Options.Split(' ').Contains(type.Name));
        var root = context.Settings.Root;
        var isOfAScheme = setting.Path.StartsWith("Authentication:Schemes:", StringComparison.OrdinalIgnoreCase);
        var schemes = isOfAScheme ? [setting.Parent!] : root.Find("Authentication:Schemes")?.Children ?? [];
        var sections = bindings.Select(read => read.Key.Length == 0 ? root : root.Find(read.Key)).Concat(schemes);
        return context.Model.Has(HostTraits.SetsRequireHttpsMetadata) || sections.OfType<Setting>().Any(AllowsHttp);
    }

    private bool AllowsHttp(Setting section)
    {
        var required = section.Child("RequireHttpsMetadata");
        var isRequired = required is null || (!required.IsSupplied && bool.TryParse(required.Text, out var truth) && truth);
        return section.IsSupplied || !isRequired || (section.Child("MetadataAddress") is { Text: not "" } address && address != setting);
    }
}
