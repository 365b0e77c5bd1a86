using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Any value of these types, any of these values, or any that fits one of these phrases.</summary>
internal sealed record Expectation(Types Types, IReadOnlyList<Value> Values, IReadOnlyList<string> Phrases)
{
    public const int MostValues = 12;

    private const string Matching = "a string that matches ";

    private static readonly (Types Type, string Words)[] TypeWords =
    [
        (Types.String, "a string"), (Types.Number, "a number"), (Types.Integer, "an integer"), (Types.Boolean, "a boolean"),
        (Types.Array, "an array"), (Types.Object, "an object"), (Types.Null, "null"),
    ];

    public static Expectation Of(string phrase) => new(Types.None, [], [phrase]);

    public static Expectation AnyOf(IReadOnlyList<Expectation> all) => new(
        all.Aggregate(Types.None, (types, one) => types | one.Types),
        [.. all.SelectMany(one => one.Values).DistinctBy(value => value.ToString())],
        [.. all.SelectMany(one => one.Phrases).Distinct()]);

    public override string ToString()
    {
        var types = Types.HasFlag(Types.Number) ? Types & ~Types.Integer : Types;
        var shown = Values.Count > MostValues ? MostValues - 2 : MostValues;
        List<string> parts =
        [
            .. Values.Take(shown).Select(Words.Literal),
            .. Values.Count > shown ? [$"one of {Values.Count - shown} more"] : Array.Empty<string>(),
            .. Phrases.Take(MostValues).Select((phrase, i) => i > 0 && IsPattern(phrase) && IsPattern(Phrases[i - 1]) ? phrase[Matching.Length..] : phrase),
            .. TypeWords.Where(type => (types & type.Type) != 0).Select(type => type.Words),
        ];
        return parts.Count == 0 ? "no value at all" : Words.List(parts, "or");

        static bool IsPattern(string phrase) => phrase.StartsWith(Matching, StringComparison.Ordinal);
    }
}
