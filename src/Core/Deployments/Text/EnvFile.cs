using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Reads <c>NAME=value</c> lines. Compose takes quotes, comments and variables in them; <c>docker run</c> does not.</summary>
internal static class EnvFile
{
    private static ReadOnlySpan<byte> Blanks => " \t\v\f\r"u8;

    /// <summary>
    /// As Compose reads <c>.env</c> and <c>env_file</c>. A reference is looked up in <paramref name="outer"/>, and then in
    /// <paramref name="earlier"/>, to which each line adds its variable.
    /// </summary>
    public static List<Variable> Read(SourceText source, Lookup outer, Dictionary<string, string> earlier)
    {
        var variables = new List<Variable>();
        Lookup lookup = name => outer(name) ?? earlier.GetValueOrDefault(name);
        for (var at = NextStatement(source, 0); at < source.Bytes.Length; at = NextStatement(source, at))
        {
            var name = ReadName(source, ref at);
            var hasValue = at < source.Bytes.Length && source.Bytes[at++] != '\n';
            var value = hasValue ? ReadValue(source, ref at, lookup) : null;
            var text = value?.Text ?? lookup(name.Text);
            if (name.Text.Length == 0)
            {
                continue;
            }

            variables.Add(new Variable(name.Text, Unknown.Known(text), name.Span, (value ?? name).Span));
            if (text is not null)
            {
                earlier[name.Text] = text;
            }
        }

        return variables;
    }

    /// <summary>As <c>docker run --env-file</c> and Compose's <c>format: raw</c> read it: the value is the rest of the line.</summary>
    public static List<Variable> ReadRaw(SourceText source, Lookup outer)
    {
        var variables = new List<Variable>();
        for (var at = NextStatement(source, 0); at < source.Bytes.Length; at = NextStatement(source, LineEnd(source, at)))
        {
            var line = source.Bytes[at..LineEnd(source, at)].TrimEnd((byte)'\r');
            var sign = line.IndexOf((byte)'=');
            var name = WordAt(source, at, at + (sign < 0 ? line.Length : sign));
            if (name.Text.Length == 0 || name.Span.Bytes().IndexOfAny(Blanks) >= 0)
            {
                throw NotAName(name.Span);
            }

            var value = sign < 0 ? null : WordAt(source, at + sign + 1, at + line.Length);
            variables.Add(new Variable(name.Text, Unknown.Known(value?.Text ?? outer(name.Text)), name.Span, (value ?? name).Span));
        }

        return variables;
    }

    /// <summary>For a file that either tool may be given. A value on which they differ by more than its quotes is unknown.</summary>
    public static List<Variable> ReadForEitherTool(SourceText source)
    {
        var raw = Attempt(() => ReadRaw(source, _ => null));
        if (raw is null)
        {
            return Read(source, _ => null, []);
        }

        var rawByPlace = raw.ToDictionary(variable => variable.NameSpan.Start);
        var compose = Attempt(() => Read(source, _ => null, []));
        return compose?.ConvertAll(variable => Agree(variable, rawByPlace.GetValueOrDefault(variable.NameSpan.Start))) ?? raw;
    }

    private static Variable Agree(Variable compose, Variable? raw)
    {
        if (raw is null || raw == compose)
        {
            return compose;
        }

        // Compose ends a name at a colon, but "Smtp:Port=25" is written for docker run.
        if (raw.Name != compose.Name)
        {
            return raw with { Value = null };
        }

        var differsInQuotes = raw.ValueSpan == compose.ValueSpan && compose is { IsVerbatim: true, Value.Length: > 0 };
        return differsInQuotes ? compose : compose with { Value = null };
    }

    private static List<Variable>? Attempt(Func<List<Variable>> read)
    {
        try
        {
            return read();
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private static int LineEnd(SourceText source, int at) =>
        source.Bytes[at..].IndexOf((byte)'\n') is >= 0 and var length ? at + length : source.Bytes.Length;

    private static int SkipBlanks(SourceText source, int at) => source.Bytes.Length - source.Bytes[at..].TrimStart(Blanks).Length;

    private static int NextStatement(SourceText source, int at)
    {
        while ((at = SkipBlanks(source, at)) < source.Bytes.Length && source.Bytes[at] is (byte)'\n' or (byte)'#')
        {
            at = Math.Min(LineEnd(source, at) + 1, source.Bytes.Length);
        }

        return at;
    }

    private static Word WordAt(SourceText source, int start, int end) =>
        new(Encoding.UTF8.GetString(source.Bytes[start..end]), source.Span(start, end));

    private static Word ReadName(SourceText source, ref int at)
    {
        var isExported = source.Bytes[at..].StartsWith("export "u8) || source.Bytes[at..].StartsWith("export\t"u8);
        var start = isExported ? SkipBlanks(source, at + "export".Length) : at;
        at = source.Bytes[start..].IndexOfAny("=:\n"u8) is >= 0 and var length ? start + length : source.Bytes.Length;
        var name = WordAt(source, start, start + source.Bytes[start..at].TrimEnd(Blanks).Length);
        var isName = name.Text.All(character => char.IsLetterOrDigit(character) || character is '_' or '.' or '-' or '[' or ']');
        return isName ? name : throw NotAName(name.Span);
    }

    private static Word ReadValue(SourceText source, ref int at, Lookup lookup)
    {
        var start = SkipBlanks(source, at);
        if (source.Bytes[start..] is [(byte)'"' or (byte)'\'', ..])
        {
            at = ClosingQuote(source, start) + 1;
            var (quote, span) = ((char)source.Bytes[start], source.Span(start, at));
            var text = Unescape(WordAt(source, start + 1, at - 1).Text, quote);
            return new Word(quote == '"' ? Substitution.Interpolate(text, lookup, span) : text, span);
        }

        at = LineEnd(source, start);
        var line = source.Bytes[start..at];
        var comment = line.IndexOf(" #"u8);
        var plain = WordAt(source, start, start + (comment < 0 ? line : line[..comment]).TrimEnd(Blanks).Length);
        return plain with { Text = Substitution.Interpolate(plain.Text, lookup, plain.Span) };
    }

    private static int ClosingQuote(SourceText source, int start)
    {
        var bytes = source.Bytes;
        for (var at = start + 1; at < bytes.Length; at += bytes[at] == '\\' ? 2 : 1)
        {
            if (bytes[at] == bytes[start])
            {
                return at;
            }
        }

        throw new DiagnosticException(Codes.SyntaxError, source.Locate(start, start + 1), "this quote is never closed");
    }

    private static string Unescape(string text, char quote)
    {
        var plain = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            plain.Append(text[at] != '\\' ? text.AsSpan(at, 1) : (text[++at], quote) switch
            {
                var (escaped, _) when escaped == quote => quote.ToString(),
                ('$', '"') => "$$",
                ('0', '"') => Unknown.Text,
                (var escaped, '"') when "abfnrtv\\".IndexOf(escaped) is >= 0 and var index => "\a\b\f\n\r\t\v\\".AsSpan(index, 1),
                _ => text.AsSpan(at - 1, 2),
            });
        }

        return plain.ToString();
    }

    // The text is left out: it may be the rest of a password.
    private static DiagnosticException NotAName(SourceSpan span) =>
        new(Codes.SyntaxError, span.ToLocation(), "this is not the name of a variable; write NAME=value, or start a comment with #");
}
