using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The categories under <c>Logging</c>, and the keys of the providers that come with .NET. Any other provider's keys are its own.
/// </summary>
internal static class LoggingSettings
{
    public const string Levels = "LogLevel";

    public static void Check(Setting root, List<SettingFinding> found)
    {
        foreach (var section in root.Child("Logging")?.Children ?? [])
        {
            if (section.Name.Equals(Levels, StringComparison.OrdinalIgnoreCase))
            {
                CheckCategories(section, 0, Effect.Throws, found);
            }
            else if (section.Child(Levels) is { } levels)
            {
                // A provider's rules are read only if the program adds it, which every host does with these.
                var isAdded = section.Name is "Console" or "Debug" or "EventSource";
                CheckCategories(levels, 0, isAdded ? Effect.Throws : Effect.MayThrow, found);
            }
            else if (IsKnownProvider(section) && section.Children.Find(key => NearMiss.Find(key.Name, [Levels], 1) is not null) is { } slip)
            {
                found.Add(slip.SlipFor(Levels, "this is not a known key", []));
            }
        }
    }

    public static bool IsKnownProvider(Setting section) => section.Name.ToUpperInvariant()
        is "CONSOLE" or "DEBUG" or "EVENTSOURCE" or "EVENTLOG" or "APPLICATIONINSIGHTS" or "AZUREAPPSERVICESFILE" or "AZUREAPPSERVICESBLOB";

    public static bool IsLevel(Setting? setting) =>
        setting?.Text?.ToUpperInvariant() is "TRACE" or "DEBUG" or "INFORMATION" or "WARNING" or "ERROR" or "CRITICAL" or "NONE";

    /// <summary>A category's name is its whole path below <c>LogLevel</c>.</summary>
    private static void CheckCategories(Setting parent, int wildcardsAbove, Effect effect, List<SettingFinding> found)
    {
        foreach (var category in parent.Children)
        {
            var wildcards = wildcardsAbove + category.Name.AsSpan().Count('*');
            if (wildcards > 1 && category.Text is { Length: > 0 })
            {
                found.Add(category.AtKey(Codes.PropertyNotAllowed, effect, "a category can have only one *; creating a logger throws"));
            }

            CheckCategories(category, wildcards, effect, found);
        }
    }
}
