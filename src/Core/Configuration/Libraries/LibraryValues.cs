using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>What the rules of all libraries make of blanks, nulls and near misses.</summary>
internal static class LibraryValues
{
    public const string IfSupplied = "; if it arrives at run time, name it in Supplied";

    /// <summary>
    /// Asks <paramref name="refusal"/> about the text that the library gets. A blank that it refuses may be filled in at run time,
    /// but a null is meant as no value, which before .NET 10 it is not.
    /// </summary>
    public static SettingFinding? Judge(
        this RuleContext context, Setting? setting, Func<Setting, string, SettingFinding?> refusal) => setting switch
        {
            null or { IsSupplied: true } => null,
            _ when context.ReadsAsEmpty(setting) => context.Settings.IsInUse ? refusal(setting, "")?.Adding(EmptyNulls.Note) : null,
            { Text: { } text } when string.IsNullOrWhiteSpace(text) => refusal(setting, text) is null ? null
                : setting.AtValue(Codes.UnfilledValue, Effect.Unproven, "this value is blank, which the program refuses" + IfSupplied),
            _ => RuleContext.TextOf(setting) is { } text ? refusal(setting, text) : null,
        };

    public static bool ReadsAsEmpty(this RuleContext context, Setting setting) =>
        setting.Leaf?.Kind == Documents.ValueKind.Null && context.Model.Has(HostTraits.ReadsNullAsEmpty);

    /// <summary>As <c>new Uri(text)</c> has it, which takes a path everywhere but on Windows.</summary>
    public static SettingFinding? OfAbsoluteUrl(Setting setting, string text) =>
        text.StartsWith('/') || Uri.TryCreate(text, UriKind.Absolute, out _)
        ? null
        : setting.Expecting(Codes.WrongFormat, "an absolute URL such as https://example.com");

    /// <summary>Adds the name that a value was meant to be. It is offered as a fix when no other of the names is as near.</summary>
    public static SettingFinding Suggesting(this SettingFinding finding, Setting setting, string? meant, IEnumerable<string> names)
    {
        var text = setting.Text?.Trim() ?? "";
        var differsInCase = text.Equals(meant, StringComparison.OrdinalIgnoreCase);
        var isSure = meant is not null && (differsInCase || NearMiss.Find(text, names.Where(name => name != meant), 2) is null);
        return finding.Adding(NearMiss.Suggest(meant)) with { Fix = isSure ? setting.FixValue(meant!) : null };
    }

    /// <summary>The assemblies that refer to a library's own. This opens every one, so it is asked only about a mistake.</summary>
    public static IEnumerable<AssemblyFile> UsersOf(this AssemblySet assemblies, string library) => assemblies.Names
        .Where(name => !Platform.Owns(name))
        .Select(assemblies.Open)
        .OfType<AssemblyFile>()
        .Where(assembly => assembly.ReferenceNames().Contains(library));
}
