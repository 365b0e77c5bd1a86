using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Gives a YAML scalar its kind, by the core schema of YAML 1.2.</summary>
internal static class YamlScalars
{
    /// <summary>The kind, and the text as <see cref="DocumentBuilder"/> takes it. <paramref name="tag"/> is null when there is none.</summary>
    public static ValueKind Resolve(ref string text, bool isPlain, string? tag, SourceSpan span)
    {
        if (tag is null || !tag.StartsWith(YamlTags.Standard, StringComparison.Ordinal))
        {
            return isPlain && tag != "!" ? ResolvePlain(ref text, span) : ValueKind.String;
        }

        var name = tag[YamlTags.Standard.Length..];
        if (name is not ("null" or "bool" or "int" or "float"))
        {
            return ValueKind.String;
        }

        var kind = ResolvePlain(ref text, span);
        var expected = name switch
        {
            "null" when kind != ValueKind.Null => "null",
            "bool" when kind is not (ValueKind.True or ValueKind.False) => "true or false",
            "int" when kind != ValueKind.Number || !NumberText.IsDigits(text.AsSpan().TrimStart('-'), 10) => "an integer",
            "float" when kind != ValueKind.Number => "a number",
            _ => null,
        };

        if (expected is not null)
        {
            var message = $"a value with the tag !!{name} must be {expected}; change the value or remove the tag";
            throw new DiagnosticException(Codes.SyntaxError, span.ToLocation(), message);
        }

        return kind;
    }

    /// <summary>Whether a plain scalar starts with a letter, and so is no number, and has not the length of a word such as <c>true</c>.</summary>
    public static bool IsSurelyText(ReadOnlySpan<byte> plain) => char.IsAsciiLetter((char)plain[0]) && plain.Length is not (4 or 5);

    private static ValueKind ResolvePlain(ref string text, SourceSpan span)
    {
        switch (text)
        {
            case "" or "~" or "null" or "Null" or "NULL":
                return ValueKind.Null;
            case "true" or "True" or "TRUE":
                return ValueKind.True;
            case "false" or "False" or "FALSE":
                return ValueKind.False;
        }

        if (text[0] > '9' || AsNumber(text, span) is not { } number)
        {
            return ValueKind.String;
        }

        text = number;
        return ValueKind.Number;
    }

    private static string? AsNumber(string text, SourceSpan span)
    {
        if (text is ['0', 'x' or 'o', ..])
        {
            var radix = text[1] == 'x' ? 16 : 8;
            return NumberText.IsDigits(text.AsSpan(2), radix) ? NumberText.FromRadix(text.AsSpan(2), radix, span) : null;
        }

        var unsigned = text.AsSpan(text[0] is '+' or '-' ? 1 : 0);
        return unsigned switch
        {
            ".inf" or ".Inf" or ".INF" => text[0] == '-' ? "-Infinity" : "Infinity",
            _ when text is ".nan" or ".NaN" or ".NAN" => "NaN",
            _ => NumberText.IsDecimal(unsigned) ? NumberText.FromDecimal(text) : null,
        };
    }
}
