using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Any value of these types, any of these values, or any that fits one of these phrases.</summary>
internal sealed record Expectation(Types Types, IReadOnlyList<Value> Values, IReadOnlyList<string> Phrases)
{
    public const int MostValues = 12;

    private const string Matching = "a string that matches ";

    private static readonly TypeWord[] TypeWords =
    [
        new(Types.String, "a string"), new(Types.Number, "a number"), new(Types.Integer, "an integer"), new(Types.Boolean, "a boolean"),
        new(Types.Array, "an array"), new(Types.Object, "an object"), new(Types.Null, "null"),
    ];

    /// <summary>The patterns of which a string must match one; none when a string need not.</summary>
    public IReadOnlyList<PatternRule> Patterns { get; init; } = [];

    private bool TakesAnyString => Types.HasFlag(Types.String) && Patterns.Count == 0;

    public static Expectation Of(string phrase) => new(Types.None, [], [phrase]);

    public static Expectation AnyOf(IReadOnlyList<Expectation> all) => new(
        all.Aggregate(Types.None, (types, one) => types | one.Types),
        [.. all.SelectMany(one => one.Values).DistinctBy(value => value.ToString())],
        [.. all.SelectMany(one => one.Phrases).Distinct()])
    {
        Patterns = all.Any(one => one.TakesAnyString) ? [] : [.. all.SelectMany(one => one.Patterns)],
    };

    /// <summary>Any value of these types, in words.</summary>
    /// <remarks>It needs no list of values, whose generic code a first build would have to compile.</remarks>
    public static string Describe(Types types) => Either(WordsFor(types));

    public override string ToString()
    {
        var shown = Values.Count > MostValues ? MostValues - 2 : MostValues;
        var typeWords = WordsFor(Types);
        var phrases = Phrases.Take(MostValues)
            .Select((phrase, i) => i > 0 && IsPattern(phrase) && IsPattern(Phrases[i - 1]) ? phrase[Matching.Length..] : phrase);
        List<string> parts =
        [
            .. Values.Take(shown).Select(Words.Literal),
            .. Values.Count > shown ? [$"one of {Values.Count - shown} more"] : Array.Empty<string>(),

            // A pattern beside a type is mostly for an expression, which is the rare choice and the hard one to read.
            .. Patterns.Count > 0 ? typeWords.Concat(phrases) : phrases.Concat(typeWords),
            .. Phrases.Count > MostValues ? [$"one of {Phrases.Count - MostValues} more"] : Array.Empty<string>(),
        ];
        return Either(parts);

        static bool IsPattern(string phrase) => phrase.StartsWith(Matching, StringComparison.Ordinal);
    }

    private static string Either(List<string> parts) => parts.Count == 0 ? "no value at all" : Words.List(parts, "or");

    private static List<string> WordsFor(Types types)
    {
        var named = types.HasFlag(Types.Number) ? types & ~Types.Integer : types;
        return [.. TypeWords.Where(type => (named & type.Type) != 0).Select(type => type.Words)];
    }

    private sealed record TypeWord(Types Type, string Words);
}
