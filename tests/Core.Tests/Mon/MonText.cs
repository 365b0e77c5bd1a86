using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

/// <summary>Resolves MON text that needs no file.</summary>
internal static class MonText
{
    public static MonAnalysis Resolve(string text) => new MonResolver(null).Resolve(MonSyntax.Parse(text, "a.mon"));

    /// <summary>The data of a file with no mistakes, with single quotes to keep the expected text readable.</summary>
    public static string Json(MonAnalysis analysis)
    {
        Assert.Empty(analysis.Diagnostics);
        return Assert.Single(analysis.Document.Roots).ToString().Replace('"', '\'');
    }

    /// <summary>Requires a diagnostic at each mark and nowhere else, and no data.</summary>
    public static IReadOnlyList<Diagnostic> Mistakes(string marked)
    {
        var text = new MarkedText(marked);
        var analysis = Resolve(text.Text);
        text.AssertMarks(analysis.Diagnostics);
        Assert.Empty(analysis.Document.Roots);
        return analysis.Diagnostics;
    }

    public static void AssertMistake(string marked, string code, string words)
    {
        var diagnostic = Assert.Single(Mistakes(marked));
        Assert.Equal(code, diagnostic.Code);
        Assert.Contains(words, diagnostic.Message);
    }
}
