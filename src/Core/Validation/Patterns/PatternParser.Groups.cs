using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Validation;

// Groups, their modifiers, and references to them.
internal sealed partial class PatternParser
{
    private PatternNode ReadGroup()
    {
        var start = cursor.Position;
        cursor.Skip();
        if (!cursor.Take('?'))
        {
            return ReadCapture(start, null);
        }

        var behind = cursor.Peek(1) is '=' or '!' && cursor.Take('<');
        if (cursor.Peek() is '=' or '!')
        {
            var negated = cursor.TakeCodePoint() == '!';
            return PatternNode.Look(ReadGroupBody(start, inForce), behind, negated);
        }

        if (cursor.Take('<') || (cursor.AllowsForeign && cursor.Take("P<")))
        {
            return ReadCapture(start, ReadName(start, '>'));
        }

        return !cursor.AllowsForeign ? ReadModifiedGroup(start)
            : cursor.Take('\'') ? ReadCapture(start, ReadName(start, '\''))
            : cursor.Take("P=") ? ReadNamedReference(start, ')')
            : cursor.Take('>') ? PatternNode.Atomic(ReadGroupBody(start, inForce))
            : ReadModifiedGroup(start);
    }

    private PatternNode ReadGroupBody(int start, Modifiers modifiers)
    {
        if (alternativeStarts.Count / 2 > NestingLimit)
        {
            cursor.Fail(start, 1, "is nested deeper than the limit of 100 groups");
            return PatternNode.Sequence();
        }

        var outer = inForce;
        SetModifiers(modifiers);
        var body = ReadAlternatives();
        SetModifiers(outer);
        if (!cursor.Take(')'))
        {
            cursor.Fail(start, 1, "has no closing \")\"");
        }

        return body;
    }

    private PatternNode ReadCapture(int start, string? name)
    {
        if (name is not null && !cursor.AllowsForeign && groups.LastPositionOf(name) is >= 0 and var earlier && !IsInEarlierAlternative(earlier))
        {
            cursor.Fail(start, "repeats the name of another group");
        }

        var number = groups.Add(start, name);
        var body = ReadGroupBody(start, inForce);

        // Only references have any use for what a group captures.
        return allGroups is null ? body : PatternNode.Capture(body, number);
    }

    private bool IsInEarlierAlternative(int position)
    {
        for (var i = 0; i < alternativeStarts.Count; i += 2)
        {
            if (alternativeStarts[i] <= position && position < alternativeStarts[i + 1])
            {
                return true;
            }
        }

        return false;
    }

    private string ReadName(int start, char closing)
    {
        var name = new StringBuilder();
        while (!cursor.AtEnd && cursor.Peek() != closing)
        {
            var codePoint = cursor.Take(@"\u") ? characters.ReadUnicodeEscape() : cursor.TakeCodePoint();
            name.Append(Rune.IsValid(codePoint) ? char.ConvertFromUtf32(codePoint) : "?");
        }

        // Other engines let a name start with a digit, and some let it hold a hyphen or a dot.
        var text = name.ToString();
        if (!cursor.Take(closing) || text.Length == 0 || !PatternGroups.IsName(cursor.AllowsForeign ? "_" + text.Replace('-', '_').Replace('.', '_') : text))
        {
            cursor.Fail(start, $"needs a name of letters, digits and underscores, and then \"{closing}\"");
        }

        return text;
    }

    private PatternNode ReadModifiedGroup(int start)
    {
        var added = ReadModifiers();
        var hasHyphen = cursor.Take('-');
        var removed = hasHyphen ? ReadModifiers() : Modifiers.None;
        var modifiers = (inForce | added) & ~removed;
        var hasAny = (added | removed) != Modifiers.None;
        if ((added & removed & ~Modifiers.Inert) == Modifiers.None && (hasAny || !hasHyphen) && cursor.Take(':'))
        {
            return ReadGroupBody(start, modifiers);
        }

        if (hasAny && cursor.AllowsForeign && cursor.Take(')'))
        {
            // These last until the enclosing group ends.
            SetModifiers(modifiers);
        }
        else
        {
            cursor.TakeCodePoint();
            cursor.Fail(start, "does not start a known kind of group");
        }

        return PatternNode.Sequence();
    }

    private Modifiers ReadModifiers()
    {
        for (var all = Modifiers.None; ; cursor.Skip())
        {
            var next = cursor.Peek() switch
            {
                'i' => Modifiers.IgnoreCase,
                'm' => Modifiers.Multiline,
                's' => Modifiers.DotAll,
                'x' when cursor.AllowsForeign => Modifiers.FreeSpacing,
                'a' or 'n' or 'u' or 'J' or 'U' when cursor.AllowsForeign => Modifiers.Inert,
                _ => Modifiers.None,
            };
            if (next == Modifiers.None || ((all & next) != Modifiers.None && !cursor.AllowsForeign))
            {
                return all;
            }

            all |= next;
        }
    }

    private bool Has(Modifiers modifier) => (inForce & modifier) != Modifiers.None;

    private void SetModifiers(Modifiers modifiers)
    {
        inForce = modifiers;
        characters.IgnoreCase = Has(Modifiers.IgnoreCase);
    }

    private PatternNode? ReadReference()
    {
        var start = cursor.Position;
        if (!cursor.Take('\\'))
        {
            return null;
        }

        if (cursor.Take("k<"))
        {
            return ReadNamedReference(start, '>');
        }

        if (cursor.AllowsForeign && cursor.Take("k'"))
        {
            return ReadNamedReference(start, '\'');
        }

        if (cursor.Peek() is >= '1' and <= '9')
        {
            hasReferences = true;
            var number = cursor.TakeNumber(10);
            if (allGroups is null || number <= allGroups.Count)
            {
                return Reference(number);
            }
        }

        // Without the unicode flag, a number that no group has is an octal escape.
        cursor.MoveTo(start);
        return null;
    }

    private PatternNode ReadNamedReference(int start, char closing)
    {
        hasReferences = true;
        var name = ReadName(start, closing);
        var numbers = allGroups is null ? [] : allGroups.NumbersOf(name);
        if (numbers is null && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index > 0 && index <= allGroups!.Count)
        {
            numbers = [index];
        }

        if (numbers is null)
        {
            cursor.Fail(start, "refers to a group that does not exist");
        }

        // At most one of the groups that share a name is set, and the others match the empty string.
        return PatternNode.Sequence(numbers is null ? [] : numbers.ConvertAll(Reference).ToArray());
    }

    private PatternNode Reference(int group)
    {
        cursor.AddSize(1);
        return PatternNode.Backreference(group, Has(Modifiers.IgnoreCase));
    }
}
