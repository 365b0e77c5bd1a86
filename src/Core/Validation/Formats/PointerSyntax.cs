namespace SchemaBuildTasks.Validation;

/// <summary>JSON pointers (RFC 6901) and relative ones (draft-bhutton-relative-json-pointer-00).</summary>
internal static class PointerSyntax
{
    public static bool IsAbsolute(ReadOnlySpan<byte> utf8)
    {
        for (var i = 0; i < utf8.Length; i++)
        {
            if (utf8[i] == '~' && utf8[(i + 1)..] is not [(byte)'0' or (byte)'1', ..])
            {
                return false;
            }
        }

        return utf8.IsEmpty || utf8[0] == '/';
    }

    public static bool IsRelative(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return TakeCount(ref text)
            && (!text.TakeAny("+-"u8) || TakeCount(ref text))
            && (text.Take('#') ? text.AtEnd : IsAbsolute(text.Rest));
    }

    private static bool TakeCount(ref Scanner text) => text.Take('0') || !text.TakeDigits().IsEmpty;
}
