using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Gives YamlDotNet's parser its tokens. The library's own scanner refuses files that people write, such as one with a
/// line of spaces after <c>|</c>; drops the first colon of <c>::1</c> after a bracket; and has no position for some
/// errors. This one reads UTF-8 where it lies, and throws a diagnostic that names the cause.
/// </summary>
internal sealed class YamlScanner : IScanner
{
    private const int MostDirectives = 100;

    private readonly YamlText text;
    private readonly YamlTokenQueue tokens;
    private readonly YamlBrackets brackets;
    private readonly YamlIndentation indentation;
    private readonly List<string> directives = [];
    private int lastDirective;
    private bool inDocument;

    public YamlScanner(YamlText text)
    {
        this.text = text;
        tokens = new YamlTokenQueue(text);
        brackets = new YamlBrackets(text, tokens);
        indentation = new YamlIndentation(text, tokens, brackets);
        tokens.Add(Consumed = new StreamStart(At(0), At(0)));
        YamlSyntaxError.CheckCharacters(text.Source);
    }

    public Mark CurrentPosition => At(tokens.Position);

    public Token? Current { get; private set; }

    /// <summary>The last token that the parser has finished with.</summary>
    public Token Consumed { get; private set; }

    public bool MoveNext()
    {
        ConsumeCurrent();
        return MoveNextWithoutConsuming();
    }

    public bool MoveNextWithoutConsuming()
    {
        // After an anchor in braces the parser looks ahead twice, and must find the same token both times.
        if (Current is not null)
        {
            return Current is not StreamEnd;
        }

        while ((Current = tokens.Take()) is null && tokens.Last is not StreamEnd)
        {
            Scan();
        }

        return Current is not null;
    }

    public void ConsumeCurrent() => (Consumed, Current) = (Current ?? Consumed, null);

    private void Scan()
    {
        var gap = text.Gap(tokens.Position, isBeforeContent: !inDocument || tokens.Last is DocumentStart);
        if (text.EndsDocument(gap.End))
        {
            EndDocument(gap.End);
        }
        else if (brackets.AreOpen)
        {
            brackets.Scan(gap, indentation.Indent);
        }
        else if (inDocument)
        {
            indentation.Scan(gap);
        }
        else if (text[gap.End] == '%' && text.IsLineStart(gap.End))
        {
            ScanDirective(gap.End);
        }
        else
        {
            RequireNoDirectives();
            StartDocument(tokens.Position, tokens.Position);
        }
    }

    private void StartDocument(int start, int end)
    {
        inDocument = true;
        directives.Clear();
        tokens.Add(new DocumentStart(At(start), At(end)));
    }

    private void EndDocument(int at)
    {
        if (brackets.AreOpen)
        {
            throw brackets.NotClosed();
        }

        indentation.CloseAll();
        if (text[at] == '-')
        {
            StartDocument(at, at + 3);
            return;
        }

        RequireNoDirectives();
        if (at == text.Length)
        {
            tokens.Add(new StreamEnd(At(at), At(at)));
            return;
        }

        if (inDocument)
        {
            tokens.Add(new DocumentEnd(At(at), At(at + 3)));
        }

        (inDocument, tokens.Position) = (false, at + 3);
        if (text.Gap(at + 3) is { StartsLine: false } rest && rest.End < text.Length)
        {
            throw YamlSyntaxError.At(text, at, at + 3, "three dots end a document, so nothing can follow them on their line");
        }
    }

    private void ScanDirective(int start)
    {
        var words = new List<string>();
        var end = start;
        for (var at = start; !text.IsLineEnd(at) && text[at] != '#' && words.Count < 4; at = text.SkipSpacesAndTabs(end))
        {
            for (end = at; !text.IsBlank(end);)
            {
                end++;
            }

            words.Add(text[at, end]);
        }

        (lastDirective, tokens.Position) = (start, text.Source.LineEnd(end));
        var name = words is ["%TAG", var handle, _] ? handle : words[0];
        var mistake = words[0] switch
        {
            "%YAML" when !NamesVersionOne(words) => "expected a version of YAML 1, as in %YAML 1.2",
            "%TAG" when !IsHandle(name) => "expected a prefix and what it stands for, as in %TAG !e! tag:example.com,2026:",
            "%YAML" or "%TAG" when directives.Contains(name) => "this directive is repeated; remove it",
            _ when directives.Count == MostDirectives => $"the document has more directives than the limit of {MostDirectives}",
            _ => null,
        };
        directives.Add(mistake is null ? name : throw YamlSyntaxError.At(text, start, end, mistake));
        if (words[0] == "%TAG")
        {
            tokens.Add(new TagDirective(name, words[2], At(start), At(end)));
        }
    }

    private static bool NamesVersionOne(List<string> words) =>
        words is [_, ['1', '.', ..] version] && System.Version.TryParse(version, out _);

    private static bool IsHandle(string name) => name is "!" || (name is ['!', .., '!'] && name[1..^1].All(IsHandleCharacter));

    private static bool IsHandleCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character is '-' or '_';

    private void RequireNoDirectives()
    {
        if (directives.Count > 0)
        {
            const string Message = "a line that starts with % is a directive, which --- must follow; if this is text, put it in quotes";
            throw YamlSyntaxError.At(text, lastDirective, lastDirective + 1, Message);
        }
    }
}
