using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Goes through one Serilog section as its reader does: levels and switches, and then the lists of methods.</summary>
internal sealed class SerilogCheck(Setting section, Read read, RuleContext context)
{
    public static readonly string[] Levels = ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"];

    private readonly List<string> switches = [];

    public Setting Section => section;

    public RuleContext Context => context;

    public SerilogMethods Methods => field ??= new(context.Assemblies.Value, [.. Usings.Select(AssemblyIn).OfType<string>()], read);

    private List<Setting> Usings => section.Child("Using")?.Children ?? [];

    public void Run()
    {
        Usings.ForEach(entry => context.Add(context.Judge(entry, OfUsing)));
        CheckLogger(section);
    }

    /// <summary>The section itself, or the settings of a logger inside it.</summary>
    public void CheckLogger(Setting logger)
    {
        context.AddSlips(
            logger, "Serilog", [.. SerilogMethods.Lists, "Using", "MinimumLevel", "LevelSwitches", "FilterSwitches", "Properties"]);
        foreach (var declared in logger.Child("LevelSwitches")?.Children ?? [])
        {
            Declare(declared);
            CheckLevel(declared, mayBeEmpty: true);
        }

        if (logger.Child("MinimumLevel") is { } minimum)
        {
            CheckMinimumLevel(minimum);
        }

        foreach (var list in SerilogMethods.Lists)
        {
            CheckList(logger.Child(list), list);
        }
    }

    public void CheckList(Setting? entries, string list)
    {
        if (entries is { Children.Count: 0 } && RuleContext.TextOf(entries) is not null)
        {
            context.Add(entries.AtValue(Codes.IgnoredSetting, Effect.Ignores, "Serilog reads only a list here; put it in square brackets"));
        }

        foreach (var entry in entries is not null && Methods.AreKnown ? entries.Children : [])
        {
            new SerilogEntry(this, entry, list).Check();
        }
    }

    public SettingFinding? OfSwitch(Setting reference, string name)
    {
        // Here, a switch that is declared but not found has the wrong case or lacks its $.
        var declared = switches.Find(other => other[1..].Equals(name.TrimStart('$'), StringComparison.OrdinalIgnoreCase));
        var mayBeDeclared = section.Child("LevelSwitches") is { IsSupplied: true }
            || context.MayHave(section, "LevelSwitches:" + name) || context.MayHave(section, "LevelSwitches:" + name.TrimStart('$'));
        if (switches.Contains(name) || (mayBeDeclared && declared is null))
        {
            return null;
        }

        var finding = reference.AtValue(Codes.UnknownName, Effect.Throws, $"LevelSwitches declares no switch {SafeText.Quote(name)}");
        return finding.Suggesting(reference, declared ?? NearMiss.Find(name, switches), switches);
    }

    public static SettingFinding? OfLevel(Setting level, string text)
    {
        if (Converter.OfEnum(level, text, [.. Levels], Conversion.ParseIgnoringCase) is null)
        {
            return null;
        }

        var meant = text.Trim().ToUpperInvariant() switch
        {
            "" => null,
            "TRACE" or "ALL" => "Verbose",
            "CRITICAL" => "Fatal",
            var start =>
                Array.Find(Levels, name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)) ?? NearMiss.Find(text, Levels),
        };
        var advice = meant is null ? "; its levels are " + string.Join(", ", Levels) : "";
        var finding = level.AtValue(Codes.ValueNotAllowed, Effect.Throws, $"Serilog has no level {SafeText.Quote(text)}{advice}");
        return finding.Suggesting(level, meant, Levels);
    }

    private static string? AssemblyIn(Setting entry) => RuleContext.TextOf(entry)?.Split(',')[0].Trim();

    private void CheckLevel(Setting? level, bool mayBeEmpty) =>
        context.Add(context.Judge(level, (setting, text) => mayBeEmpty && text.Length == 0 ? null : OfLevel(setting, text)));

    private SettingFinding? OfUsing(Setting entry, string text)
    {
        var (assemblies, name) = (context.Assemblies.Value, text.Split(',')[0].Trim());
        if (name.Length == 0)
        {
            return entry.Expecting(Codes.WrongLength, "the name of an assembly");
        }

        if (assemblies.PathOf(name) is not null || Platform.Owns(name))
        {
            return null;
        }

        var finding = entry.AtValue(
            Codes.UnknownName, Effect.Throws, $"Serilog cannot load {SafeText.Quote(name)}, which the project does not reference");
        return NearMiss.Find(name, assemblies.Names, 2) is { } nearest
            ? finding.Suggesting(entry, nearest, assemblies.Names)
            : finding.Adding("; add its package, or remove it here");
    }

    private void Declare(Setting declared)
    {
        var name = declared.Name.StartsWith('$') ? declared.Name[1..] : declared.Name;
        switches.Add("$" + name);
        if (!(name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(char.IsAsciiLetterOrDigit)) && !Placeholders.AreIn(name))
        {
            const string Detail = "the name of a switch is a letter and then letters and digits, with or without $ before it";
            context.Add(declared.AtKey(Codes.PropertyNotAllowed, Effect.Throws, Detail));
        }
    }

    private void CheckMinimumLevel(Setting minimum)
    {
        context.AddSlips(minimum, "Serilog", "Default", "Override", "ControlledBy");

        // Where layers give the level in both forms, Serilog reads only the later one that is not empty.
        var byDefault = minimum.Child("Default");
        var hasBoth = HasValue(minimum) && HasValue(byDefault);
        CheckLevel(minimum, mayBeEmpty: hasBoth);
        CheckLevel(byDefault, mayBeEmpty: hasBoth);
        context.Add(context.Judge(minimum.Child("ControlledBy"), OfSwitch));
        foreach (var source in minimum.Child("Override")?.Children ?? [])
        {
            var namesASwitch = source.Text is ['$', ..] || switches.Contains("$" + source.Text);
            context.Add(context.Judge(source, (_, text) => text.Length == 0 || OfLevel(source, text) is not { } noLevel ? null
                : namesASwitch ? OfSwitch(source, text)
                : noLevel));
        }

        foreach (var source in minimum.Children.FindAll(key => key.Name is "Microsoft" or "System" || key.Name.Contains('.')))
        {
            context.Add(source.AtKey(Codes.MisplacedKey, Effect.Ignores, "Serilog does not read this here; it belongs in Override"));
        }
    }

    private bool HasValue(Setting? setting) =>
        setting is not null && (setting.Text is not null || setting.IsSupplied || context.ReadsAsEmpty(setting));
}
