namespace SchemaBuildTasks.Validation;

/// <summary>UUIDs: RFC 4122, section 3, of any version and variant.</summary>
internal static class Uuid
{
    public static bool IsValid(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return text.TakeHexDigits() == 8 && text.Take('-')
            && text.TakeHexDigits() == 4 && text.Take('-')
            && text.TakeHexDigits() == 4 && text.Take('-')
            && text.TakeHexDigits() == 4 && text.Take('-')
            && text.TakeHexDigits() == 12 && text.AtEnd;
    }
}
