namespace SchemaBuildTasks.Tests.Programs;

/// <summary>
/// Writes small programs that move the names of keys between variables, fields and statics, through branches, loops and handlers, and read
/// them as numbers. Each is the method <c>Run</c> of a class, and has a section of that class's name.
/// </summary>
internal sealed class ControlFlowGenerator(int seed)
{
    /// <summary>The test decides each toss, so the reader cannot know it.</summary>
    public const string Shared = """
        public class Holder { public string Name { get; set; } public string Field; }
        public class Number { public int Value { get; set; } }
        public static class Coin { public static Random Source = new(); public static bool Toss() => Source.Next(2) == 0; }
        public static class Steps
        {
            public static int Read(IConfiguration config, string name) => config.GetValue<int>(name + ":Value");
            public static void Set(ref string target, string name) => target = name;
            public static string Same(string name) => name;
        }
        """;

    private static readonly string[] Keys = ["A", "B", "C", "D", "E"];

    private readonly Random random = new(seed);
    private string program = "";
    private int variables;

    public string Program(string name)
    {
        program = name;
        var body = Block(depth: 0, count: random.Next(2, 5));
        return $$"""
            public static class {{name}}
            {
                static string Static { get; set; }
                static void Rename(string name) => Static = name;
                public static void Run(IConfiguration config)
                {
                    var (a, b, o, list) = ({{Key()}}, {{Key()}}, new Holder { Name = {{Key()}}, Field = {{Key()}} }, new[] { {{Key()}} });
                    Static = {{Key()}};
                    {{body}}
                    {{Read()}}
                }
            }
            """;
    }

    /// <summary>Some of the values are no numbers.</summary>
    public Dictionary<string, object> Settings()
    {
        var section = Keys.ToDictionary(key => key, object (_) => new { Value = random.Next(5) == 0 ? "x" : "1" });
        section["On"] = random.Next(2) == 0;
        return section;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Key() => $"\"{program}:{Pick(Keys)}\"";

    private string Place() => Pick("a", "a", "b", "o.Name", "o.Field", "Static", "list[0]");

    private string Name() => random.Next(5) switch
    {
        0 => Place(),
        1 => $"Steps.Same({Key()})",
        2 => $"(Coin.Toss() ? {Key()} : {Place()})",
        _ => Key(),
    };

    private string Read() => string.Format(System.Globalization.CultureInfo.InvariantCulture, Pick(
        "config.GetValue<int>({0} + \":Value\");",
        "config.GetSection({0}).Get<Number>();",
        "int.Parse(config[$\"{{{0}}}:Value\"]);",
        "Steps.Read(config, {0});"), Place());

    private string Block(int depth, int count) => string.Join(' ', Enumerable.Range(0, count).Select(_ => Statement(depth)));

    private string Statement(int depth)
    {
        var own = "v" + ++variables;
        return random.Next(depth < 2 ? 19 : 6) switch
        {
            0 or 1 or 2 => $"{Place()} = {Name()};",
            3 => Pick($"Rename({Key()});", $"Steps.Set(ref {Pick("a", "o.Field", "list[0]")}, {Key()});"),
            4 or 5 => Read(),
            6 => $"if (Coin.Toss()) {Inner()} else {Inner()}",
            7 => $"if (Coin.Toss()) {Inner()}",
            8 => $"if ({Pick("", "!")}config.GetValue<bool>(\"{program}:On\")) {Inner()}",
            9 => $"for (var {own} = 0; {own} < {random.Next(4)}; {own}++) {Inner()}",
            10 => $"while (Coin.Toss()) {Inner()}",
            11 => $"foreach (var {own} in {Pick("new[]", "new List<string>")} {{ {Key()}, {Key()} }}) {{ {Place()} = {own}; {Statement(depth + 1)} }}",
            12 => $"try {Inner()} finally {{ {Place()} = {Key()}; }}",
            13 => $"try {Inner()} catch{Pick("", " (Exception)", " (System.IO.IOException)")} {{ {Place()} = {Key()}; }}",
            14 => $"try {{ {Place()} = {Key()}; throw new TimeoutException(); }} catch (TimeoutException) {Inner()}",
            15 => $"Action {own} = () => {Inner()}; {Place()} = {Key()}; {own}();",
            16 => $"void {own}() {Inner()} {own}();",
            17 => $"switch ({Pick("Coin.Source.Next(3)", "Steps.Same(\"ab\").Length")}) {{ case 1: {Inner()} break; case 2: {Inner()} break; }}",
            _ => $"do {Inner()} while (Coin.Toss());",
        };

        string Inner() => $"{{ {Block(depth + 1, random.Next(1, 3))} }}";
    }
}
