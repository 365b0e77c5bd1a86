using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class LayeringTests : IDisposable
{
    private const string Db = """
        {"type": "object", "required": ["Host", "User"],
         "properties": {"Port": {"type": "integer"}, "Hosts": {"type": "array", "minItems": 2}}}
        """;

    private const string Development = "appsettings.Development.json";
    private const string Production = "appsettings.Production.json";

    private readonly ConfiguredFolder project = new ConfiguredFolder().WithSchema("""{"properties": {"Db": """ + Db + "}}");

    [Fact]
    public void Required_applies_to_each_merged_view() => Assert.Contains("\"User\"", project
        .With("""{"Db": {"Host": "h"}}""").With("""{"db": {"user": "u"}}""", Development).With("""{«"Db"»: {"Host": "p"}}""", Production).Expect());

    [Fact]
    public void The_base_file_must_be_complete_when_there_is_no_production_file() =>
        project.With("""{«"Db": {"Host": "h"}}""").With("""{"Db:User": "u"}""", Development).With("{}", "appsettings.Staging.json").Expect();

    [Fact]
    public void An_object_that_only_the_base_file_has_is_reported_there_with_the_environment()
    {
        project.With("""{«"Db": {"Host": "h"}}""").With("{}", Development).With("""{"Db": {"User": "u"}}""", Production);
        Assert.Contains("in the environment \"Development\", missing", project.Expect());
    }

    [Fact]
    public void What_every_environment_lacks_is_one_diagnostic() =>
        Assert.DoesNotContain("environment", project.With("""{«"Db": {"Host": "h"}}""").With("{}", Development).With("{}", Production).Expect());

    [Fact]
    public void A_wrong_value_is_reported_in_its_own_file_even_when_it_is_replaced() => project
        .With("""{"Db": {"Host": "h", "User": "u", "Port": «"x"}}""")
        .With("""{"Db": {"Port": «"y"}}""", Development)
        .With("""{"Db": {"User": "p"}}""", Production)
        .Expect();

    [Fact]
    public void Arrays_are_merged_by_position() => project
        .With("""{"Db": {"Host": "h", "User": "u", "Hosts": ["a"]}}""")
        .With("""{"Db:Hosts:1": "b"}""", Production)
        .With("""{"Db": {"Hosts": «["c"]}}""", Development)
        .Expect();

    [Fact]
    public void Nothing_is_missing_while_the_base_file_cannot_be_read() =>
        project.With("""{"Db": «}""").With("""{"Db": {"Port": «"x"}}""", Development).Expect();

    [Fact]
    public void A_local_file_lies_over_its_environment() => project
        .With("""{"Db": {"Host": "h"}}""").With("""{"Db:User": "u"}""", Production)
        .With("""{"Db:Port": «"x"}""", "appsettings.Production.local.json").Expect();

    [Theory]
    [InlineData("Db:User", """{"Db": {"Host": "h"}}""")]
    [InlineData("Db:User", """{«"Db": {"Port": 1}}""")]
    [InlineData("Db:User", "{}")]
    [InlineData("db:port", """{"Db": {"Host": "h", "User": "u", "Port": "from the vault"}}""")]
    [InlineData("Db", """{"Db": {"Port": 1}}""")]
    [InlineData("*:User", """{"Db": {"Host": "h"}}""")]
    public void Supplied_keys_arrive_at_run_time(string supplied, string file)
    {
        project.Options = new ConfigurationOptions { Supplied = [supplied] };
        project.With(file).Expect();
    }

    [Fact]
    public void Nothing_is_missing_when_required_does_not_apply()
    {
        project.Options = new ConfigurationOptions { AppliesRequired = false };
        project.With("""{"Db": {"Hosts": ["a"], "Port": «"x"}}""").Expect();
    }

    [Theory]
    [InlineData("""{"a": {"b": {"Host": "h", "User": "u", "Port": «"x"}}, "Port": "y"}""", "A.b.Port: expected an integer")]
    [InlineData("""{"A": {«"B"»: {"Host": "h"}}}""", "A.B: missing the required property \"User\"")]
    [InlineData("""{«"A": {"C": 1}}""", "A.B: missing the required properties")]
    [InlineData("«{}", "A.B: missing the required properties")]
    public void A_section_is_validated_alone(string file, string says)
    {
        project.Options = new ConfigurationOptions { Section = "A:B" };
        Assert.Contains(says, project.WithSchema(Db).With(file).Expect(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_near_miss_of_an_absent_section_is_a_warning()
    {
        project.Options = new ConfigurationOptions { Section = "Smtp" };
        project.WithSchema("""{"type": "object", "minProperties": 1}""").With("""{«"Smpt": {"Host": "h"}}""");
        Assert.Contains("did you mean \"Smtp\"", project.Expect(Severity.Warning));
    }

    [Fact]
    public void Values_in_a_secret_section_are_not_shown()
    {
        project.Options = new ConfigurationOptions { Section = "ConnectionStrings" };
        project.WithSchema("""{"additionalProperties": {"enum": ["hunter3"]}}""");
        var report = project.With("""{"ConnectionStrings": {"Main": «"hunter2"}}""").Expect();
        Assert.DoesNotContain("hunter2", report);
    }

    [Theory]
    [InlineData("appsettings.json", "appsettings.Production.json appsettings.production.json")]
    [InlineData("AppSettings.Test.JSON", "AppSettings.json AppSettings.Production.json AppSettings.production.json")]
    [InlineData("appsettings.Production.json", "appsettings.json")]
    [InlineData("appsettings-old.json", "")]
    [InlineData("settings.Test.json", "")]
    public void Neighbours_follow_from_the_name(string name, string neighbours) =>
        Assert.Equal(
            neighbours, string.Join(' ', LayerStack.Neighbours(Path.GetFullPath(Path.Combine("a.b", name))).Select(Path.GetFileName)));

    public void Dispose() => project.Dispose();
}
