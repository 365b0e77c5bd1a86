using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class MaskingTests
{
    private const string NoStrings =
        "{'type': ['object', 'array', 'string'], 'maxLength': 11, 'items': {'$ref': '#'}, 'additionalProperties': {'$ref': '#'}}";

    [Theory]
    [InlineData(NoStrings, "{'dbPassword': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'ConnectionStrings': {'Main': [«'hunter2-horse']}}")]
    [InlineData(NoStrings, "{'cache': «'cache:6379,ssl=true,password=hunter2'}")]
    [InlineData(NoStrings, "{'db': «'host=db user=me password=hunter2'}")]
    [InlineData(NoStrings, "{'db': «'Server=x;Pasword=hunter2'}")]
    [InlineData(NoStrings, "{'url': «'https://example.com/a?sv=1&sig=hunter2'}")]
    [InlineData(NoStrings, "{'url': «'https://example.com/a?code=hunter2'}")]
    [InlineData(NoStrings, "{'url': «'https://example.com/?X-Amz-Signature=hunter2'}")]
    [InlineData(NoStrings, "{'Pasword': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'SMTP_PASSWROD': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'dbpasword': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'ClientSecert': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'ApiKye': «'hunter2-horse'}")]
    [InlineData(NoStrings, "{'ConectionStrings': {'Main': «'hunter2-horse'}}")]
    [InlineData(NoStrings, "{'API_KEY': «2222}")]
    [InlineData(NoStrings, "{'url': «'postgres://me:hunter2@db'}")]
    [InlineData(NoStrings, "{'db': «'Server=x;Password=hunter2'}")]
    [InlineData(NoStrings, "[{'name': 'DB_PASSWORD', 'value': «'hunter2-horse'}]")]
    [InlineData("{'properties': {'pin': {'writeOnly': true, 'maxLength': 2}}}", "{'pin': «'hunter2'}")]
    [InlineData("{'properties': {'pin': {'allOf': [{'maxLength': 2}, {'format': 'password'}]}}}", "{'pin': «'hunter2'}")]
    [InlineData("{'writeOnly': true, 'items': {'type': 'null'}}", "[«'hunter2']")]
    [InlineData("{'properties': {'token': {'pattern': '^a', 'errorMessage': 'Wrong'}}}", "{'token': «'hunter2'}")]
    [InlineData("{'if': {'properties': {'secret': {'const': 'hunter2'}}}, 'then': {'required': ['a']}}", "«{'secret': 'hunter2'}")]
    [InlineData(NoStrings, "{'url': «'https://hunter2@example.com'}")]
    [InlineData("{'properties': {'password': {'not': {'const': 'hunter2'}}}}", "{'password': «'hunter2'}")]
    [InlineData("{'properties': {'pin': {'writeOnly': true}}, 'if': {'properties': {'pin': {'const': 2222}}}, 'then': {'required': ['a']}}", "«{'pin': 2222}")]
    [InlineData(
        "{'oneOf': [{'properties': {'pin': {'writeOnly': true, 'const': 2222}}, 'required': ['a']}, {'properties': {'pin': {'const': 1}}}]}",
        "«{'pin': 2222}")]
    public void A_secret_is_never_printed(string schema, string data) =>
        Assert.DoesNotMatch("hunter2|2222", Assert.Single(InlineSchema.Check(schema, data)).Message);

    [Theory]
    [InlineData(DataFormat.Yaml, "password: &p «hunter2\nport: *p")]
    [InlineData(DataFormat.Yaml, "port: &p «hunter2\nsecrets: {db: *p}")]
    [InlineData(DataFormat.Mon, "{ &password: «'hunter2', port: *password }")]
    [InlineData(DataFormat.Mon, "{ &secrets: { port: «'hunter2' }, ...*secrets }")]
    public void A_secret_stays_one_under_an_alias(DataFormat format, string data) =>
        Assert.DoesNotContain(
            "hunter2", Assert.Single(InlineSchema.Check("{'properties': {'port': {'type': 'integer'}}}", data, format)).Message);

    [Theory]
    [InlineData("{'timeTaken': «'plain for all to see'}")]
    [InlineData("{'testsPassed': «'plain for all to see'}")]
    [InlineData("{'discrete': «'plain for all to see'}")]
    [InlineData("{'url': «'https://example.com/plain?zipcode=1&design=2'}")]
    public void A_word_that_only_resembles_a_secret_one_hides_nothing(string data) =>
        Assert.Contains("plain", Assert.Single(InlineSchema.Check(NoStrings, data)).Message);

    [Fact]
    public void A_lock_file_keeps_the_digests_that_it_has() =>
        Assert.Matches(@"\?tokn=a&sig=sha256-\w{16}$", Urls.WithoutSecrets("https://example.com/s.json?tokn=a&sig=b"));

    [Fact]
    public void Data_cannot_forge_a_line_of_the_log()
    {
        var message = Assert.Single(
            InlineSchema.Check("{'additionalProperties': {'type': 'integer'}}", @"{'{0}\r': «'\n::error::forged\u001b[31m'}"))
            .Message;

        Assert.Contains("{0}", message);
        Assert.DoesNotContain(message, char.IsControl);
    }

    [Fact]
    public void Long_keys_and_values_are_shortened()
    {
        var data = $"{{'{new string('k', 9000)}': «'{new string('v', 9000)}'}}";
        var only = Assert.Single(InlineSchema.Check("{'additionalProperties': {'type': 'integer'}}", data));
        Assert.InRange(only.Message.Length, 1, 200);
    }
}
