using System.Globalization;

namespace SchemaBuildTasks.Grammars;

/// <summary>The values that a keyword takes.</summary>
/// <param name="Expected">The words that follow "takes".</param>
/// <param name="Takes">Whether it takes a value.</param>
/// <param name="MayGrow">Whether another version of the driver may well take more.</param>
internal sealed record ValueRule(string Expected, Func<string, bool> Takes, bool MayGrow = false)
{
    public static ValueRule Text { get; } = new("any text", _ => true);

    /// <summary>A text that holds settings of its own, which are not keywords that lack a separator.</summary>
    public static ValueRule Settings { get; } = new("settings", _ => true);

    public static ValueRule Boolean { get; } = Words("true", "false") with { MayGrow = false };

    public static ValueRule YesOrNo { get; } = Words("true", "false", "yes", "no") with { MayGrow = false };

    public static ValueRule Number(long least = int.MinValue, long most = int.MaxValue)
    {
        var range = most < int.MaxValue ? $" from {least} to {most}" : least > int.MinValue ? $" of {least} or more" : "";
        return new($"a whole number{range}, with no unit", text => NumberIn(text) is { } number && number >= least && number <= most);
    }

    public static ValueRule Words(params string[] words) =>
        new(Either(words), text => words.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase), MayGrow: true);

    /// <summary>What <c>Enum.Parse</c> takes: a name, several with commas between them, or any number.</summary>
    public static ValueRule Enum(params string[] names)
    {
        var name = Words(names);
        return name with { Takes = text => NumberIn(text) is not null || text.Split(',').All(name.Takes) };
    }

    public static long? NumberIn(string text) => long.TryParse(text.Trim(), CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string Either(string[] words) => words.Length == 1 ? words[0] : $"{string.Join(", ", words[..^1])} or {words[^1]}";
}
