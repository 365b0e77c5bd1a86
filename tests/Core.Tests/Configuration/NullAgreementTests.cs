namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Gives <c>null</c> to each version of the real binder, and to the checks of a project that uses that version.</summary>
public sealed class NullAgreementTests
{
    private static readonly string[] Types =
        ["int", "int?", "double", "decimal", "bool", "bool?", "TimeSpan", "TimeSpan?", "DayOfWeek", "DayOfWeek?", "Guid", "string", "Uri", "int[]", "Inner"];

    private static readonly string Classes = $$"""
        public class Inner { public int A { get; set; } }
        public class All { {{string.Concat(Types.Select((type, i) => $"public {type} {NameOf(i)} {{ get; set; }} "))}} }
        """;

    [Theory]
    [InlineData(8, false)]
    [InlineData(9, false)]
    [InlineData(10, false)]
    [InlineData(8, true)]
    [InlineData(10, true)]
    public void Null_is_an_error_exactly_where_that_version_throws(int version, bool isDeclared)
    {
        using var program = new RunnableProgram(["config.Get<All>();"], Classes, version);
        program.App.Settings("{}");
        if (isDeclared)
        {
            program.App.Project.Data("appsettings.json", "Schema=dotnet:type:All");
        }

        foreach (var json in Types.Select((_, i) => $$"""{"{{NameOf(i)}}": null}"""))
        {
            Assert.True(program.Run(program.Read(json)) is null == (program.Errors(json).Count == 0), json);
        }

        Assert.Equal(version < 10, program.Run(program.Read($$"""{"{{NameOf(0)}}": null}""")) is not null);
        Assert.NotEmpty(program.Errors($$"""{"{{NameOf(0)}}": "x"}"""));
    }

    private static string NameOf(int index) => new((char)('A' + index), 5);
}
