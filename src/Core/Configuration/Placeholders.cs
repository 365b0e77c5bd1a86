namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Recognises the marks that deployment tools replace: <c>#{X}#</c>, <c>#{X}</c>, <c>${X}</c>, <c>$(X)</c>, <c>{{X}}</c> and <c>__X__</c>,
/// and the values that SOPS has encrypted.
/// </summary>
internal static class Placeholders
{
    public static bool AreIn(string text) => Has(text, "#{", "}") || Has(text, "${", "}") || Has(text, "$(", ")") || Has(text, "{{", "}}") || Has(text, "__", "__")
        || text.StartsWith("ENC[AES256_GCM,", StringComparison.Ordinal);

    /// <summary>The length of the placeholder that JSON text starts with, outside any string; otherwise 0.</summary>
    public static int LengthAtStart(ReadOnlySpan<byte> json)
    {
        var closing = json.StartsWith("#{"u8) || json.StartsWith("${"u8) ? "}"u8
            : json.StartsWith("$("u8) ? ")"u8
            : json.StartsWith("{{"u8) ? "}}"u8
            : json.StartsWith("__"u8) ? "__"u8
            : default;

        // {{"a": 1}} is an object with a brace too many.
        return !closing.IsEmpty && json[2..].IndexOf(closing) is > 0 and var length && !json[2..].TrimStart((byte)' ').StartsWith("\""u8) ? 2 + length + closing.Length : 0;
    }

    private static bool Has(string text, string opening, string closing) =>
        text.IndexOf(opening, StringComparison.Ordinal) is >= 0 and var start && text.LastIndexOf(closing, StringComparison.Ordinal) > start + opening.Length;
}
