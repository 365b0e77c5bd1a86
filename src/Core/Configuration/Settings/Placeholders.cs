namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Recognises the marks that deployment tools replace: <c>#{X}#</c>, <c>#{X}</c>, <c>${X}</c>, <c>$(X)</c>, <c>{{X}}</c> and <c>__X__</c>,
/// and the values that SOPS has encrypted.
/// </summary>
internal static class Placeholders
{
    public static bool AreIn(string text) => HasMarks(text) && !JudgedPlaceholders.IsOn;

    /// <summary>Whether a value is a note to people, such as <c>&lt;your port&gt;</c>, <c>TODO</c> or <c>SET_IN_KEY_VAULT</c>.</summary>
    public static bool AsksToBeFilled(string text) => IsANote(text) && !JudgedPlaceholders.IsOn;

    private static bool HasMarks(string text) =>
        Has(text, "#{", "}") || Has(text, "${", "}") || Has(text, "$(", ")") || Has(text, "{{", "}}") || Has(text, "__", "__")
        || text.StartsWith("ENC[AES256_GCM,", StringComparison.Ordinal);

    private static bool IsANote(string text)
    {
        text = text.Trim();
        if (text is ['<', .. var name, '>'] && name.AsSpan().IndexOfAny('<', '>') < 0)
        {
            return true;
        }

        var separators = " _-:[]{}()<>!%*".ToCharArray();
        var words = text.ToUpperInvariant().Split(separators, StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            [] => text.StartsWith("**", StringComparison.Ordinal),
            ["TODO" or "TBD" or "TBA" or "FIXME" or "CHANGEME" or "CHANGEIT" or "REPLACEME" or "PLACEHOLDER" or "REDACTED" or "XXX" or "XXXX", ..] => true,
            ["YOUR" or "ENTER" or "INSERT" or "REPLACE" or "REPLACED" or "OVERRIDDEN" or "FILL", _, ..] or [_, .., "HERE" or "PLACEHOLDER"] => true,
            ["CHANGE" or "OVERRIDE" or "SET", "ME" or "THIS", ..] or ["TO", "BE", _, ..] => true,
            ["SET" or "STORED" or "DEFINED" or "PROVIDED" or "CONFIGURED" or "INJECTED", "IN" or "BY" or "VIA" or "AT" or "FROM" or "ON", _, ..] => true,
            ["FROM" or "IN" or "SEE" or "USE", .., "VAULT" or "KEYVAULT" or "SECRETS" or "ENV" or "ENVIRONMENT"] => true,
            _ => text.StartsWith("@Microsoft.KeyVault(", StringComparison.Ordinal),
        };
    }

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
