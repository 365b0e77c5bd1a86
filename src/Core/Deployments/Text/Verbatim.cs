using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>Finds text in the file that it was read from, where no escape or substitution has changed it.</summary>
internal static class Verbatim
{
    public static ReadOnlySpan<byte> Bytes(this SourceSpan span) => span.Source.Bytes[span.Start..span.End];

    /// <summary>The span, or what is between its quotes, if that is exactly the text.</summary>
    public static SourceSpan? Find(SourceSpan span, string text)
    {
        var written = span.Bytes();
        var wanted = Encoding.UTF8.GetBytes(text);
        if (written.SequenceEqual(wanted))
        {
            return span;
        }

        var isQuoted = written is [(byte)'"', .., (byte)'"'] or [(byte)'\'', .., (byte)'\''];
        var isSame = isQuoted && written[1..^1].SequenceEqual(wanted) && !wanted.Contains(written[0]);
        return isSame ? span.Source.Span(span.Start + 1, span.End - 1) : null;
    }

    /// <summary>Gives the span of a range of the text, or the whole span if the text is not written as it is.</summary>
    public static Func<int, int, SourceSpan> Locator(SourceSpan span, string text)
    {
        if (Find(span, text) is not { } exact)
        {
            return (_, _) => span;
        }

        var isAscii = exact.End - exact.Start == text.Length;
        return (start, end) => span.Source.Span(Offset(start), Offset(end));

        int Offset(int index) => exact.Start + (isAscii ? index : Encoding.UTF8.GetByteCount(text.AsSpan(0, index)));
    }
}
