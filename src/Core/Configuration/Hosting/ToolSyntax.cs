using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The comments and trailing commas that a file's own reader refuses. They are found after a lenient reading, so that they hide nothing.
/// </summary>
internal static class ToolSyntax
{
    public static void Check(string schema, SourceText source, string path, List<SettingFinding> found)
    {
        var (reader, takesComments, effect) = schema switch
        {
            WellKnownFiles.Global => ("the SDK", true, Effect.Throws),
            WellKnownFiles.Tools => ("dotnet tool", false, Effect.Throws),

            // The tests still run, with the usual settings.
            WellKnownFiles.Xunit => ("the xunit runner", false, Effect.Ignores),
            _ => ("", true, Effect.Ignores),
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

        SettingFinding Refusal(string what, int from, int to) =>
            new(
                Codes.SyntaxError,
                effect,
                source.Locate(from, to),
                $"{reader} cannot read a {Path.GetFileName(path)} that has {what}; remove it");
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
