using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Works out from the indentation which bracket has lost its partner. By counting alone it is always the file's first,
/// because each later closing bracket moves up to fill the gap.
/// </summary>
internal static class UnclosedBracket
{
    /// <summary>The offset of the first opening bracket whose partner starts a line further left than its own, if there is one.</summary>
    public static int? Find(SourceText source)
    {
        var lexer = new Lexer(source, new Findings());
        var open = new Stack<(int Offset, int Indent)>();
        var indent = 0;
        for (var token = lexer.Next(); token.Kind != TokenKind.End; token = lexer.Next())
        {
            if (token.StartsLine)
            {
                indent = token.Start - source.Bytes[..token.Start].TrimEnd(" \t"u8).Length;
            }

            if (token.Kind is TokenKind.OpenBrace or TokenKind.OpenBracket)
            {
                open.Push((token.Start, indent));
            }
            else if (token.Kind is TokenKind.CloseBrace or TokenKind.CloseBracket && open.TryPop(out var opener) && token.StartsLine && indent < opener.Indent)
            {
                return opener.Offset;
            }
        }

        return null;
    }
}
