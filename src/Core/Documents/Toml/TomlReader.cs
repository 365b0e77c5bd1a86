using System.Runtime.CompilerServices;
using SchemaBuildTasks.Reporting;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Builds a document from tokens. The events of Tomlyn's parser would not do: they give a table no
/// position, and do not tell a header from a dotted key, which the rules on repeated keys depend on.
/// </summary>
internal sealed class TomlReader
{
    private readonly TomlTokens tokens;
    private readonly TomlTree tree;
    private readonly TomlTables tables;
    private readonly List<TomlKey> path = [];

    private TomlReader(SourceText source, List<Diagnostic> diagnostics)
    {
        tokens = new TomlTokens(source);
        tree = new TomlTree(source);
        tables = new TomlTables(tree, diagnostics);
    }

    // Not inlined, so that the library loads only when a file needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Document Read(SourceText source, List<Diagnostic> diagnostics)
    {
        var reader = new TomlReader(source, diagnostics);
        reader.ReadLines();

        // A table that is written twice would be validated as two halves, each with keys missing.
        return reader.tables.HasSplitTable ? Document.Unreadable(source, diagnostics) : reader.tree.Build();
    }

    private void ReadLines()
    {
        tokens.AdvancePastLines(TomlLexerMode.Key);
        var first = tokens.Kind == TokenKind.Eof ? tokens.Span with { Start = 0, End = 0 } : tokens.Span;
        var root = new TomlEntry(tree.Add(0, ValueKind.Object, "", first), 1, TomlOrigin.Header);
        for (var table = root; tokens.Kind != TokenKind.Eof;)
        {
            var isHeader = tokens.Kind is TokenKind.OpenBracket or TokenKind.OpenBracketDouble;
            if (isHeader)
            {
                table = ReadHeader(root);
            }
            else
            {
                ReadPair(table);
            }

            tree.Move(root.Node, first with { End = tokens.Span.End });
            tokens.Advance(TomlLexerMode.Key);
            if (tokens.Kind is not (TokenKind.NewLine or TokenKind.Eof))
            {
                throw TomlSyntaxError.Unexpected(tokens.Span, tokens.Kind switch
                {
                    _ when isHeader => "a header must stand alone on its line",
                    TokenKind.Comma => "TOML has no comma after a key's value; put each key on a line of its own",
                    _ => "more follows the value on this line; put each key on a line of its own, and text in double quotes",
                });
            }

            tokens.AdvancePastLines(TomlLexerMode.Key);
        }
    }

    private TomlEntry ReadHeader(TomlEntry root)
    {
        var (start, isArray) = (tokens.Span, tokens.Kind == TokenKind.OpenBracketDouble);
        tokens.Advance(TomlLexerMode.Key);
        ReadKey();
        if (tokens.Kind != (isArray ? TokenKind.CloseBracketDouble : TokenKind.CloseBracket))
        {
            throw TomlSyntaxError.AfterKey(tokens.Span, isArray ? "expected ']]' to close the header" : "expected ']' to close the header");
        }

        return tables.Header(root, path, isArray, start with { End = tokens.Span.End });
    }

    private void ReadPair(TomlEntry table)
    {
        ReadKey();
        if (tokens.Kind != TokenKind.Equal)
        {
            throw TomlSyntaxError.AfterKey(tokens.Span, "expected '=' and a value after the key");
        }

        var owner = tables.Key(table, path);
        tokens.Advance(TomlLexerMode.Value);
        ReadValue(owner);
    }

    /// <summary>Reads a dotted key into <see cref="path"/>, and stops on the token after it.</summary>
    private void ReadKey()
    {
        for (path.Clear(); ; tokens.Advance(TomlLexerMode.Key))
        {
            if (path.Count > Limits.Nesting)
            {
                throw new DiagnosticException(Limits.NestingTooDeep(path[Limits.Nesting - 1].Span));
            }

            path.Add(new TomlKey(tokens.Key(), tokens.Span));
            tokens.Advance(TomlLexerMode.Key);
            if (tokens.Kind != TokenKind.Dot)
            {
                return;
            }
        }
    }

    /// <summary>Reads from the first token of a value to its last. The limit on nesting bounds the recursion.</summary>
    private void ReadValue(TomlEntry parent)
    {
        if (tokens.Kind is TokenKind.OpenBracket or TokenKind.OpenBrace)
        {
            ReadContainer(parent, tokens.Kind == TokenKind.OpenBracket);
        }
        else if (tokens.IsString)
        {
            tree.AddString(parent.Node, tokens.Content(), tokens.Span);
        }
        else
        {
            var (kind, text) = tokens.Scalar();
            tree.Add(parent.Node, kind, text, tokens.Span);
        }
    }

    private void ReadContainer(TomlEntry parent, bool isArray)
    {
        var opener = tokens.Span;
        var container = tables.Open(parent, isArray ? ValueKind.Array : ValueKind.Object, TomlOrigin.Value, opener);
        var (closer, mode) = isArray ? (TokenKind.CloseBracket, TomlLexerMode.Value) : (TokenKind.CloseBrace, TomlLexerMode.Key);
        for (tokens.AdvancePastLines(mode); tokens.Kind != closer;)
        {
            TomlSyntaxError.CheckItem(tokens.Span, tokens.Kind, opener);
            if (isArray)
            {
                ReadValue(container);
            }
            else
            {
                ReadPair(container);
            }

            var item = tokens.Span;
            tokens.AdvancePastLines(mode);
            if (tokens.Kind == TokenKind.Comma)
            {
                tokens.AdvancePastLines(mode);
            }
            else if (tokens.Kind != closer)
            {
                throw TomlSyntaxError.AfterItem(tokens.Span, opener, item);
            }
        }

        tree.Move(container.Node, opener with { End = tokens.Span.End });
    }
}
