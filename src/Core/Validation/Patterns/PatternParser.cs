namespace SchemaBuildTasks.Validation;

/// <summary>Reads the structure of a pattern: alternatives, groups, repeats, anchors and references.</summary>
internal sealed partial class PatternParser
{
    private const int NestingLimit = 100;

    private readonly PatternCursor cursor;
    private readonly CharacterParser characters;
    private readonly PatternGroups groups = new();

    // A reference may come before its group, so a pattern that has any is read twice. This is null the first time.
    private readonly PatternGroups? allGroups;

    // For each group that is open, where its first alternative starts and where its current one does.
    private readonly List<int> alternativeStarts = [];

    private bool hasReferences;
    private Modifiers inForce;

    private PatternParser(string source, PatternSyntax syntax, PatternGroups? allGroups)
    {
        cursor = new PatternCursor(source, syntax);
        characters = new CharacterParser(cursor);
        this.allGroups = allGroups;
    }

    [Flags]
    private enum Modifiers
    {
        None = 0,
        IgnoreCase = 1,
        Multiline = 2,
        DotAll = 4,
        FreeSpacing = 8,

        /// <summary>Another engine's flag that does not change whether there is a match.</summary>
        Inert = 16,
    }

    /// <summary>Looser syntax counts only in a pattern that ECMA-262 cannot read under the unicode flag.</summary>
    public static PatternNode? Parse(string source, out string? problem) =>
        Parse(source, PatternSyntax.Unicode, out problem) ?? Parse(source, PatternSyntax.Foreign, out problem) ?? ParseAsBrowser(source, ref problem);

    public static PatternNode? Parse(string source, PatternSyntax syntax, out string? problem)
    {
        var parser = new PatternParser(source, syntax, null);
        var tree = parser.ReadPattern();
        if (tree is not null && parser.hasReferences)
        {
            parser = new PatternParser(source, syntax, parser.groups);
            tree = parser.ReadPattern();
        }

        problem = parser.cursor.Problem;
        return tree;
    }

    // A few patterns, such as "{,2}", are text to JavaScript and a mistake to other engines.
    private static PatternNode? ParseAsBrowser(string source, ref string? problem)
    {
        var tree = Parse(source, PatternSyntax.Browser, out _);
        problem = tree is null ? problem : null;
        return tree;
    }

    private static PatternNode Beside(CodePointSet set, bool behind, bool negated) => PatternNode.Look(PatternNode.Character(set), behind, negated);

    private PatternNode? ReadPattern()
    {
        var tree = ReadAlternatives();
        if (!cursor.AtEnd)
        {
            cursor.Fail(cursor.Position, 1, "has no opening \"(\"");
        }

        return cursor.Problem is null ? tree : null;
    }

    private PatternNode ReadAlternatives()
    {
        var options = new List<PatternNode>();
        alternativeStarts.Add(cursor.Position);
        alternativeStarts.Add(cursor.Position);
        do
        {
            alternativeStarts[^1] = cursor.Position;
            cursor.AddSize(1);
            var parts = new List<PatternNode>();
            for (SkipComments(); !cursor.AtEnd && cursor.Peek() is not ('|' or ')'); SkipComments())
            {
                ReadTerm(parts);
            }

            options.Add(PatternNode.Sequence(parts.ToArray()));
        }
        while (cursor.Take('|'));

        alternativeStarts.RemoveRange(alternativeStarts.Count - 2, 2);
        return PatternNode.Choice(options.ToArray());
    }

    private void SkipComments()
    {
        while (cursor.AllowsForeign)
        {
            var start = cursor.Position;
            if (cursor.Take("(?#"))
            {
                if (cursor.TakeThrough(')') is null)
                {
                    cursor.Fail(start, "has no closing \")\"");
                }
            }
            else if (Has(Modifiers.FreeSpacing) && cursor.Take('#'))
            {
                if (cursor.TakeThrough('\n') is null)
                {
                    cursor.MoveTo(cursor.Text.Length);
                }
            }
            else if (Has(Modifiers.FreeSpacing) && cursor.Peek() is ' ' or (>= '\t' and <= '\r'))
            {
                cursor.Skip();
            }
            else
            {
                return;
            }
        }
    }

    private void ReadTerm(List<PatternNode> parts)
    {
        PatternNode node;
        var canRepeat = true;
        if (cursor.AllowsForeign && cursor.Take(@"\Q"))
        {
            node = ReadQuotation(parts);
        }
        else if (ReadAnchor() is { } anchor)
        {
            node = anchor;
            canRepeat = cursor.AllowsForeign;
        }
        else if (cursor.Peek() == '(')
        {
            var isLook = cursor.Peek(1) == '?' && cursor.Peek(cursor.Peek(2) == '<' ? 3 : 2) is '=' or '!';
            canRepeat = !isLook || cursor.AllowsForeign || (cursor.AllowsBrowser && cursor.Peek(2) != '<');
            node = ReadGroup();
        }
        else
        {
            node = ReadReference() ?? ReadCharacter();
        }

        SkipComments();
        parts.Add(canRepeat ? ReadRepeat(node) : node);
    }

    /// <summary>Adds the literal text before <c>\E</c> to the parts, but returns its last character, which a repeat may follow.</summary>
    private PatternNode ReadQuotation(List<PatternNode> parts)
    {
        var last = PatternNode.Sequence();
        while (!cursor.AtEnd && !cursor.Take(@"\E"))
        {
            parts.Add(last);
            last = Character(characters.Literal(cursor.TakeCodePoint()));
        }

        return last;
    }

    private PatternNode? ReadAnchor()
    {
        if (cursor.Peek() is '^' or '$')
        {
            var isStart = cursor.TakeCodePoint() == '^';
            cursor.AddSize(1);
            if (Has(Modifiers.Multiline))
            {
                return Beside(CodePointSet.NotLineEnd, behind: isStart, negated: true);
            }

            return isStart ? PatternNode.Start() : PatternNode.End();
        }

        var anchor = cursor.Peek() != '\\' ? null : cursor.Peek(1) switch
        {
            'b' => WordBoundary(negated: false),
            'B' => WordBoundary(negated: true),
            _ when !cursor.AllowsForeign => null,
            'A' or 'G' => PatternNode.Start(),
            'z' => PatternNode.End(),
            'Z' => EndOrBeforeFinalLineFeed(),
            _ => null,
        };
        if (anchor is not null)
        {
            cursor.Skip(2);
            cursor.AddSize((int)anchor.UnrolledSize);
        }

        return anchor;
    }

    private PatternNode EndOrBeforeFinalLineFeed()
    {
        var optionalLineFeed = PatternNode.Repeat(Character(characters.Literal('\n')), 0, 1);
        return PatternNode.Look(PatternNode.Sequence(optionalLineFeed, PatternNode.End()), behind: false, negated: false);
    }

    private PatternNode WordBoundary(bool negated)
    {
        var word = characters.Word;
        return PatternNode.Choice(
            PatternNode.Sequence(Beside(word, behind: true, negated: false), Beside(word, behind: false, negated: !negated)),
            PatternNode.Sequence(Beside(word, behind: true, negated: true), Beside(word, behind: false, negated)));
    }

    private PatternNode ReadCharacter()
    {
        var start = cursor.Position;
        if (ReadCounts(out _, out _))
        {
            cursor.Fail(start, "has nothing to repeat; to match it as text, put a backslash before it");
        }
        else if (!cursor.AllowsBrowser && cursor.Peek() is '{' or '}' or ']')
        {
            cursor.Fail(start, 1, "needs a backslash before it");
        }
        else if (cursor.AllowsForeign && cursor.Take(@"\R"))
        {
            var lineEnd = Character(CodePointSet.FromPairs("\n\r\u0085\u0085\u2028\u2029"));
            return PatternNode.Choice(PatternNode.Sequence(Character(characters.Literal('\r')), Character(characters.Literal('\n'))), lineEnd);
        }

        return Character(!cursor.Take('.') ? characters.Read() : Has(Modifiers.DotAll) ? CodePointSet.All : CodePointSet.NotLineEnd);
    }

    private PatternNode Character(CodePointSet set)
    {
        cursor.AddSize(Math.Max(1, set.Edges.Length / 2));
        return PatternNode.Character(set);
    }

    private PatternNode ReadRepeat(PatternNode body)
    {
        var start = cursor.Position;
        if (!ReadCounts(out var min, out var max))
        {
            return body;
        }

        if (min > max)
        {
            cursor.Fail(start, "has a minimum above its maximum");
        }

        var repeat = PatternNode.Repeat(body, min, max, lazy: cursor.Take('?'));
        return !repeat.IsLazy && cursor.AllowsForeign && cursor.Take('+') ? PatternNode.Atomic(repeat) : repeat;
    }

    private bool ReadCounts(out int min, out int max)
    {
        min = cursor.Peek() == '+' ? 1 : 0;
        max = cursor.Peek() == '?' ? 1 : PatternNode.Unbounded;
        var start = cursor.Position;
        if (!cursor.Take('{'))
        {
            return cursor.Take('*') || cursor.Take('+') || cursor.Take('?');
        }

        var low = cursor.TakeNumber(10);
        var high = cursor.Take(',') ? cursor.TakeNumber(10) : low;
        if ((low >= 0 || (high >= 0 && cursor.AllowsForeign)) && cursor.Take('}'))
        {
            min = Math.Max(low, 0);
            max = high < 0 ? PatternNode.Unbounded : high;
            return true;
        }

        cursor.MoveTo(start);
        return false;
    }
}
