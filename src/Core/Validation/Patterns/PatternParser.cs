using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Reads the structure of a pattern: alternatives, groups, repeats, anchors and references.</summary>
internal sealed class PatternParser
{
    private const int NestingLimit = 100;

    private readonly PatternCursor _cursor;
    private readonly CharacterParser _characters;
    private readonly PatternGroups _groups = new();

    // A reference may come before its group, so a pattern that has any is read twice. This is null the first time.
    private readonly PatternGroups? _allGroups;

    // For each group that is open, where its first alternative starts and where its current one does.
    private readonly List<int> _alternativeStarts = [];

    private bool _hasReferences;
    private Modifiers _modifiers;

    private PatternParser(string source, PatternSyntax syntax, PatternGroups? allGroups)
    {
        _cursor = new PatternCursor(source, syntax);
        _characters = new CharacterParser(_cursor);
        _allGroups = allGroups;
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
        if (tree is not null && parser._hasReferences)
        {
            parser = new PatternParser(source, syntax, parser._groups);
            tree = parser.ReadPattern();
        }

        problem = parser._cursor.Problem;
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
        if (!_cursor.AtEnd)
        {
            _cursor.Fail(_cursor.Position, 1, "has no opening \"(\"");
        }

        return _cursor.Problem is null ? tree : null;
    }

    private PatternNode ReadAlternatives()
    {
        var options = new List<PatternNode>();
        _alternativeStarts.Add(_cursor.Position);
        _alternativeStarts.Add(_cursor.Position);
        do
        {
            _alternativeStarts[^1] = _cursor.Position;
            _cursor.AddSize(1);
            var parts = new List<PatternNode>();
            for (SkipComments(); !_cursor.AtEnd && _cursor.Peek() is not ('|' or ')'); SkipComments())
            {
                ReadTerm(parts);
            }

            options.Add(PatternNode.Sequence(parts.ToArray()));
        }
        while (_cursor.Take('|'));

        _alternativeStarts.RemoveRange(_alternativeStarts.Count - 2, 2);
        return PatternNode.Choice(options.ToArray());
    }

    private void SkipComments()
    {
        while (_cursor.AllowsForeign)
        {
            var start = _cursor.Position;
            if (_cursor.Take("(?#"))
            {
                if (_cursor.TakeThrough(')') is null)
                {
                    _cursor.Fail(start, "has no closing \")\"");
                }
            }
            else if (Has(Modifiers.FreeSpacing) && _cursor.Take('#'))
            {
                if (_cursor.TakeThrough('\n') is null)
                {
                    _cursor.MoveTo(_cursor.Text.Length);
                }
            }
            else if (Has(Modifiers.FreeSpacing) && _cursor.Peek() is ' ' or (>= '\t' and <= '\r'))
            {
                _cursor.Skip();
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
        if (_cursor.AllowsForeign && _cursor.Take(@"\Q"))
        {
            node = ReadQuotation(parts);
        }
        else if (ReadAnchor() is { } anchor)
        {
            node = anchor;
            canRepeat = _cursor.AllowsForeign;
        }
        else if (_cursor.Peek() == '(')
        {
            var isLook = _cursor.Peek(1) == '?' && _cursor.Peek(_cursor.Peek(2) == '<' ? 3 : 2) is '=' or '!';
            canRepeat = !isLook || _cursor.AllowsForeign || (_cursor.AllowsBrowser && _cursor.Peek(2) != '<');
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
        while (!_cursor.AtEnd && !_cursor.Take(@"\E"))
        {
            parts.Add(last);
            last = Character(_characters.Literal(_cursor.TakeCodePoint()));
        }

        return last;
    }

    private PatternNode? ReadAnchor()
    {
        if (_cursor.Peek() is '^' or '$')
        {
            var isStart = _cursor.TakeCodePoint() == '^';
            _cursor.AddSize(1);
            return Has(Modifiers.Multiline) ? Beside(CodePointSet.NotLineEnd, behind: isStart, negated: true)
                : isStart ? PatternNode.Start()
                : PatternNode.End();
        }

        var anchor = _cursor.Peek() != '\\' ? null : _cursor.Peek(1) switch
        {
            'b' => WordBoundary(negated: false),
            'B' => WordBoundary(negated: true),
            _ when !_cursor.AllowsForeign => null,
            'A' or 'G' => PatternNode.Start(),
            'z' => PatternNode.End(),
            'Z' => PatternNode.Look(PatternNode.Sequence(PatternNode.Repeat(Character(_characters.Literal('\n')), 0, 1), PatternNode.End()), behind: false, negated: false),
            _ => null,
        };
        if (anchor is not null)
        {
            _cursor.Skip(2);
            _cursor.AddSize((int)anchor.UnrolledSize);
        }

        return anchor;
    }

    private PatternNode WordBoundary(bool negated)
    {
        var word = _characters.Word;
        return PatternNode.Choice(
            PatternNode.Sequence(Beside(word, behind: true, negated: false), Beside(word, behind: false, negated: !negated)),
            PatternNode.Sequence(Beside(word, behind: true, negated: true), Beside(word, behind: false, negated)));
    }

    private PatternNode ReadCharacter()
    {
        var start = _cursor.Position;
        if (ReadCounts(out _, out _))
        {
            _cursor.Fail(start, "has nothing to repeat; to match it as text, put a backslash before it");
        }
        else if (!_cursor.AllowsBrowser && _cursor.Peek() is '{' or '}' or ']')
        {
            _cursor.Fail(start, 1, "needs a backslash before it");
        }
        else if (_cursor.AllowsForeign && _cursor.Take(@"\R"))
        {
            var lineEnd = Character(CodePointSet.FromPairs("\n\r\u0085\u0085\u2028\u2029"));
            return PatternNode.Choice(PatternNode.Sequence(Character(_characters.Literal('\r')), Character(_characters.Literal('\n'))), lineEnd);
        }

        return Character(!_cursor.Take('.') ? _characters.Read() : Has(Modifiers.DotAll) ? CodePointSet.All : CodePointSet.NotLineEnd);
    }

    private PatternNode Character(CodePointSet set)
    {
        _cursor.AddSize(Math.Max(1, set.Edges.Length / 2));
        return PatternNode.Character(set);
    }

    private PatternNode ReadRepeat(PatternNode body)
    {
        var start = _cursor.Position;
        if (!ReadCounts(out var min, out var max))
        {
            return body;
        }

        if (min > max)
        {
            _cursor.Fail(start, "has a minimum above its maximum");
        }

        var repeat = PatternNode.Repeat(body, min, max, lazy: _cursor.Take('?'));
        return !repeat.IsLazy && _cursor.AllowsForeign && _cursor.Take('+') ? PatternNode.Atomic(repeat) : repeat;
    }

    private bool ReadCounts(out int min, out int max)
    {
        min = _cursor.Peek() == '+' ? 1 : 0;
        max = _cursor.Peek() == '?' ? 1 : PatternNode.Unbounded;
        var start = _cursor.Position;
        if (!_cursor.Take('{'))
        {
            return _cursor.Take('*') || _cursor.Take('+') || _cursor.Take('?');
        }

        var low = _cursor.TakeNumber(10);
        var high = _cursor.Take(',') ? _cursor.TakeNumber(10) : low;
        if ((low >= 0 || (high >= 0 && _cursor.AllowsForeign)) && _cursor.Take('}'))
        {
            min = Math.Max(low, 0);
            max = high < 0 ? PatternNode.Unbounded : high;
            return true;
        }

        _cursor.MoveTo(start);
        return false;
    }

    private PatternNode ReadGroup()
    {
        var start = _cursor.Position;
        _cursor.Skip();
        if (!_cursor.Take('?'))
        {
            return ReadCapture(start, null);
        }

        var behind = _cursor.Peek(1) is '=' or '!' && _cursor.Take('<');
        if (_cursor.Peek() is '=' or '!')
        {
            var negated = _cursor.TakeCodePoint() == '!';
            return PatternNode.Look(ReadGroupBody(start, _modifiers), behind, negated);
        }

        if (_cursor.Take('<') || (_cursor.AllowsForeign && _cursor.Take("P<")))
        {
            return ReadCapture(start, ReadName(start, '>'));
        }

        return !_cursor.AllowsForeign ? ReadModifiedGroup(start)
            : _cursor.Take('\'') ? ReadCapture(start, ReadName(start, '\''))
            : _cursor.Take("P=") ? ReadNamedReference(start, ')')
            : _cursor.Take('>') ? PatternNode.Atomic(ReadGroupBody(start, _modifiers))
            : ReadModifiedGroup(start);
    }

    private PatternNode ReadGroupBody(int start, Modifiers modifiers)
    {
        if (_alternativeStarts.Count / 2 > NestingLimit)
        {
            _cursor.Fail(start, 1, "is nested deeper than the limit of 100 groups");
            return PatternNode.Sequence();
        }

        var outer = _modifiers;
        SetModifiers(modifiers);
        var body = ReadAlternatives();
        SetModifiers(outer);
        if (!_cursor.Take(')'))
        {
            _cursor.Fail(start, 1, "has no closing \")\"");
        }

        return body;
    }

    private PatternNode ReadCapture(int start, string? name)
    {
        if (name is not null && !_cursor.AllowsForeign && _groups.LastPositionOf(name) is >= 0 and var earlier && !IsInEarlierAlternative(earlier))
        {
            _cursor.Fail(start, "repeats the name of another group");
        }

        var number = _groups.Add(start, name);
        var body = ReadGroupBody(start, _modifiers);

        // Only references have any use for what a group captures.
        return _allGroups is null ? body : PatternNode.Capture(body, number);
    }

    private bool IsInEarlierAlternative(int position)
    {
        for (var i = 0; i < _alternativeStarts.Count; i += 2)
        {
            if (_alternativeStarts[i] <= position && position < _alternativeStarts[i + 1])
            {
                return true;
            }
        }

        return false;
    }

    private string ReadName(int start, char closing)
    {
        var name = new StringBuilder();
        while (!_cursor.AtEnd && _cursor.Peek() != closing)
        {
            var codePoint = _cursor.Take(@"\u") ? _characters.ReadUnicodeEscape() : _cursor.TakeCodePoint();
            name.Append(Rune.IsValid(codePoint) ? char.ConvertFromUtf32(codePoint) : "?");
        }

        // Other engines let a name start with a digit, and some let it hold a hyphen or a dot.
        var text = name.ToString();
        if (!_cursor.Take(closing) || text.Length == 0 || !PatternGroups.IsName(_cursor.AllowsForeign ? "_" + text.Replace('-', '_').Replace('.', '_') : text))
        {
            _cursor.Fail(start, $"needs a name of letters, digits and underscores, and then \"{closing}\"");
        }

        return text;
    }

    private PatternNode ReadModifiedGroup(int start)
    {
        var added = ReadModifiers();
        var hasHyphen = _cursor.Take('-');
        var removed = hasHyphen ? ReadModifiers() : Modifiers.None;
        var modifiers = (_modifiers | added) & ~removed;
        var hasAny = (added | removed) != Modifiers.None;
        if ((added & removed & ~Modifiers.Inert) == Modifiers.None && (hasAny || !hasHyphen) && _cursor.Take(':'))
        {
            return ReadGroupBody(start, modifiers);
        }

        if (hasAny && _cursor.AllowsForeign && _cursor.Take(')'))
        {
            // These last until the enclosing group ends.
            SetModifiers(modifiers);
        }
        else
        {
            _cursor.TakeCodePoint();
            _cursor.Fail(start, "does not start a known kind of group");
        }

        return PatternNode.Sequence();
    }

    private Modifiers ReadModifiers()
    {
        for (var all = Modifiers.None; ; _cursor.Skip())
        {
            var next = _cursor.Peek() switch
            {
                'i' => Modifiers.IgnoreCase,
                'm' => Modifiers.Multiline,
                's' => Modifiers.DotAll,
                'x' when _cursor.AllowsForeign => Modifiers.FreeSpacing,
                'a' or 'n' or 'u' or 'J' or 'U' when _cursor.AllowsForeign => Modifiers.Inert,
                _ => Modifiers.None,
            };
            if (next == Modifiers.None || ((all & next) != Modifiers.None && !_cursor.AllowsForeign))
            {
                return all;
            }

            all |= next;
        }
    }

    private bool Has(Modifiers modifier) => (_modifiers & modifier) != Modifiers.None;

    private void SetModifiers(Modifiers modifiers)
    {
        _modifiers = modifiers;
        _characters.IgnoreCase = Has(Modifiers.IgnoreCase);
    }

    private PatternNode? ReadReference()
    {
        var start = _cursor.Position;
        if (!_cursor.Take('\\'))
        {
            return null;
        }

        if (_cursor.Take("k<"))
        {
            return ReadNamedReference(start, '>');
        }

        if (_cursor.AllowsForeign && _cursor.Take("k'"))
        {
            return ReadNamedReference(start, '\'');
        }

        if (_cursor.Peek() is >= '1' and <= '9')
        {
            _hasReferences = true;
            var number = _cursor.TakeNumber(10);
            if (_allGroups is null || number <= _allGroups.Count)
            {
                return Reference(number);
            }
        }

        // Without the unicode flag, a number that no group has is an octal escape.
        _cursor.MoveTo(start);
        return null;
    }

    private PatternNode ReadNamedReference(int start, char closing)
    {
        _hasReferences = true;
        var name = ReadName(start, closing);
        var numbers = _allGroups is null ? [] : _allGroups.NumbersOf(name);
        if (numbers is null && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index > 0 && index <= _allGroups!.Count)
        {
            numbers = [index];
        }

        if (numbers is null)
        {
            _cursor.Fail(start, "refers to a group that does not exist");
        }

        // At most one of the groups that share a name is set, and the others match the empty string.
        return PatternNode.Sequence(numbers is null ? [] : numbers.ConvertAll(Reference).ToArray());
    }

    private PatternNode Reference(int group)
    {
        _cursor.AddSize(1);
        return PatternNode.Backreference(group, Has(Modifiers.IgnoreCase));
    }
}
