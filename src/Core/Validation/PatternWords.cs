namespace SchemaBuildTasks.Validation;

/// <summary>Reads a pattern that is only a list of words, such as <c>^(get|put)$</c> or <c>^Copy@2$</c>.</summary>
internal static class PatternWords
{
    private const string Operators = "\\^$.|?*+()[]{}";

    /// <summary>All that the pattern matches; none when it is more than such a list.</summary>
    public static string[] Of(string pattern)
    {
        if (pattern is not ['^', .. var body, '$'])
        {
            return [];
        }

        var words = body switch
        {
            ['(', '?', ':', .. var inner, ')'] => inner.Split('|'),
            ['(', .. var inner, ')'] => inner.Split('|'),
            _ => body.Split("$|^"),
        };
        return Array.TrueForAll(words, IsLiteral) ? Array.ConvertAll(words, word => word.Replace("\\", "")) : [];
    }

    private static bool IsLiteral(string word) => word.Length > 0 && !word.Replace("\\.", "").Replace("\\-", "").Any(Operators.Contains);
}
