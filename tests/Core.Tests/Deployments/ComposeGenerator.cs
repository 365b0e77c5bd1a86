namespace SchemaBuildTasks.Tests.Deployments;

/// <summary>Writes a Compose project whose services draw on every kind of file. Only the shell sets the variable SHELL_ONLY.</summary>
internal sealed class ComposeGenerator(int seed)
{
    public const int Services = 25;

    private static readonly string[] Names = ["A", "B", "Smtp__Port", "smtp__port", "a.b-c", "SET"];

    private static readonly string[] Texts =
    [
        "a", "b c", "é", "=", "#", " #d", "$$", "$SET", "${SET}", "${SET:-x}", "${EMPTY:-x}", "${EMPTY-x}",
        "${UNSET:-${SET}}", "${UNSET-{y}}", "${SET:+z}", "${EMPTY:+z}", "${EMPTY+z}", "${SET:?no}", "${SHELL_ONLY}", "${INNER:-outer}",
        "${A:-none}", "$ ", "$1", ":",
    ];

    private static readonly string[] PlainScalars =
    [
        "25", "-3", "+5", "010", "089", "0x1F", "0o17", "0b11", "1_000", "1.10", "1.0", ".5", "1e3", "1e21", "1234567.5", "0.00001",
        "True", "yes", "00:00:05", "1.2.3", "2024-01-02", "12345678901234567890123", "30s", "0", "''",
    ];

    private readonly Random random = new(seed);

    public void Write(ScratchFolder folder)
    {
        folder.Write(".env", "SET=set\nEMPTY=\n");
        folder.Write("part/.env", "SET=loses\nINNER=inner-$SET\n");
        foreach (var place in (string[])["", "base/", "part/"])
        {
            folder.Write(place + "a.env", Many(6, EnvLine, Pick("\n", "\r\n")) + "\n");
            folder.Write(place + "b.env", Many(6, EnvLine, "\n") + "\n");
            folder.Write(place + "raw.env", Many(3, () => $"{Pick(Names)}=\"{Text()}\" ", "\n") + "\n");
        }

        folder.Write("base/base.yaml", File("base", i => "image: a", withTags: false));
        folder.Write("part/part.yaml", File("part", i => "image: a", withTags: false));
        folder.Write("compose.yaml", "include: [part/part.yaml]\n" + File("s", Origin, withTags: true));
        folder.Write("compose.override.yaml", File("s", i => $"profiles: [{Pick("", "extra")}]", withTags: true));
    }

    private string Origin(int index) => random.Next(3) switch
    {
        0 when index > 0 => $"extends: s{random.Next(index)}",
        1 => $"extends: {{file: base/base.yaml, service: base{random.Next(Services)}}}",
        _ => "image: a",
    };

    private string File(string prefix, Func<int, string> first, bool withTags) =>
        $"x-common: &common {Mapping(withTags: false)}\nservices:\n"
        + string.Concat(Enumerable.Range(0, Services).Select(i => $"  {prefix}{i}:\n    {first(i)}\n{Attributes(withTags)}"));

    private string Attributes(bool withTags)
    {
        var environment = Pick(Mapping(withTags), $"{{<<: *common, B: {Scalar()}}}", $"[{Some(ListItem)}]");
        var envFile = Pick("a.env", "[b.env, a.env]", "[{path: raw.env, format: raw}, {path: absent.env, required: false}, b.env]");
        (string Name, string Value)[] attributes =
        [
            ("environment", environment),
            ("env_file", envFile),
            ("ports", $"[{Pick("80", "'81:82'", "'127.0.0.1:83-84:85-86'", "'87/udp'", "{target: 88}", "'${UNSET:-89}'")}]"),
            ("command", Pick("[--a, '${SET} b']", "--a=\"b c\" 'd e' f\\ g", "--b $$c && d", "[]", "null")),
        ];
        var chosen = attributes.Where(_ => random.Next(3) > 0);
        return string.Concat(chosen.Select(each => $"    {each.Name}: {Tag(each.Value)}{each.Value}\n"));

        string Tag(string value) =>
            withTags && value is ['[', ..] or ['{', 'A', ..] && !value.Contains('!') ? Pick("", "", "", "!override ", "!reset ") : "";
    }

    private string Mapping(bool withTags) => "{" + Some(name => $"{name}: {Value(name, withTags)}") + "}";

    private string Some(Func<string, string> entry) => string.Join(", ", Names.Where(_ => random.Next(2) == 0).Select(entry));

    private string Value(string name, bool withTags) =>
        withTags && random.Next(8) == 0 ? "!reset null" : IsBare(name) ? "null" : Scalar();

    // These are rare because Compose 5.5, unlike its specification, drops an entry that repeats an overridden one in a chain of extends.
    private bool IsBare(string name) => name == "SET" && random.Next(6) == 0;

    private string Scalar() => Pick(Pick(PlainScalars), $"'{Text()}'");

    private string ListItem(string name) => Pick($"'{name}={Text()}'", IsBare(name) ? name : $"'{name}=\"{Text()}\"'");

    private string EnvLine() => Pick("", "", "export ", "  ", "# ") + Pick(Names) + Pick("=", "=", " = ", ": ")
        + Pick(Text(), $"'{Text()}\\'\\n'", $"\"{Text()}\\\"\\t\\$SET\\q\\\\\" # e", "\"two\\nlines\"", "");

    private string Text() => Many(3, () => Pick(Texts) + Pick("-", "/"), "");

    private string Many(int most, Func<string> one, string separator) =>
        string.Join(separator, Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => one()));

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
