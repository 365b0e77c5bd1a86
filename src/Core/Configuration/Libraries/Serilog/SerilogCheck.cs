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
        Usings.ForEach(CheckUsing);
        CheckLogger(section);
    }

    /// <summary>The section itself, or the settings of a logger inside it.</summary>
    public void CheckLogger(Setting logger)
    {
        context.AddSlips(logger, "Serilog", [.. SerilogMethods.Lists, "Using", "MinimumLevel", "LevelSwitches", "FilterSwitches", "Properties"]);
        foreach (var declared in logger.Child("LevelSwitches")?.Children ?? [])
        {
            Declare(declared);
            CheckLevel(declared);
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

    public void CheckSwitch(Setting? reference)
    {
        if (RuleContext.TextOf(reference) is not { } name || switches.Contains(name))
        {
            return;
        }

        // Here, a switch that is declared but not found has the wrong case or lacks its $.
        var nearest = NearMiss.Find(name, switches) ?? switches.Find(other => other[1..] == name);
        var mayBeDeclared = section.Child("LevelSwitches") is { IsSupplied: true }
            || context.MayHave(section, "LevelSwitches:" + name) || context.MayHave(section, "LevelSwitches:" + name.TrimStart('$'));
        if (!mayBeDeclared || switches.Exists(other => other[1..].Equals(name.TrimStart('$'), StringComparison.OrdinalIgnoreCase)))
        {
            context.Add(reference!.AtValue(Codes.UnknownName, Effect.Throws, $"LevelSwitches declares no switch {SafeText.Quote(name)}{NearMiss.Suggest(nearest)}"));
        }
    }

    public void CheckLevel(Setting? level)
    {
        if (RuleContext.TextOf(level) is not { } text || IsLevel(text))
        {
            return;
        }

        var meant = text.Trim().ToUpperInvariant() switch
        {
            "TRACE" or "ALL" => "Verbose",
            "CRITICAL" => "Fatal",
            var start => Array.Find(Levels, name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)) ?? NearMiss.Find(text, Levels),
        };
        var advice = meant is null ? "; its levels are " + string.Join(", ", Levels) : NearMiss.Suggest(meant);
        context.Add(level!.AtValue(Codes.ValueNotAllowed, Effect.Throws, $"Serilog has no level {SafeText.Quote(text)}{advice}"));
    }

    private static string? AssemblyIn(Setting entry) => RuleContext.TextOf(entry)?.Split(',')[0].Trim();

    private static bool IsLevel(string text) =>
        int.TryParse(text, out _) || text.Split(',', StringSplitOptions.TrimEntries).All(name => Levels.Contains(name, StringComparer.OrdinalIgnoreCase));

    private void CheckUsing(Setting entry)
    {
        var assemblies = context.Assemblies.Value;
        if (AssemblyIn(entry) is { } name && assemblies.PathOf(name) is null && !Platform.Owns(name))
        {
            var advice = NearMiss.Find(name, assemblies.Names, 2) is { } nearest ? NearMiss.Suggest(nearest) : "; add its package, or remove it here";
            context.Add(entry.AtValue(Codes.UnknownName, Effect.Throws, $"Serilog cannot load {SafeText.Quote(name)}, which the project does not reference{advice}"));
        }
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
        CheckLevel(minimum);
        CheckLevel(minimum.Child("Default"));
        CheckSwitch(minimum.Child("ControlledBy"));
        foreach (var source in minimum.Child("Override")?.Children ?? [])
        {
            var isSwitch = source.Text is ['$', ..] || switches.Contains("$" + source.Text);
            (isSwitch ? CheckSwitch : (Action<Setting>)CheckLevel)(source);
        }

        foreach (var source in minimum.Children.FindAll(key => key.Name is "Microsoft" or "System" || key.Name.Contains('.')))
        {
            context.Add(source.AtKey(Codes.MisplacedKey, Effect.Ignores, "Serilog does not read this here; it belongs in Override"));
        }
    }
}
