using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>Text and where it is written. Parts of it may be <see cref="Unknown"/>.</summary>
internal sealed record Word(string Text, SourceSpan Span)
{
    /// <summary>What follows the last slash of either kind.</summary>
    public string FileName => Text[(Text.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    public Argument ToArgument() => new(Unknown.Known(Text), Span);

    /// <summary>Reads <c>NAME=value</c>. With no <c>=</c>, the value is unknown.</summary>
    public Variable ToVariable()
    {
        var sign = Text.IndexOf('=');
        if (sign < 0)
        {
            return new Variable(Text, null, Span, Span);
        }

        var (name, value) = SplitAtSign(Span);
        return new Variable(Text[..sign], Unknown.Known(Text[(sign + 1)..]), name, value);
    }

    /// <summary>Where the two sides of <c>NAME=value</c> are. Each is the whole if the sign comes from a variable.</summary>
    public static (SourceSpan Name, SourceSpan Value) SplitAtSign(SourceSpan span)
    {
        var written = span.Bytes();
        var sign = written.IndexOf((byte)'=');
        if (sign < 0)
        {
            return (span, span);
        }

        // In "NAME=value", the quotes belong to neither side.
        var isQuoted = written is [(byte)'"', .., (byte)'"'] or [(byte)'\'', .., (byte)'\''] && written[sign - 1] != written[0];
        var quotes = isQuoted ? 1 : 0;
        return (span.Source.Span(span.Start + quotes, span.Start + sign), span.Source.Span(span.Start + sign + 1, span.End - quotes));
    }
}
