using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A library's section in one file with its layers, and what the library's rules find there.</summary>
/// <param name="Root">The section.</param>
/// <param name="Read">Where the program hands it over.</param>
/// <param name="File">The file that is being checked.</param>
/// <param name="Program">The program that loads it.</param>
/// <param name="Values">Converts values.</param>
internal sealed record LibrarySection(Setting Root, Read Read, SettingsFile File, AnalysedProgram Program, ValueCheck Values)
{
    public List<Diagnostic> Mistakes { get; } = [];

    /// <summary>The text of a setting, unless it is blank or something is yet to replace it.</summary>
    public static string? TextOf(Setting? setting) =>
        setting is { IsSupplied: false, Text: { } text } && !string.IsNullOrWhiteSpace(text) && !Placeholders.AreIn(text) && !Placeholders.AsksToBeFilled(text)
            ? text
            : null;

    /// <summary>Whether a key below a setting may come from another environment's file, or at run time.</summary>
    public bool MayHave(Setting owner, string key) => owner.IsSupplied || owner.Find(key) is not null
        || File.Relatives.Exists(other => HostingRules.SettingsOf(other).Find(owner.Parent is null ? key : $"{owner.Path}:{key}") is not null);

    public void Error(Setting value, string code, string detail) => Mistakes.Add(HostingRules.AtValue(value, code, detail, Severity.Error));

    public void Warn(Setting value, string code, string detail) => Mistakes.Add(HostingRules.AtValue(value, code, detail));

    public void WarnAtKey(Setting key, string code, string detail) => Mistakes.Add(HostingRules.AtKey(key, code, detail));

    /// <summary>Warns of each key of a setting that is nearly one of those that the library reads there.</summary>
    public void WarnOfSlips(Setting owner, string library, params string[] names)
    {
        foreach (var key in owner.Children.FindAll(child => !names.Contains(child.Name, StringComparer.OrdinalIgnoreCase)))
        {
            if (NearMiss.FindSlip(key.Name, [.. names.Where(name => owner.Child(name) is null)]) is { } nearest && !Program.Code.Mentions(key.Name))
            {
                WarnAtKey(key, Codes.MistypedKey, $"{library} does not read this key{NearMiss.Suggest(nearest)}");
            }
        }
    }
}
