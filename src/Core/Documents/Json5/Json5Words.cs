using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Gives a JSON5 value that has no quotes its kind.</summary>
internal static class Json5Words
{
    /// <summary>The kind, and the text as <see cref="DocumentBuilder"/> takes it.</summary>
    public static ValueKind Resolve(ref string word, SourceSpan span)
    {
        switch (word)
        {
            case "null":
                return ValueKind.Null;
            case "true":
                return ValueKind.True;
            case "false":
                return ValueKind.False;
            default:
                word = AsNumber(word, span) ?? throw new DiagnosticException(Codes.SyntaxError, span.ToLocation(), DescribeMistake(word));
                return ValueKind.Number;
        }
    }

    private static string? AsNumber(string word, SourceSpan span)
    {
        var sign = word[0] == '-' ? "-" : "";
        var unsigned = word.AsSpan(word[0] is '+' or '-' ? 1 : 0);
        return unsigned switch
        {
            "Infinity" => sign + "Infinity",
            "NaN" => "NaN",
            ['0', 'x' or 'X', .. var digits] => NumberText.IsDigits(digits, 16) ? sign + NumberText.FromRadix(digits, 16, span) : null,
            ['0', >= '0' and <= '9', ..] => null,
            _ => NumberText.IsDecimal(unsigned) ? NumberText.FromDecimal(word) : null,
        };
    }

    private static string DescribeMistake(string word) => word.TrimStart('+', '-').ToLowerInvariant() switch
    {
        ("true" or "false" or "null") and var literal when literal.Length == word.Length => $"write {literal} in lower case",
        "nan" or "infinity" => "JSON5 writes these numbers as NaN and Infinity",
        "undefined" or "none" => $"JSON5 has no {word}; use null",
        ['0', >= '0' and <= '9', ..] => "a number cannot start with a zero; remove the zero, or put the value in quotes",
        [] or [(>= '0' and <= '9') or '.', ..] => "this is not a JSON5 number; write it like 12, -0.5, 1e3 or 0xFF, or put it in quotes",
        _ => "expected a value, found text with no quotes; put it in quotes",
    };
}
