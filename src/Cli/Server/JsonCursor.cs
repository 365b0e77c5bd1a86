using System.Globalization;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Finds the key or value at an offset of JSON that is being typed. Commas, quotes and brackets may be missing.</summary>
internal sealed class JsonCursor
{
    private const string Marks = "{}[]:,";

    private readonly string text;
    private readonly int offset;
    private readonly List<Container> open = [];
    private KeyCursor? found;

    private JsonCursor(string text, int offset) => (this.text, this.offset) = (text, offset);

    /// <summary>Null in a comment, and outside the root.</summary>
    public static KeyCursor? At(string text, int offset) => new JsonCursor(text, offset).Scan();

    private KeyCursor? Scan()
    {
        var isPast = false;
        for (int start = SkipSpace(0), end; start < text.Length; start = SkipSpace(end))
        {
            end = EndOfToken(start);
            var isWord = text[start] != '/' && !Marks.Contains(text[start]);
            if (!isPast && text[start] == '/' && start < offset && offset <= end)
            {
                return null;
            }

            var isAtCursor = !isPast && isWord && start <= offset && offset <= end;
            if (isAtCursor || (!isPast && start >= offset))
            {
                found = isAtCursor ? Here(start, end) : Here(offset, offset);
                isPast = true;
            }

            Take(start, end, isAtCursor);
        }

        return isPast ? found : Here(offset, offset);
    }

    private KeyCursor? Here(int start, int end)
    {
        if (open is not [.., var inner] || open.Count > Documents.Limits.Nesting)
        {
            return null;
        }

        var keys = open.SkipLast(inner.WantsKey ? 1 : 0).Select(container => container.Key);
        return new([.. keys], inner.WantsKey, start, end, text[start..end].Trim('"')) { Siblings = inner.Keys };
    }

    private void Take(int start, int end, bool isAtCursor)
    {
        var inner = open.LastOrDefault();
        switch (text[start])
        {
            case '{' or '[':
                inner?.HasColon = false;
                open.Add(new Container(isObject: text[start] == '{'));
                break;
            case '}' or ']' when inner is not null:
                open.RemoveAt(open.Count - 1);
                break;
            case ':' or ',':
                inner?.HasColon = text[start] == ':';
                inner?.Commas += text[start] == ',' ? 1 : 0;
                break;
            case not '/' when inner is { WantsKey: true }:
                inner.LastKey = text[start..end].Trim('"');
                inner.Keys.UnionWith(isAtCursor ? [] : [inner.LastKey]);
                break;
            case not '/':
                inner?.HasColon = false;
                break;
        }
    }

    private int SkipSpace(int at) => text.AsSpan(at).IndexOfAnyExcept(" \t\r\n\uFEFF") is >= 0 and var length ? at + length : text.Length;

    private int Find(int from, string characters) =>
        text.AsSpan(from).IndexOfAny(characters) is >= 0 and var length ? from + length : text.Length;

    private int EndOfToken(int start) => text.AsSpan(start) switch
    {
        ['/', '*', ..] => text.IndexOf("*/", start + 2, StringComparison.Ordinal) is >= 0 and var close ? close + 2 : text.Length,
        ['/', ..] => Find(start, "\r\n"),
        ['"', ..] => EndOfString(start),
        _ when Marks.Contains(text[start]) => start + 1,
        _ => Find(start + 1, Marks + " \t\r\n\"/"),
    };

    private int EndOfString(int start)
    {
        var end = Find(start + 1, "\"\\\r\n");
        while (end + 1 < text.Length && text[end] == '\\')
        {
            end = Find(end + 2, "\"\\\r\n");
        }

        var isClosed = end < text.Length && text[end] == '"';
        if (start >= offset || offset > end)
        {
            return isClosed ? end + 1 : end;
        }

        // The string at the cursor may not have its own closing quote yet, and must not swallow what follows.
        var isOwnQuote = isClosed && (end + 1 == text.Length || !char.IsLetterOrDigit(text[end + 1]));
        return isOwnQuote ? end + 1 : offset;
    }

    private sealed class Container(bool isObject)
    {
        public HashSet<string> Keys { get; } = new(StringComparer.OrdinalIgnoreCase);

        public string LastKey { get; set; } = "";

        public int Commas { get; set; }

        public bool HasColon { get; set; }

        public bool WantsKey => isObject && !HasColon;

        public string Key => isObject ? LastKey : Commas.ToString(CultureInfo.InvariantCulture);
    }
}
