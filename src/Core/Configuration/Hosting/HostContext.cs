namespace SchemaBuildTasks.Configuration;

/// <summary>
/// What the rules for the host's own sections go by beside the settings. Each part is worked out only when there is something to report.
/// </summary>
internal sealed class HostContext(Func<HostFacts> facts, Func<LayerStack> stack, Predicate<string> profilesHave)
{
    private HostFacts? knownFacts;

    public HostFacts Facts => knownFacts ??= Asked(facts);

    /// <summary>The settings files of every environment.</summary>
    public LayerStack Stack => field ??= Asked(stack);

    /// <summary>Whether the result depends on what the code does.</summary>
    public bool AskedOfTheCode => knownFacts is not null;

    /// <summary>Whether the result depends on more than the settings that were given.</summary>
    public bool WasAsked { get; private set; }

    public List<SettingFinding> Findings { get; } = [];

    /// <summary>Whether the launch profiles hold a text.</summary>
    public bool ProfilesHave(string text) => Asked(() => profilesHave(text));

    private T Asked<T>(Func<T> ask)
    {
        WasAsked = true;
        return ask();
    }
}
