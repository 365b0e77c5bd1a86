using SchemaBuildTasks.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;
using Colon = YamlDotNet.Core.Tokens.Value;

namespace SchemaBuildTasks.Documents;

/// <summary>Scans inside <c>[ ]</c> and <c>{ }</c>, where commas part the items.</summary>
internal sealed class YamlBrackets(YamlText text, YamlTokenQueue tokens)
{
    private Level? innermost;

    private enum Place
    {
        BeforeItem,
        InKey,
        InValue,
    }

    public bool AreOpen => innermost is not null;

    public void Open(int at)
    {
        innermost = new Level(at, innermost);
        tokens.Add(text[at] == '[' ? new FlowSequenceStart(At(at), At(at)) : new FlowMappingStart(At(at), At(at)));
        tokens.Position = at + 1;
    }

    public DiagnosticException NotClosed() => YamlSyntaxError.BracketNotClosed(text, innermost!.Start);

    /// <summary><paramref name="indent"/> is the column of the key or dash that the outermost bracket belongs to.</summary>
    public void Scan(YamlGap gap, int indent)
    {
        var (at, level) = (gap.End, innermost!);
        if (tokens.Last is Key && (text[at] is ']' or '}' or ',' || text.IsSign(at, ':', inBrackets: true)))
        {
            // The parser would skip the token after a question mark that has no key.
            tokens.Add(new Scalar("", ScalarStyle.Plain, At(tokens.Position), At(tokens.Position)));
        }

        if (text[at] is ']' or '}')
        {
            Close(at, level);
        }
        else if (text[at] == ',')
        {
            if (level.Place == Place.BeforeItem)
            {
                throw YamlSyntaxError.At(text, at, at + 1, "there is one comma too many");
            }

            tokens.Add(new FlowEntry(At(at), At(at + 1)));
            level.Place = Place.BeforeItem;
        }
        else if (level.Place == Place.InKey && (text.IsSign(at, ':', inBrackets: true) || (text[at] == ':' && !tokens.WantsValue)))
        {
            tokens.Add(new Colon(At(at), At(at + 1)));
            level.Place = Place.InValue;
        }
        else if (gap.StartsLine && gap.Indent <= indent && !gap.HasTab && !(tokens.WantsValue && text[at] is '"' or '\'' or '[' or '{'))
        {
            // YAML wants every line in brackets indented. The parsers that applications use ask that only of unquoted text.
            throw NotClosed();
        }
        else if (!tokens.WantsValue)
        {
            throw YamlSyntaxError.AfterItem(text, at, tokens.Last!);
        }
        else
        {
            ScanItem(at, level, indent);
        }
    }

    private void Close(int at, Level level)
    {
        var (opener, closer) = text[level.Start] == '[' ? ('[', ']') : ('{', '}');
        if (text[at] != closer)
        {
            throw YamlSyntaxError.At(text, at, at + 1, $"expected '{closer}' to close the '{opener}' on line {text.Source.LineOf(level.Start)}");
        }

        innermost = level.Parent;
        tokens.Add(closer == ']' ? new FlowSequenceEnd(At(at), At(at + 1)) : new FlowMappingEnd(At(at), At(at + 1)));
    }

    private void ScanItem(int at, Level level, int indent)
    {
        var isFirst = level.Place == Place.BeforeItem;
        if (isFirst && text.IsSign(at, '?'))
        {
            tokens.Add(new Key(At(at), At(at + 1)));
            level.Place = Place.InKey;
            return;
        }

        YamlItem? item = text[at] is '[' or '{' ? null : YamlItem.Scan(text, at, indent, inBrackets: true);
        var colon = item?.FindColon(text, inBrackets: true) ?? -1;
        if (isFirst)
        {
            // In a list, "key: value" on one line is an object of its own.
            level.Place = text[level.Start] == '{' || (colon >= 0 && item!.Value.IsOneLine) ? Place.InKey : Place.InValue;
            if (level.Place == Place.InKey)
            {
                tokens.Add(new Key(At(at), At(at)));
            }
        }

        if (item is not { } scanned)
        {
            Open(at);
        }
        else if (colon >= 0 && level.Place == Place.InValue)
        {
            throw UnexpectedColon(scanned, colon, level);
        }
        else
        {
            tokens.Add(scanned);
        }
    }

    private DiagnosticException UnexpectedColon(in YamlItem value, int colon, Level level)
    {
        if (value.IsOneLine)
        {
            const string Message = "this colon is inside a value; add the comma that is missing before the key, or put the value in quotes";
            return YamlSyntaxError.At(text, colon, colon + 1, Message);
        }

        if (value.Content is Scalar { Style: not ScalarStyle.Plain } quoted)
        {
            return YamlSyntaxError.QuoteNotClosed(text, (int)quoted.Start.Index);
        }

        var bracket = $"the '{text[level.Start]}' on line {text.Source.LineOf(level.Start)}";
        return YamlSyntaxError.At(text, value.LastLine, colon, $"a comma is missing before this, or {bracket} is not closed");
    }

    private sealed class Level(int start, Level? parent)
    {
        public int Start { get; } = start;

        public Level? Parent { get; } = parent;

        public Place Place { get; set; }
    }
}
