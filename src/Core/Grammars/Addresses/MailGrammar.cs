using System.Net.Mail;

namespace SchemaBuildTasks.Grammars;

/// <summary>What <c>new MailAddress</c> and <c>MailAddressCollection.Add</c> refuse.</summary>
internal static class MailGrammar
{
    /// <summary>The parser of a list takes quadratic time.</summary>
    private const int LongestList = 65_000;

    public static Flaw? One(string text, LibraryFacts facts) => DependsOnRuntime(text, facts) || MailAddress.TryCreate(text, out _)
        ? null
        : new("new MailAddress throws; write one address, such as sales@shop.example or Sales <sales@shop.example>");

    public static Flaw? List(string text, LibraryFacts facts)
    {
        if (text.Length > LongestList || DependsOnRuntime(text, facts))
        {
            return null;
        }

        try
        {
            new MailAddressCollection().Add(text);
            return null;
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            return new(
                "MailAddressCollection.Add throws; write addresses with commas between them, such as a@shop.example, b@shop.example");
        }
    }

    // Runtimes before .NET 10 take two dots in a row, and this code may run on a later one than the program.
    private static bool DependsOnRuntime(string text, LibraryFacts facts) =>
        facts.Version is not { Major: >= 10 } && text.Contains("..", StringComparison.Ordinal);
}
