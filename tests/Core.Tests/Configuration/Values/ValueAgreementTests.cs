using SchemaBuildTasks.Reporting;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Gives the same values to the checks of found reads and to the real binder, generated code, parsers and validator.</summary>
public sealed class ValueAgreementTests(ITestOutputHelper output)
{
    private const int Rounds = 80;
    private const string Enums = "public enum Color { Red, Green } [Flags] public enum Access : byte { Read = 1, Write = 2 }\n";
    private const string Parsed = "bool sbyte byte short ushort int uint long ulong float double decimal char TimeSpan Guid Version";

    private static readonly string[] Types =
        $"{Parsed} DateTime DateTimeOffset DateOnly TimeOnly Uri Color Access byte[] string int? bool? double? Color? TimeSpan? Guid?".Split(' ');

    private static readonly (string Annotation, string Type)[] Annotated =
    [
        ("Range(1, 127)", "int"), ("Range(1, 127)", "int?"), ("Range(0, 255, MinimumIsExclusive = true, MaximumIsExclusive = true)", "long"),
        ("Range(-1, 7)", "sbyte"), ("Range(1, 10)", "double"), ("Range(1, 10)", "decimal"), ("Range(0.5, 10.4)", "double"),
        ("Range(0.5, 10.4)", "float"), ("Range(0.0, 1.0, MinimumIsExclusive = true)", "double?"), ("Range(0.5, 7.5)", "int"),
        ("Range(typeof(decimal), \"1\", \"10\")", "decimal"), ("Range(typeof(TimeSpan), \"00:00:01\", \"01:02:00\")", "TimeSpan"),
        ("Url", "string"), ("EmailAddress", "string"), ("Base64String", "string"), ("RegularExpression(\"a|ab|[0-9]+\")", "string"),
        ("MinLength(2)", "string"), ("MaxLength(2)", "string"), ("Length(2, 3)", "string"), ("StringLength(3, MinimumLength = 2)", "string"),
        ("AllowedValues(\"dev\", \"a\", null)", "string"), ("DeniedValues(\"dev\", \"a\")", "string"), ("AllowedValues(1, 7, 255)", "int"),
        ("DeniedValues(0, 7)", "int"), ("AllowedValues(Color.Red)", "Color"), ("DeniedValues(Color.Green)", "Color"),
    ];

    public static TheoryData<int, bool> Binders =>
        new() { { 8, false }, { 9, false }, { 10, false }, { 8, true }, { 9, true }, { 10, true } };

    [Theory]
    [MemberData(nameof(Binders))]
    public void A_value_is_an_error_where_binding_throws(int dotnet, bool isGenerated)
    {
        Case[] cases =
        [
            .. Types.Select(type => new Case(type, "config.GetSection(KEY).Get<CLASS>();", $"public {type} V {{ get; set; }}")),
            .. Types.Where(type => type != "byte[]").Select(type => new Case(type, $"config.GetValue<{type}>(KEY + \":V\");")),
            new("int", "config.GetSection(KEY).Get<CLASS>();", "public int V { get; init; } public int W { get; set; }"),
            new("int", "config.GetSection(KEY).Bind(new CLASS());", "public int V { get; init; } public int W { get; set; }"),
            new("int", "config.GetSection(KEY).Get<CLASS>();", "public CLASS(int V) { this.V = V; } public int V { get; init; }"),
            new("Color", "config.GetSection(KEY).Get<CLASS>();", "public CLASS(Color V = default) { this.V = V; } public Color V { get; }"),
            new("int", "config.GetSection(KEY).Get<Dictionary<string, int>>();"),
            new("Color", "config.GetSection(KEY).Get<List<Color?>>();"),
        ];
        using var program = ProgramOf(cases, dotnet, isGenerated);
        Compare(program, cases).Require(caught: 0.99);

        // A blank may be filled in at run time, so only strict mode reports one. It also reports one that a collection drops.
        program.App.With("SchemaStrict", "true");
        var blanks = new Agreement(output);
        Array.ForEach(["\"\"", "\" \""], blank => CompareOnce(program, cases[..^2], _ => blank, blanks));
        blanks.Require(caught: 0.97);
    }

    [Fact]
    public void A_value_is_an_error_where_parsing_throws()
    {
        string[] converted =
            ["Boolean bool", "Byte byte", "Int32 int", "Int64 long", "UInt32 uint", "Double double", "Decimal decimal", "Char char"];
        const string Text = "config[KEY + \":V\"]";
        Case[] cases =
        [
            .. Parsed.Split(' ').Select(type => new Case(type, $"{type}.Parse({Text});")),
            .. converted.Select(pair => pair.Split(' ')).Select(pair => new Case(pair[1], $"Convert.To{pair[0]}({Text});")),
            new("double", $"double.Parse({Text}, System.Globalization.CultureInfo.InvariantCulture);"),
            new("Color", $"Enum.Parse<Color>({Text});"),
            new("Color", $"Enum.Parse<Color>({Text}, ignoreCase: true);"),
            new("Access", $"Enum.Parse(typeof(Access), {Text});"),
            new("Access", $"Enum.Parse(typeof(Access), {Text}, true);"),
        ];
        using var program = ProgramOf(cases);

        // A key with no value may be set at run time.
        Compare(program, cases, withNulls: false).Require(caught: 0.97);
    }

    [Theory]
    [MemberData(nameof(Binders))]
    public void A_value_is_an_error_where_validation_throws(int dotnet, bool isGenerated)
    {
        const string Validates = "var bound = config.GetSection(KEY).Get<CLASS>(); Validator.ValidateObject(bound, new(bound), true);";
        var cases =
            Array.ConvertAll(Annotated, one => new Case(one.Type, Validates, $"[{one.Annotation}] public {one.Type} V {{ get; set; }}"));
        using var program = ProgramOf(cases, dotnet, isGenerated);

        // Where a null leaves the property as it was, its value may arrive at run time.
        Compare(program, cases, withNulls: dotnet < (isGenerated ? 9 : 10)).Require(caught: 0.97);

        const string NoUrl = """{"Section0": {"V": null}}""";
        using var url = ProgramOf([new("string", Validates, "[Url] public string V { get; set; }")], dotnet, isGenerated);
        Assert.Equal((dotnet < 10, dotnet < 10), (url.Run(url.Read(NoUrl)) is not null, url.Errors(NoUrl).Count > 0));
    }

    [Theory]
    [MemberData(nameof(Binders))]
    public void An_unknown_key_is_an_error_where_the_binder_refuses_it(int dotnet, bool isGenerated)
    {
        const string Classes = """
            public class Base { public int Inherited { get; set; } internal int InternalOfBase { get; set; } private int PrivateOfBase { get; set; } }
            public class Derived : Base { public int OfSubclass { get; set; } }
            """;
        const string Members = """
            public int Plain { get; set; } internal int Internal { get; set; } private int Private { get; set; } public int SetOnly { set { } }
            public int GetOnly { get; } public int PrivateSet { get; private set; } public int Init { get; init; } public int Field;
            public static int Static { get; set; } [ConfigurationKeyName("api_key")] public int ApiKey { get; set; }
            """;
        const string Refuses = "options => options.ErrorOnUnknownConfiguration = true";
        var keys = "Plain plain Internal Private SetOnly GetOnly PrivateSet Init Field Static api_key ApiKey Other Plane Made:Inherited Made:Other "
            + "Made:InternalOfBase Made:PrivateOfBase Made:OfSubclass Filled:Inherited Filled:OfSubclass";
        Case[] cases =
        [
            new("", $"config.GetSection(KEY).Get<CLASS>({Refuses});", Members),
            new("", $"config.GetSection(KEY).Bind(new CLASS(), {Refuses});", Members),
            new("", $"config.GetSection(KEY).Get<CLASS>({Refuses});", "public Base Made { get; set; }"),
            new("", $"config.GetSection(KEY).Get<CLASS>({Refuses});", "public Base Filled { get; set; } = new Derived();"),
        ];
        using var program = ProgramOf(cases, dotnet, isGenerated, Classes);
        var agreement = new Agreement(output);
        Array.ForEach(keys.Split(' '), key => CompareOnce(program, cases, _ => "1", agreement, key));
        agreement.Require(caught: 1);
    }

    private static RunnableProgram ProgramOf(Case[] cases, int dotnet = 10, bool isGenerated = false, string types = "")
    {
        var statements = cases.Select((one, i) => one.Statement.Replace("KEY", $"\"Section{i}\"").Replace("CLASS", $"Class{i}"));
        var classes = cases.Select((one, i) => $"public class CLASS {{ {one.Members} }}\n".Replace("CLASS", $"Class{i}"));
        return new RunnableProgram([.. statements], Enums + types + string.Concat(classes), dotnet, isGenerated);
    }

    /// <summary>Each case has a section of its own, on a line of its own.</summary>
    private static void CompareOnce(
        RunnableProgram program, Case[] cases, Func<Case, string> valueOf, Agreement agreement, string key = "V")
    {
        var members = cases.Select(one => $"\"{key}\": {valueOf(one)}").ToList();
        var json = "{" + string.Join(",\n", members.Select((member, i) => $"\"Section{i}\": {{{member}}}")) + "}";
        var (configuration, errors) = (program.Read(json), program.Errors(json));
        Assert.DoesNotContain(errors, error => error.Code == Codes.TooManyDiagnostics);
        foreach (var (i, one) in cases.Index())
        {
            var input = $"{one.Members.Split('\n')[0]} {one.Statement} {members[i]}";
            agreement.Add(input, program.Run(configuration, i), errors.Find(error => error.Location.Line == i + 1));
        }
    }

    private Agreement Compare(RunnableProgram program, Case[] cases, bool withNulls = true)
    {
        var (generator, agreement) = (new ValueGenerator(seed: 3), new Agreement(output));
        for (var round = 0; round < Rounds; round++)
        {
            CompareOnce(
                program, cases, one => generator.For(one.Type) is var value && (withNulls || value != "null") ? value : "0", agreement);
        }

        return agreement;
    }

    /// <summary>A statement that reads the section <c>KEY</c>, and the members of the <c>CLASS</c> that it binds.</summary>
    private sealed record Case(string Type, string Statement, string Members = "");
}
