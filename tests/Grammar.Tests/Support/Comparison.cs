using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Holds a grammar to the verdicts of the real parser.</summary>
internal static class Comparison
{
    /// <summary>The password of generated texts, which no flaw may show.</summary>
    public const string Password = "hunter2";

    public static TheoryData<string> Versions(string package) => [.. RealLibrary.VersionsOf(package)];

    public static Flaw? Judge(string grammar, string text, LibraryFacts? facts = null) =>
        Grammar.Named(grammar)!.Judge(text, facts ?? LibraryFacts.Unknown);

    /// <summary>Whether it takes the text. A library that fails to load fails the test.</summary>
    public static bool Takes(this Action<string> parser, string text)
    {
        try
        {
            parser(text);
            return true;
        }
        catch (Exception failure)
            when (failure is not (IOException or TypeLoadException or TypeInitializationException or MissingMemberException))
        {
            return false;
        }
    }

    /// <summary>The grammar throws on no text that the parser takes, and on nearly all that it refuses.</summary>
    public static void Compare(
        string grammar, LibraryFacts facts, Action<string> parser, IEnumerable<string> texts, double leastCaught = 0.98)
    {
        var verdicts = texts.Where(text => !string.IsNullOrWhiteSpace(text)).Distinct()
            .Select(text => (Text: text, IsTaken: parser.Takes(text), Flaw: Judge(grammar, text, facts)))
            .ToList();
        foreach (var (text, _, flaw) in verdicts)
        {
            Assert.False(
                $"{flaw?.Detail}{flaw?.Correction}".Contains(Password, StringComparison.OrdinalIgnoreCase), $"{text}: {flaw?.Detail}");
            _ = text[flaw?.Part ?? Range.All];
        }

        var falseErrors = verdicts.FindAll(one => one.IsTaken && one.Flaw is { Throws: true })
            .ConvertAll(one => $"{one.Text}    {one.Flaw!.Detail}");
        Assert.True(falseErrors.Count == 0, $"{grammar}: false errors{Sample(falseErrors)}");

        var refused = verdicts.FindAll(one => !one.IsTaken);
        var missed = refused.FindAll(one => one.Flaw is not { Throws: true });
        Assert.InRange(refused.Count, 5, verdicts.Count - 5);
        Assert.True(
            missed.Count <= refused.Count * (1 - leastCaught),
            $"{grammar}: of {refused.Count} refusals, missed{Sample(missed.ConvertAll(one => one.Text))}");
    }

    private static string Sample(List<string> lines) =>
        $" ({lines.Count})\n" + string.Join('\n', lines.OrderBy(line => line.Length).Take(20).Select(SafeText.Escape));
}
