namespace SchemaBuildTasks.Grammars;

/// <summary>The last setting of each keyword, under the keyword's first name, for the rules that concern several.</summary>
internal sealed class SettingsInForce() : Dictionary<string, Setting>(StringComparer.Ordinal)
{
    /// <summary>Null when the keyword is missing or has no value.</summary>
    public Setting? Find(string keyword) => TryGetValue(keyword, out var setting) && setting.Value.Length > 0 ? setting : null;

    public Setting? Find(string keyword, params string[] values) => Find(keyword) is { } setting && setting.Is(values) ? setting : null;

    /// <summary>The flaw of a pool whose least size is above its greatest, which is 100 in every driver unless it is set.</summary>
    public Flaw? JudgePool(string driver, string least, string most) => NumberOf(least) > (NumberOf(most) ?? 100)
        ? this[least].Refused($"{driver} throws when \"{least}\" is above \"{most}\", which is 100 unless it is set")
        : null;

    private long? NumberOf(string keyword) => Find(keyword) is { } setting ? ValueRule.NumberIn(setting.Value) : null;
}
