namespace SchemaBuildTasks.Grammars;

/// <summary>Finds a keyword inside a value, as in <c>Server=db Database=shop</c>, where a separator is missing.</summary>
internal static class SwallowedKeyword
{
    /// <summary>A shorter keyword can be the end of a word or of a password by chance, unless a space or a comma sets it off.</summary>
    private const int ShortestJoined = 6;

    private const int LongestKeyword = 40;

    public static Flaw? Find(Driver driver, Setting setting) => setting.IsQuoted
        ? null
        : Before(setting.Value.IndexOf('='), driver, setting) ?? Before(setting.Value.LastIndexOf('='), driver, setting);

    private static Flaw? Before(int equals, Driver driver, Setting setting)
    {
        // Base64 ends in =.
        if (equals < 0 || setting.Value.AsSpan(equals).TrimStart('=').IsEmpty)
        {
            return null;
        }

        var before = setting.Value[..equals].TrimEnd();
        for (var start = Math.Max(0, before.Length - LongestKeyword); start < before.Length; start++)
        {
            var isSetOff = start == 0 || char.IsWhiteSpace(before[start - 1]) || before[start - 1] is ',' or ';' or ':';
            var isJoined = start > 0 && char.IsLetterOrDigit(before[start - 1]) && before.Length - start >= ShortestJoined;
            if ((isSetOff || isJoined) && driver.Find(before[start..]) is not null)
            {
                var offset = setting.ValuePart.Start.Value;
                var detail = $"{driver.Name} reads \"{before[start..]}\" as part of the value of \"{setting.Name}\"";
                return new($"{detail}; put a \"{driver.Separator}\" before it", Throws: false)
                {
                    Part = (offset + start)..(offset + before.Length),
                };
            }
        }

        return null;
    }
}
