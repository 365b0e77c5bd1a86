using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Gives a YAML scalar its kind, by the core schema of YAML 1.2.</summary>
internal static class YamlScalars
{
    public const string StandardTag = "tag:yaml.org,2002:";

    /// <summary>The kind, and the text as <see cref="DocumentBuilder"/> takes it. <paramref name="tag"/> is null when there is none.</summary>
    public static ValueKind Resolve(ref string text, bool isPlain, string? tag, SourceSpan span)
    {
        if (tag is null || !tag.StartsWith(StandardTag, StringComparison.Ordinal))
        {
            return isPlain && tag != "!" ? ResolvePlain(ref text, span) : ValueKind.String;
        }

        var name = tag[StandardTag.Length..];
        if (name is not ("null" or "bool" or "int" or "float"))
        {
            return ValueKind.String;
        }

        var kind = ResolvePlain(ref text, span);
        var expected = name switch
        {
            "null" when kind != ValueKind.Null => "null",
            "bool" when kind is not (ValueKind.True or ValueKind.False) => "true or false",
            "int" when kind != ValueKind.Number || !IsDigits(text.AsSpan().TrimStart('-'), 10) => "an integer",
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
            return IsDigits(text.AsSpan(2), radix) ? NumberText.FromRadix(text.AsSpan(2), radix, span) : null;
        }

        var unsigned = text.AsSpan(text[0] is '+' or '-' ? 1 : 0);
        return unsigned switch
        {
            ".inf" or ".Inf" or ".INF" => text[0] == '-' ? "-Infinity" : "Infinity",
            _ when text is ".nan" or ".NaN" or ".NAN" => "NaN",
            _ => IsDecimal(unsigned) ? NumberText.FromDecimal(text) : null,
        };
    }

    private static bool IsDecimal(ReadOnlySpan<char> text)
    {
        int at = 0, points = 0;
        for (; at < text.Length && (char.IsAsciiDigit(text[at]) || text[at] == '.'); at++)
        {
            points += text[at] == '.' ? 1 : 0;
        }

        return points <= 1 && at > points
            && (at == text.Length || (text[at..] is ['e' or 'E', var first, ..] && IsDigits(text[(at + (first is '+' or '-' ? 2 : 1))..], 10)));
    }

    private static bool IsDigits(ReadOnlySpan<char> text, int radix)
    {
        foreach (var digit in text)
        {
            if (radix == 16 ? !char.IsAsciiHexDigit(digit) : digit < '0' || digit >= '0' + radix)
            {
                return false;
            }
        }

        return !text.IsEmpty;
    }
}
