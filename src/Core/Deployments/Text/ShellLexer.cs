using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

internal enum ShellDialect
{
    /// <summary>A script, or the text after <c>sh -c</c>.</summary>
    Posix,

    /// <summary>The arguments of an instruction such as ENV, which have quotes and variables but no operators.</summary>
    Dockerfile,

    /// <summary>A <c>command</c> that is one string, whose variables are already filled in.</summary>
    Compose,
}

/// <summary>Splits text into words by the shell's rules for quotes, and fills in variables. It runs nothing.</summary>
internal sealed class ShellLexer(string text, Func<int, int, SourceSpan> locate, ShellDialect dialect, Lookup lookup, char escape = '\\')
{
    private readonly StringBuilder word = new();
    private int at;

    public bool HasOpenQuote { get; private set; }

    private bool IsAtOperator => dialect != ShellDialect.Dockerfile && text[at] is ';' or '&' or '|' or '<' or '>'
        || dialect == ShellDialect.Posix && text[at] is '\n' or '(' or ')';

    /// <summary>Each command's words. A command is read only when it is asked for, so it sees what earlier ones assigned.</summary>
    public IEnumerable<List<Word>> Commands()
    {
        for (; at < text.Length; at++)
        {
            var isRedirection = at > 0 && (text[at - 1] is '<' or '>' || (at > 1 && text.AsSpan(at - 2) is ['>', '&', ..]));
            if (Words() is [_, ..] words && !isRedirection)
            {
                yield return words;
            }
        }
    }

    /// <summary>The words up to the end or the next operator.</summary>
    public List<Word> Words()
    {
        var words = new List<Word>();
        while (at < text.Length && !IsAtOperator)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
            }
            else if (text[at] == escape && text.AsSpan(at + 1) is ['\n', ..])
            {
                at += 2;
            }
            else if (text[at] == '#' && dialect != ShellDialect.Dockerfile)
            {
                at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
            }
            else
            {
                words.Add(ReadWord(endsAtSpace: true));
            }
        }

        // The 2 of 2>&1 is no argument.
        if (at < text.Length && text[at] == '>' && words is [.., { Text: "1" or "2" }] && char.IsAsciiDigit(text[at - 1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        return words;
    }

    /// <summary>All the text as one word, as in <c>ENV NAME some value</c>.</summary>
    public Word Whole() => ReadWord(endsAtSpace: false);

    private Word ReadWord(bool endsAtSpace)
    {
        var start = at;
        word.Clear();
        while (at < text.Length && !(endsAtSpace && (char.IsWhiteSpace(text[at]) || IsAtOperator)))
        {
            if (text[at] is '"' or '\'')
            {
                ReadQuoted(text[at++]);
            }
            else
            {
                ReadPart(isQuoted: false);
            }
        }

        return new Word(word.ToString(), locate(start, at));
    }

    private void ReadQuoted(char quote)
    {
        while (at < text.Length && text[at] != quote)
        {
            if (quote == '"')
            {
                ReadPart(isQuoted: true);
            }
            else
            {
                word.Append(text[at++]);
            }
        }

        HasOpenQuote |= at == text.Length;
        at = Math.Min(at + 1, text.Length);
    }

    private void ReadPart(bool isQuoted)
    {
        var next = at + 1 < text.Length ? text[at + 1] : ' ';
        var escapesAnything = !isQuoted || dialect == ShellDialect.Compose;
        if (text[at] == escape && at + 1 < text.Length && (escapesAnything || next is '"' or '$' or '\n' || next == escape))
        {
            word.Append(next, next == '\n' ? 0 : 1);
            at += 2;
        }
        else if (dialect == ShellDialect.Posix && (text[at] == '`' || (text[at] == '$' && next == '(')))
        {
            word.Append(Unknown.Text);
            at = text.IndexOf(text[at] == '`' ? '`' : ')', at + 1) is >= 0 and var end ? end + 1 : text.Length;
        }
        else if (dialect == ShellDialect.Posix && text[at] == '$' && next is '@' or '*' or '$' or '?' or '#' or (>= '0' and <= '9'))
        {
            word.Append(Unknown.Text);
            at += 2;
        }
        else if (dialect != ShellDialect.Compose && text[at] == '$')
        {
            var value = Substitution.Read(text, ref at, lookup) ?? Unknown.Text;
            var becomesSeveralWords = dialect == ShellDialect.Posix && !isQuoted && value.Contains(' ');
            Unknown.Append(word, becomesSeveralWords ? Unknown.Text : value);
        }
        else
        {
            word.Append(text[at++]);
        }
    }
}
