namespace SchemaBuildTasks.Mon;

/// <summary>The grammar of the imports at the start of a file.</summary>
internal sealed class ImportParser(TokenReader tokens, NameParser names)
{
    public List<ImportNode> ParseImports()
    {
        var imports = new List<ImportNode>();
        while (tokens.AtWord("import") && !tokens.AtKey)
        {
            tokens.BackOnTrack();
            if (ParseImport() is { } import)
            {
                imports.Add(import);
            }

            SkipRestOfImport();
        }

        return imports;
    }

    private ImportNode? ParseImport()
    {
        var start = tokens.Current.Start;
        tokens.Advance();
        var kind = tokens.Accept(TokenKind.Star) ? MonNodeKind.NamespaceImport : MonNodeKind.NamedImport;
        List<MonNode> imported;
        if (kind == MonNodeKind.NamespaceImport)
        {
            if (!ExpectWord("as") || names.ParseName("a name for the namespace") is not { } name)
            {
                return null;
            }

            imported = [name];
        }
        else if (tokens.Kind == TokenKind.OpenBrace)
        {
            imported = tokens.ReadList(ParseImportedName);
        }
        else
        {
            tokens.FailExpecting("{ names } or * as name");
            return null;
        }

        if (!ExpectWord("from"))
        {
            return null;
        }

        if (tokens.Kind != TokenKind.String)
        {
            tokens.FailExpecting("a path in double quotes");
            return null;
        }

        if (tokens.Current.Flaw is { } flaw)
        {
            tokens.Fail(tokens.SpanOf(flaw), flaw.Message);
            return null;
        }

        var path = new Key(tokens.Current.Text, tokens.Span);
        tokens.Advance();
        return new ImportNode(kind, imported, path, tokens.SpanFrom(start));
    }

    private void SkipRestOfImport()
    {
        while (tokens.Kind != TokenKind.End && !tokens.AtWord("import") && tokens.Kind != TokenKind.OpenBrace)
        {
            tokens.FailExpecting("the next import or the file's '{'");
            tokens.Advance();
        }
    }

    private MonNode? ParseImportedName()
    {
        var start = tokens.Current.Start;
        var mark = tokens.Accept(TokenKind.Ampersand) ? "&" : "";
        var name = names.ParseName("a name to import");
        if (tokens.AtWord("as") && tokens.Next.Kind == TokenKind.Word)
        {
            tokens.Fail("an imported name cannot be renamed; import the file with * as name instead");
            return null;
        }

        return name is null ? null : new LeafNode(MonNodeKind.Name, mark + name.Text, tokens.SpanFrom(start));
    }

    private bool ExpectWord(string word)
    {
        if (!tokens.AtWord(word))
        {
            tokens.FailExpecting($"'{word}'");
            return false;
        }

        tokens.Advance();
        return true;
    }
}
