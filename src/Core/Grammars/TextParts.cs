namespace SchemaBuildTasks.Grammars;

/// <summary>Splits a text into parts that keep their place in it.</summary>
internal static class TextParts
{
    /// <summary>The parts between separators, but not the empty ones.</summary>
    public static List<Range> Of(string text, string separators, int start = 0)
    {
        var parts = new List<Range>();
        while (start < text.Length)
        {
            var end = EndOfPart(text, separators, start);
            if (end > start)
            {
                parts.Add(start..end);
            }

            start = end + 1;
        }

        return parts;
    }

    /// <summary>Where the next separator is, or the end of the text.</summary>
    public static int EndOfPart(string text, string separators, int start) =>
        text.AsSpan(start).IndexOfAny(separators) is >= 0 and var length ? start + length : text.Length;

    public static Range Trim(string text, Range part)
    {
        var start = part.End.Value - text.AsSpan(part).TrimStart().Length;
        return start..(start + text.AsSpan(part).Trim().Length);
    }
}
