using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Validation;

/// <summary>Each input is large enough that quadratic or exponential work would not end.</summary>
public sealed class LimitTests
{
    private const int Many = 100_000;

    [Fact]
    public void The_deepest_document_is_validated_and_explained_on_a_small_stack() => OnSmallStack(() =>
    {
        const string Schema = "{'anyOf': [{'type': 'array', 'items': {'allOf': [{'$ref': '#'}]}, 'uniqueItems': true}, {'type': 'null', 'deprecated': true}]}";
        string open = new('[', Limits.Nesting), close = new(']', Limits.Nesting);
        InlineSchema.Check(Schema, open + close);
        InlineSchema.Check(Schema, open + "«1" + close);
        InlineSchema.Check(Schema, open + "«null" + close);
    });

    [Fact]
    public void The_deepest_schema_is_loaded_and_checked_on_a_small_stack() => OnSmallStack(() =>
        InlineSchema.Check(Join(Limits.Nesting - 1, _ => "{'not': ", "") + "{}" + new string('}', Limits.Nesting - 1), "«1"));

    [Fact]
    public void A_chain_of_references_past_the_limit_is_refused_on_a_small_stack() => OnSmallStack(() =>
        Assert.Equal(Codes.EvaluationTooLong, Assert.Single(InlineSchema.Check(Steps(50_000, next => next), "«1")).Code));

    [Theory]
    [InlineData("{'type': 'string'}", "«1")]
    [InlineData("{'const': ['b']}", "«['LONG']")]
    [InlineData("{'pattern': 'b'}", "«'LONG'")]
    public void Exponential_alternatives_end_at_the_budget(string last, string data)
    {
        var found = InlineSchema.Check(Steps(60, next => $"{{'anyOf': [{next}, {next}]}}", last), data.Replace("LONG", new string('a', Many)));

        Assert.Contains(Assert.Single(found).Code, (string[])[Codes.EvaluationTooLong, Codes.PatternTooSlow]);
    }

    [Fact]
    public void A_schema_that_is_exponential_only_to_explain_is_explained() =>
        Assert.Equal(Codes.WrongType, Assert.Single(InlineSchema.Check(Steps(60, next => $"{{'allOf': [{next}, {next}]}}"), "«1")).Code);

    [Fact]
    public void Alternatives_that_are_exponential_only_after_the_first_mistake_end_at_the_budget()
    {
        var schema = Steps(60, next => $"{{'anyOf': [{next}, {next}]}}").Replace("{'$ref': '#/$defs/d0',", "{'prefixItems': [false, {'$ref': '#/$defs/d0'}],");

        Assert.Equal(Codes.EvaluationTooLong, Assert.Single(InlineSchema.Check(schema, "[1, «1]")).Code);
    }

    [Theory]
    [InlineData("{'multipleOf': 0.7}", "«1e999999999")]
    [InlineData("{'maximum': 5}", "«1e999999999")]
    [InlineData("{'multipleOf': 1e-999999999, 'type': 'integer', 'enum': [10e999999998]}", "1e999999999")]
    [InlineData("{'minLength': 1e999999999}", "«'a'")]
    public void Huge_exponents_are_never_expanded(string schema, string data) =>
        Assert.All(InlineSchema.Check(schema, data), found => Assert.StartsWith("SBT3", found.Code));

    [Fact]
    public void Unique_items_take_linear_time() =>
        InlineSchema.Check("{'uniqueItems': true}", $"[{Join(Many, n => $"{{'id': {n}}}")}, «{{'id': 7}}]");

    [Fact]
    public void A_large_enum_takes_linear_time() =>
        InlineSchema.Check($"{{'items': {{'enum': [{Join(Many, n => $"'v{n}'")}]}}}}", $"[{Join(Many, n => $"'v{n}'")}, «'w']");

    [Theory]
    [InlineData("oneOf")]
    [InlineData("anyOf")]
    public void A_long_list_of_described_constants_takes_linear_time(string keyword) => InlineSchema.Check(
        $"{{'items': {{'{keyword}': [{Join(3000, n => $"{{'const': {n}, 'title': 't'}}")}]}}}}", $"[{Join(60_000, n => $"{2999 - (n % 10)}")}, 7.0, «3000]");

    [Fact]
    public void Many_values_outside_a_large_enum_are_counted()
    {
        var schema = InlineSchema.Of($"{{'items': {{'enum': [{Join(Many / 2, n => $"'v{n}'")}]}}}}");
        var numbers = Document.Parse($"[{Join(Many / 2, n => $"{n}")}]");

        var verdict = Validator.Validate(schema.Resolved, numbers, new ValidationOptions { MostDiagnostics = 1 });

        Assert.Equal((Many / 2) - 1, verdict.Omitted);
    }

    [Fact]
    public void Many_broken_references_into_many_definitions_are_each_reported() =>
        Assert.Equal(Many / 5, InlineSchema.Of($"{{'$defs': {{{Join(Many / 5, n => $"'d{n}': {{'$ref': '#/$defs/e{n}'}}")}}}}}").Diagnostics.Count);

    [Fact]
    public void Exponential_alternatives_under_unevaluated_properties_end_at_the_budget()
    {
        var schema = Steps(60, next => $"{{'unevaluatedProperties': true, 'anyOf': [{next}, {next}]}}");

        Assert.Equal(Codes.EvaluationTooLong, Assert.Single(InlineSchema.Check(schema, $"«{{{Join(Many / 2, n => $"'k{n}': 1")}}}")).Code);
    }

    [Fact]
    public void A_wide_schema_takes_linear_time() => InlineSchema.Check(
        $"{{'properties': {{{Join(Many / 2, n => $"'k{n}': {{}}")}}}, 'required': [{Join(Many / 2, n => $"'k{n}'")}], 'unevaluatedProperties': false}}",
        $"{{{Join(Many / 2, n => $"'k{n}': 1")}, «'other': 1}}");

    [Theory]
    [InlineData("{'additionalProperties': {'type': 'string'}}")]
    [InlineData("{'properties': {'name1': {}}, 'required': ['k'], 'additionalProperties': false}")]
    [InlineData("{'anyOf': [{'additionalProperties': {'enum': ['a']}}, {'additionalProperties': false}]}")]
    [InlineData("{'if': {'required': ['z']}, 'else': {'additionalProperties': {'type': 'string'}}}")]
    [InlineData("{'additionalProperties': {'deprecated': true}}")]
    public void A_wide_object_full_of_mistakes_is_explained(string schema)
    {
        var wideObject = Document.Parse($"{{{Join(Many / 2, n => $"\"name{n}x\": 1")}}}");

        var verdict = Validator.Validate(InlineSchema.Of(schema).Resolved, wideObject, new ValidationOptions { MostDiagnostics = 100 });

        Assert.False(verdict.WasStopped);
        Assert.Equal(100, verdict.Diagnostics.Count);
    }

    [Fact]
    public void Every_one_of_many_errors_on_one_line_has_its_column() =>
        InlineSchema.Check("{'items': {'type': 'null'}}", $"[{Join(Many, n => $"«'é😀{n}'»")}]");

    [Fact]
    public void Cancelling_stops_an_evaluation()
    {
        var exponential = InlineSchema.Of(Steps(60, next => $"{{'anyOf': [{next}, {next}]}}"));
        var cancelled = new ValidationOptions { Cancellation = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => Validator.Validate(exponential.Resolved, Document.Parse("1"), cancelled));
    }

    private static string Join(int count, Func<int, string> item, string separator = ", ") => string.Join(separator, Enumerable.Range(0, count).Select(item));

    /// <summary>A schema of definitions that each lead to the next.</summary>
    private static string Steps(int count, Func<string, string> step, string last = "{'type': 'string'}") =>
        $"{{'$ref': '#/$defs/d0', '$defs': {{{Join(count, n => $"'d{n}': {step($"{{'$ref': '#/$defs/d{n + 1}'}}")}")}, 'd{count}': {last}}}}}";

    private static void OnSmallStack(Action test)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(test), maxStackSize: 512 << 10);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }
}
