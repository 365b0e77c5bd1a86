namespace SchemaBuildTasks.Grammars;

/// <summary>The syntax that ADO.NET's drivers share: <c>keyword=value;keyword='a value'</c>.</summary>
internal static class AdoNetSyntax
{
    /// <summary>Judges the syntax, then each setting, and then the settings together.</summary>
    public static Flaw? Judge(string text, Driver driver, LibraryFacts facts, Func<SettingsInForce, Flaw?>? together = null)
    {
        // A null character ends the text in some places, and not in others.
        if (text.Contains('\0'))
        {
            return null;
        }

        var settings = new List<Setting>();
        var flaw = Read(text, settings) is { } broken
            ? broken with { Detail = $"{driver.Name} throws on {broken.Detail}" }
            : driver.Judge(settings, facts, together);

        // EF Core looks up Name=Shop in the configuration, and never hands it to the driver.
        if (settings is [var only] && only.Name.Equals("Name", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var isUrlFlaw = flaw is not null && Driver.IsUrl(text) && (settings.Count == 0 || flaw.Part?.Start.Value <= text.IndexOf(':'));
        return isUrlFlaw ? new($"{driver.Name} does not take a URL; write keywords, as in {driver.Example}") : flaw;
    }

    private static Flaw? Read(string text, List<Setting> settings)
    {
        for (var at = Skip(text, 0, ';'); at < text.Length; at = Skip(text, at, ';'))
        {
            var equals = EndOfKeyword(text, at);
            if (equals < 0 || equals == at)
            {
                return new("a part that is not keyword=value; put a value that holds a ; in quotes") { Part = at..text.Length };
            }

            var name = TextParts.Trim(text, at..equals);
            var start = Skip(text, equals + 1, ' ');
            var isQuoted = start < text.Length && text[start] is '\'' or '"';
            at = isQuoted ? EndOfQuotes(text, start) : TextParts.EndOfPart(text, ";", start);
            if (at < 0)
            {
                return new("a quote that is not closed; close it, and double a quote inside it") { Part = start..text.Length };
            }

            var setting = isQuoted ? Quoted(text, name, start..at) : Setting.At(text, name, TextParts.Trim(text, start..at));
            if (JudgeSetting(text, setting) is { } flaw)
            {
                return flaw;
            }

            settings.Add(setting);
        }

        return null;
    }

    private static Flaw? JudgeSetting(string text, Setting setting)
    {
        if (HasControl(setting.Name) || (!setting.IsQuoted && HasControl(setting.Value)))
        {
            return setting.Refused(@"a control character; in JSON, write a backslash as \\");
        }

        if (!setting.IsQuoted)
        {
            return setting.Value is [.., '\'' or '"']
                ? new("a value that ends in a quote; put the whole value in the other kind of quotes") { Part = setting.ValuePart }
                : null;
        }

        var next = Skip(text, setting.ValuePart.End.Value, ' ');
        return next < text.Length && text[next] != ';'
            ? new("text after a closing quote; put a ; there, or double a quote inside the value") { Part = next..(next + 1) }
            : null;
    }

    private static Setting Quoted(string text, Range name, Range value)
    {
        var quote = text[value.Start].ToString();
        return new(text[name], text[value][1..^1].Replace(quote + quote, quote), name, value) { IsQuoted = true };
    }

    private static int EndOfKeyword(string text, int start) => IndexOfSingle(text, '=', start);

    private static int EndOfQuotes(string text, int start) =>
        IndexOfSingle(text, text[start], start + 1) is >= 0 and var end ? end + 1 : -1;

    /// <summary>A mark that is written twice stands for itself.</summary>
    private static int IndexOfSingle(string text, char mark, int start)
    {
        var at = text.IndexOf(mark, start);
        while (at >= 0 && at + 1 < text.Length && text[at + 1] == mark)
        {
            at = text.IndexOf(mark, at + 2);
        }

        return at;
    }

    private static int Skip(string text, int at, char besidesWhiteSpace)
    {
        while (at < text.Length && (text[at] == besidesWhiteSpace || char.IsWhiteSpace(text[at])))
        {
            at++;
        }

        return at;
    }

    private static bool HasControl(string text) => text.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c));
}
