using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli;

/// <summary>A file's text with its encoding and byte-order mark, so that an edit leaves every other byte as it was.</summary>
internal sealed record FileText(TextLines Lines, Encoding Encoding, string Mark)
{
    public byte[] Bytes { get; } = Encoding.GetBytes(Mark + Lines.Text);

    /// <summary>Null when the file cannot be read, or its bytes are not text.</summary>
    public static FileText? Read(string path)
    {
        try
        {
            var bytes = FileBytes.Read(path) ?? [];
            var encoding = TextDecoder.EncodingOf(bytes);
            var text = encoding.GetString(bytes);
            var mark = text.StartsWith('\uFEFF') ? "\uFEFF" : "";
            return bytes.Length == 0 ? null : new FileText(new(text[mark.Length..]), encoding, mark);
        }
        catch (Exception failure) when (failure is DiagnosticException or DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Of fixes that overlap, only the first is made.</summary>
    public FileText With(IEnumerable<Fix> fixes)
    {
        var (edited, done) = (new StringBuilder(), 0);
        foreach (var (span, text) in fixes.OrderBy(fix => (fix.Span.Line, fix.Span.Column)))
        {
            var start = Lines.OffsetOf(span.Line - 1, span.Column - 1);
            if (start >= done)
            {
                edited.Append(Lines.Text, done, start - done).Append(text);
                done = Lines.OffsetOf(span.EndLine - 1, span.EndColumn - 1);
            }
        }

        return new(new(edited.Append(Lines.Text.AsSpan(done)).ToString()), Encoding, Mark);
    }
}
