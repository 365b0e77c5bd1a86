namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Recognises the marks that deployment tools replace: <c>#{X}#</c>, <c>#{X}</c>, <c>${X}</c>, <c>$(X)</c>, <c>{{X}}</c> and <c>__X__</c>,
/// and the values that SOPS has encrypted.
/// </summary>
internal static class Placeholders
{
    public static bool AreIn(string text) =>
        Has(text, "#{", "}") || Has(text, "${", "}") || Has(text, "$(", ")") || Has(text, "{{", "}}") || Has(text, "__", "__")
        || text.StartsWith("ENC[AES256_GCM,", StringComparison.Ordinal);

    /// <summary>The length of the placeholder that JSON text starts with, outside any string; otherwise 0.</summary>
    public static int LengthAtStart(ReadOnlySpan<byte> json)
    {
        var closing = json switch
        {
            [(byte)'#' or (byte)'$', (byte)'{', ..] => "}"u8,
            [(byte)'$', (byte)'(', ..] => ")"u8,
            [(byte)'{', (byte)'{', ..] => "}}"u8,
            [(byte)'_', (byte)'_', ..] => "__"u8,
            _ => default,
        };
        if (closing.IsEmpty)
        {
            return 0;
        }

        var rest = json[2..];
        var nameLength = rest.IndexOf(closing);

        // {{"a": 1}} is an object with a brace too many.
        var isQuoted = rest.TrimStart((byte)' ').StartsWith("\""u8);
        return nameLength > 0 && !isQuoted ? 2 + nameLength + closing.Length : 0;
    }

    private static bool Has(string text, string opening, string closing)
    {
        var start = text.IndexOf(opening, StringComparison.Ordinal);
        return start >= 0 && text.LastIndexOf(closing, StringComparison.Ordinal) > start + opening.Length;
    }
}
