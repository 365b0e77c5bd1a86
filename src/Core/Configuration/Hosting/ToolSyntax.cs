using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The comments and trailing commas that a file's own reader refuses. They are found after a lenient reading, so that they hide nothing.</summary>
internal static class ToolSyntax
{
    public static void Check(string schema, SourceText source, string path, List<Diagnostic> found)
    {
        var (reader, takesComments, severity) = schema switch
        {
            WellKnownFiles.Global => ("the SDK", true, Severity.Error),
            WellKnownFiles.Tools => ("dotnet tool", false, Severity.Error),

            // The tests still run, with the usual settings.
            WellKnownFiles.Xunit => ("the xunit runner", false, Severity.Warning),
            _ => ("", true, Severity.Warning),
        };
        if (reader.Length == 0)
        {
            return;
        }

        var text = source.Bytes;
        for (int at = 0, comma = -1, end; at < text.Length; at = end)
        {
            end = EndOfToken(source, at);
            if (text[at] == '/' && !takesComments)
            {
                found.Add(Refusal("a comment", at, end));
            }
            else if (text[at] is (byte)'}' or (byte)']' && comma >= 0)
            {
                found.Add(Refusal("a trailing comma", comma, comma + 1));
            }

            if (text[at] is > (byte)' ' and not (byte)'/')
            {
                comma = text[at] == ',' ? at : -1;
            }
        }

        Diagnostic Refusal(string what, int from, int to) =>
            new(Codes.SyntaxError, severity, source.Locate(from, to), $"{reader} cannot read a {Path.GetFileName(path)} that has {what}; remove it");
    }

    private static int EndOfToken(SourceText source, int at)
    {
        var text = source.Bytes;
        if (text[at..].StartsWith("//"u8))
        {
            return source.LineEnd(at);
        }

        if (text[at..].StartsWith("/*"u8))
        {
            return at + text[(at + 2)..].IndexOf("*/"u8) + "/**/".Length;
        }

        if (text[at] == '"')
        {
            for (at++; at < text.Length && text[at] != '"';)
            {
                at += text[at] == '\\' ? 2 : 1;
            }
        }

        return at + 1;
    }
}
