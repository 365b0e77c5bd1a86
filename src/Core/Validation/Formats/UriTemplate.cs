namespace SchemaBuildTasks.Validation;

/// <summary>URI templates of every level: RFC 6570, section 2.</summary>
internal static class UriTemplate
{
    private const int MostPrefixDigits = 4;

    public static bool IsValid(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        while (!text.AtEnd)
        {
            if (!(text.Take('{') ? TakeExpression(ref text) : TakeLiteral(ref text)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TakeLiteral(ref Scanner text) =>
        text.TakeLetterOrDigit() || text.TakeAny("-._~:/?#[]@!$&'()*+,;="u8) || text.TakePercentEscape() || text.TakeNonAscii(UriSyntax.IsQueryCharacter);

    private static bool TakeExpression(ref Scanner text)
    {
        text.TakeAny("+#./;?&=,!@|"u8);
        do
        {
            if (!TakeName(ref text) || !TakeModifier(ref text))
            {
                return false;
            }
        }
        while (text.Take(','));

        return text.Take('}');
    }

    private static bool TakeName(ref Scanner text)
    {
        do
        {
            var before = text.Rest.Length;
            while (text.TakeLetterOrDigit() || text.Take('_') || text.TakePercentEscape())
            {
            }

            if (text.Rest.Length == before)
            {
                return false;
            }
        }
        while (text.Take('.'));

        return true;
    }

    private static bool TakeModifier(ref Scanner text) =>
        text.Take('*') || !text.Take(':') || text.TakeDigits() is [not (byte)'0', ..] and { Length: <= MostPrefixDigits };
}
