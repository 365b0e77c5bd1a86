using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>All that a rule may go by, and what the rules have found.</summary>
/// <param name="model">The program.</param>
/// <param name="settings">The values in effect.</param>
/// <param name="reads">Those of the program's reads that may see these settings.</param>
internal sealed class RuleContext(ProgramModel model, Settings settings, List<Read> reads)
{
    public ProgramModel Model => model;

    public Settings Settings => settings;

    public List<Read> Reads => reads;

    /// <summary>The program's metadata, for a library that finds types and methods by the names in its section.</summary>
    public required Lazy<AssemblySet> Assemblies { get; init; }

    /// <summary>Whether the settings are the host's, which reads some sections by itself.</summary>
    public bool IsOfTheHost { get; init; }

    /// <summary>The sections that an item gives a schema. That has the say on them.</summary>
    public List<string> DeclaredSections { get; init; } = [];

    /// <summary>Whether a read's configuration has the layer that a setting is from.</summary>
    public Func<Read, Setting, bool> Sees { get; init; } = (_, _) => true;

    public List<SettingFinding> Findings { get; } = [];

    /// <summary>The paths of the keys that a slip was found for. That they are missing follows from the slip.</summary>
    public HashSet<string> Meant { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it can be said that nothing reads a key, since all code that could was followed.</summary>
    public bool KnowsEveryReader => !model.Gaps.Any(gap => gap.MayReadAnything);

    /// <summary>The text of a setting, unless it is blank or something is yet to replace it.</summary>
    public static string? TextOf(Setting? setting) =>
        setting is { IsSupplied: false, Text: { } text } && !string.IsNullOrWhiteSpace(text) && !Placeholders.AreIn(text)
        && !Placeholders.AsksToBeFilled(text)
            ? text
            : null;

    public void Add(SettingFinding? finding) => Findings.AddRange(finding is null ? [] : [finding]);

    /// <summary>Whether a key below a setting may come from another environment's file, or at run time.</summary>
    public bool MayHave(Setting owner, string key) =>
        owner.IsSupplied || owner.Find(key) is not null || settings.Stack.Has(owner.PathOf(key));

    /// <summary>Reports each key of a setting that is nearly one of those that a library reads there.</summary>
    public void AddSlips(Setting owner, string library, params string[] names)
    {
        foreach (var key in owner.Children.FindAll(child => !names.Contains(child.Name, StringComparer.OrdinalIgnoreCase)))
        {
            if (NearMiss.FindSlip(key.Name, [.. names.Where(name => owner.Child(name) is null)]) is { } nearest
                && !model.Mentions(key.Name))
            {
                Add(key.SlipFor(nearest, $"{library} does not read this key", names));
            }
        }
    }
}
