using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Tokens = YamlDotNet.Core.Tokens;

namespace SchemaBuildTasks.Documents;

/// <summary>The events of YamlDotNet's parser, each with the exact span of its text. A syntax error is thrown as a diagnostic.</summary>
internal sealed class YamlEvents
{
    private readonly YamlText text;
    private readonly YamlScanner scanner;
    private readonly Parser parser;

    public YamlEvents(SourceText source)
    {
        text = new YamlText(source);
        scanner = new YamlScanner(text);
        parser = new Parser(scanner);
    }

    public ParsingEvent Current => parser.Current!;

    /// <summary>A scalar or alias without its anchor and tag; otherwise the place where a collection starts or ends, or a value is left out.</summary>
    public SourceSpan Span { get; private set; }

    public void Advance()
    {
        var before = scanner.Consumed;
        try
        {
            parser.MoveNext();
        }
        catch (YamlException failure)
        {
            // The scanner has checked the layout, which leaves the parser little to refuse.
            var (from, to) = ((int)failure.Start.Index, (int)failure.End.Index);
            throw YamlSyntaxError.At(text, from, to, text[from] == '!' && to > from
                ? "no %TAG directive declares the prefix of this tag; if this is text that starts with '!', put it in quotes"
                : "this cannot follow what comes before it; if it is text, put it in quotes");
        }
        catch (ArgumentException) when (scanner.Current is Tokens.Tag tag)
        {
            const string Message = "this tag is not a valid name; if this is text that starts with '!', put it in quotes";
            throw YamlSyntaxError.At(text, (int)tag.Start.Index, (int)tag.End.Index, Message);
        }

        var token = scanner.Consumed;
        var (start, end) = Current switch
        {
            Scalar or AnchorAlias when token is Tokens.Scalar or Tokens.AnchorAlias && !ReferenceEquals(token, before) => (token.Start, token.End),
            MappingStart when token is Tokens.Key && !ReferenceEquals(token, before) && scanner.Current is null => (token.Start, token.Start),
            MappingStart or SequenceStart => (Current.End, Current.End),
            _ => (token.End, token.End),
        };

        Span = text.Source.Span((int)start.Index, (int)end.Index);
    }
}
