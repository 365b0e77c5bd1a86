using SchemaBuildTasks.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;
using Colon = YamlDotNet.Core.Tokens.Value;

namespace SchemaBuildTasks.Documents;

/// <summary>Scans outside brackets, where indentation starts and ends the lists and objects.</summary>
internal sealed class YamlIndentation(YamlText text, YamlTokenQueue tokens, YamlBrackets brackets)
{
    private readonly Level root = new(-1, isList: false, null);
    private Level? innermost;

    // The dash, or other sign, after which a list or object may start on the same line.
    private Token? opener;
    private int lineStart;

    public int Indent => Current.Column;

    private Level Current => innermost ?? root;

    public void Scan(YamlGap gap)
    {
        var at = gap.End;
        var isDash = text.IsSign(at, '-');
        var before = Current;
        if (gap.StartsLine)
        {
            lineStart = at - gap.Indent;

            // A list may stand in the same column as its key.
            while (Indent > gap.Indent || (Indent == gap.Indent && Current.Parent?.Column == Indent && !isDash))
            {
                Close();
            }
        }

        if (isDash || text.IsSign(at, '?') || (text.IsSign(at, ':') && gap.StartsLine && Current.AwaitsColon && Indent == gap.Indent))
        {
            StartEntry(gap, isDash, before);
            Current.AwaitsColon = text[at] == '?';
            opener = text[at] switch
            {
                '-' => new BlockEntry(At(at), At(at + 1)),
                '?' => new Key(At(at), At(at + 1)),
                _ => new Colon(At(at), At(at + 1)),
            };
            tokens.Add(opener);
        }
        else if (text[at] is '[' or '{')
        {
            StartValue(gap, before);
            brackets.Open(at);
        }
        else if (text[at] is '|' or '>')
        {
            StartValue(gap, before);
            tokens.Add(new YamlTextBlock(text, at, Indent).Scan());
        }
        else
        {
            ScanItem(gap, before);
        }
    }

    public void CloseAll()
    {
        while (innermost is not null)
        {
            Close();
        }
    }

    private void Close()
    {
        innermost = Current.Parent;
        tokens.Add(new BlockEnd(At(tokens.Position), At(tokens.Position)));
    }

    private void ScanItem(YamlGap gap, Level before)
    {
        if (!gap.StartsLine && !tokens.WantsValue)
        {
            throw YamlSyntaxError.AfterValue(text, gap.End, tokens.Last!);
        }

        var item = YamlItem.Scan(text, gap.End, Indent, inBrackets: false);
        var colon = item.FindColon(text, inBrackets: false);
        if (colon >= 0 && item.IsOneLine && MayNest(gap))
        {
            StartEntry(gap, isList: false, before);
            Current.AwaitsColon = false;
            tokens.Add(new Key(At(item.Start), At(item.Start)));
            tokens.Add(item);
            tokens.Add(new Colon(At(colon), At(colon + 1)));
            return;
        }

        StartValue(gap, before);
        if (colon >= 0)
        {
            throw item switch
            {
                { IsOneLine: true } => YamlSyntaxError.ColonInValue(text, colon),
                { Content: Scalar { Style: not ScalarStyle.Plain } quoted } => YamlSyntaxError.QuoteNotClosed(text, (int)quoted.Start.Index),
                _ when MayNest(gap) => YamlSyntaxError.NotAKey(text, item.Start),
                _ => YamlSyntaxError.IndentedTooFar(text, item.LastLine, Current.Entry),
            };
        }

        tokens.Add(item);
    }

    private bool MayNest(YamlGap gap) => gap.StartsLine || ReferenceEquals(tokens.Last, opener);

    /// <summary>Puts a key or list item in the collection of its column, which it may be the first of.</summary>
    private void StartEntry(YamlGap gap, bool isList, Level before)
    {
        var (at, column) = (gap.End, gap.End - lineStart);
        if (!MayNest(gap))
        {
            throw tokens.WantsValue ? YamlSyntaxError.CannotStartValue(text, at) : YamlSyntaxError.AfterValue(text, at, tokens.Last!);
        }

        if (gap.HasTab)
        {
            throw YamlSyntaxError.Tab(text, at);
        }

        if (tokens.WantsValue && (column > Indent || (isList && !Current.IsList)))
        {
            innermost = new Level(column, isList, innermost);
            tokens.Add(isList ? new BlockSequenceStart(At(at), At(at)) : new BlockMappingStart(At(at), At(at)));
        }
        else if (column > Indent)
        {
            throw Misaligned(at, before);
        }
        else if (isList != Current.IsList)
        {
            throw YamlSyntaxError.MixedEntries(text, at, isList, Current.Entry);
        }

        Current.Entry = at;
    }

    private void StartValue(YamlGap gap, Level before)
    {
        var at = gap.End;
        if (!tokens.WantsValue || (gap.StartsLine && gap.Indent <= Indent))
        {
            throw gap switch
            {
                { StartsLine: false } => YamlSyntaxError.AfterValue(text, at, tokens.Last!),
                { HasTab: true } => YamlSyntaxError.Tab(text, at),
                _ when gap.Indent > Indent => Misaligned(at, before),
                _ when Current.IsList || (before.IsList && text[at] == '-') => YamlSyntaxError.NotAListItem(text, at),
                _ => YamlSyntaxError.NotAKey(text, at),
            };
        }
    }

    private DiagnosticException Misaligned(int at, Level before)
    {
        if (before != Current)
        {
            return YamlSyntaxError.BetweenLevels(text, at, before.OutermostWithin(Current).Entry);
        }

        return innermost is null ? YamlSyntaxError.AfterDocument(text, at) : YamlSyntaxError.IndentedTooFar(text, at, Current.Entry);
    }

    /// <summary>An open list or object, whose dashes or keys are in one column.</summary>
    private sealed class Level(int column, bool isList, Level? parent)
    {
        public int Column { get; } = column;

        public bool IsList { get; } = isList;

        public Level? Parent { get; } = parent;

        /// <summary>The offset of its latest key or dash.</summary>
        public int Entry { get; set; }

        /// <summary>Whether that key is written after a question mark, with its colon on a line of its own.</summary>
        public bool AwaitsColon { get; set; }

        public Level OutermostWithin(Level outer) => Parent is null || Parent == outer ? this : Parent.OutermostWithin(outer);
    }
}
