namespace SchemaBuildTasks.Tests.Support;

/// <summary>Seeded texts to compare on.</summary>
internal static class Texts
{
    /// <summary>Texts from a generator, of which about half then have a slip or two with the given characters.</summary>
    public static IEnumerable<string> Generate(int count, string alphabet, Func<Random, string> next)
    {
        var random = new Random(25);
        for (var i = 0; i < count; i++)
        {
            var text = next(random);
            for (var slips = random.Next(-2, 3); slips > 0; slips--)
            {
                var at = random.Next(text.Length + 1);
                var removed = at < text.Length ? random.Next(2) : 0;
                var inserted = removed == 0 || random.Next(2) == 0 ? alphabet[random.Next(alphabet.Length)].ToString() : "";
                text = text.Remove(at, removed).Insert(at, inserted);
            }

            yield return text;
        }
    }

    public static IEnumerable<string> Around(string alphabet, params string[] examples) =>
        Generate(1500, alphabet, random => random.Pick(examples));

    public static T Pick<T>(this Random random, params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static string Several(this Random random, int least, int most, string separator, Func<string> next) =>
        string.Join(separator, Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => next()));
}
