using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>The value of a variable, parts of which may be <see cref="Unknown"/>; null if no file sets it.</summary>
internal delegate string? Lookup(string name);

/// <summary>
/// Fills in <c>$NAME</c>, <c>${NAME:-default}</c> and their kin, which Compose and Dockerfiles both have from the shell.
/// A variable that no file sets takes its default. With no default it is unknown, since whoever deploys may set it.
/// </summary>
internal static class Substitution
{
    private const int DeepestDefault = 32;

    /// <summary>Compose's interpolation, in which <c>$$</c> is a dollar sign.</summary>
    public static string Interpolate(string text, Lookup lookup, SourceSpan span) =>
        !text.Contains('$') ? text : Expand(text, lookup, depth: 0) ?? throw Refusal(span);

    /// <summary>Reads the reference whose <c>$</c> is at a position, and moves past it. Null if it has no form that is known.</summary>
    public static string? Read(string text, ref int at, Lookup lookup, int depth = 0)
    {
        var isBraced = text.AsSpan(at) is ['$', '{', ..];
        var start = at + (isBraced ? 2 : 1);
        var name = text.Substring(start, NameLength(text, start));
        at = start + name.Length;
        if (!isBraced)
        {
            return name.Length == 0 ? "$" : lookup(name) ?? Unknown.Text;
        }

        var end = ClosingBrace(text, at);
        var modifier = text[at..end];
        at = Math.Min(end + 1, text.Length);
        return name.Length == 0 || end == text.Length || depth == DeepestDefault ? null : Apply(lookup(name), modifier, lookup, depth);
    }

    public static int NameLength(string text, int start)
    {
        var end = start;
        while (end < text.Length && (char.IsAsciiLetter(text[end]) || text[end] == '_' || (end > start && char.IsAsciiDigit(text[end]))))
        {
            end++;
        }

        return end - start;
    }

    private static string? Apply(string? value, string modifier, Lookup lookup, int depth)
    {
        var emptyIsUnset = modifier.StartsWith(':');
        var isSet = value is not null && !(emptyIsUnset && value.Length == 0);
        return modifier[(emptyIsUnset ? 1 : 0)..] switch
        {
            "" when !emptyIsUnset => value ?? Unknown.Text,
            ['-', .. var fallback] => isSet ? value : Expand(fallback, lookup, depth + 1),
            ['+', ..] when Unknown.Known(value) is null => Unknown.Text,
            ['+', .. var replacement] => isSet ? Expand(replacement, lookup, depth + 1) : "",
            ['?', ..] => isSet ? value : Unknown.Text,
            _ => null,
        };
    }

    private static string? Expand(string text, Lookup lookup, int depth)
    {
        var expanded = new StringBuilder();
        for (var at = 0; at < text.Length;)
        {
            var isEscape = text.AsSpan(at) is ['$', '$', ..];
            if (text[at] != '$' || isEscape)
            {
                expanded.Append(text[at]);
                at += isEscape ? 2 : 1;
            }
            else if (Read(text, ref at, lookup, depth) is { } value)
            {
                Unknown.Append(expanded, value);
            }
            else
            {
                return null;
            }
        }

        return expanded.ToString();
    }

    private static int ClosingBrace(string text, int at)
    {
        for (var open = 1; at < text.Length; at++)
        {
            open += text[at] switch { '{' => 1, '}' => -1, _ => 0 };
            if (open == 0)
            {
                break;
            }
        }

        return at;
    }

    private static DiagnosticException Refusal(SourceSpan span) => new(
        Codes.InvalidDeployment,
        span.ToLocation(),
        "Compose can't fill in this ${...}; write ${NAME} or ${NAME:-default}, or $$ for a dollar sign");
}
