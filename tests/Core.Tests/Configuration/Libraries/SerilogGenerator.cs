namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Writes Serilog sections that are mostly right, with odd forms that work and slips that do not.</summary>
internal sealed class SerilogGenerator(int seed, string logFile)
{
    private static readonly (string Argument, string Texts)[] OwnArguments =
    [
        ("value", "a|fe80::1|::1|2001:db8::a|fe80::a|a::b::c|Known::Constant, App|Known::Property,App| Known ::Property, app |Known::property, App"),
        ("value", "Known::Inherited, App|Known::OfInstance, App|Known::Internal, App|Known::Method, App|Known::Constant|System.DateTime::Now"),
        ("value", "System.DateTime::Noww|System.Environment::MachineName|Serilog.Log::Logger|Serilog.Log::Logger, Serilog|%NONE%::a"),
        ("url", "http://[::1]:80|http://a/b::c|a::b|a.example"),
        ("type", "Known, App|Known|System.String|Unknown, App|Serilog.Log|Serilog.Log, Serilog"),
        ("share", "0.5|1,000|1e3|0x10|half|System.Math::PI|System.Math::Pi"),
        ("test", "Known::Method, App|Known::Metod, App|System.String::IsNullOrEmpty"),
        ("encoding", "System.Text.Encoding::UTF8|System.Text.Encoding::UFT8|System.Text.UTF8Encoding|System.Text.UTF8Encoding::UTF8|utf-8"),
        ("level", "Debug|debug, error|1,2|Trace|Serilog.Events.LogEventLevel::Debug, Serilog"),
        ("culture", "System.Globalization.CultureInfo::InvariantCulture|en-US"),
        ("names", "a"),
        ("tags", "a"),
    ];

    private readonly Random random = new(seed);

    /// <summary>Sections that give one argument to the program's own sink, which has parameters of many types.</summary>
    public static IEnumerable<string> OwnSinks =>
        from row in OwnArguments
        from value in row.Texts.Split('|').Select(text => $"\"{text}\"").Append("null")
        select $$$"""{"Using": ["App"], "WriteTo": [{"Name": "Mine", "Args": {"{{{row.Argument}}}": {{{value}}}}}]}""";

    public string Logger(int depth) => Object(
        ("Using", () => $"[{Text("Serilog.Sinks.Console", "serilog.sinks.file", "Serilog.Sinks.Async, Culture=neutral", "System.Linq", "Serilog.Sinks.Seq")}]"),
        ("LevelSwitches", () => $"{{{Text("$s", "s", "t", "s-1")}: {Level()}}}"),
        ("MinimumLevel", () => random.Next(2) == 0 ? Level() : Object(("Default", Level), ("Override", Overrides))),
        ("Enrich", () => $"[{Text("FromLogContext", "WithMachineName", "WithThreadId", "fromLogContext")}]"),
        ("Destructure", () => Entry("ToMaximumDepth", ("maximumDestructuringDepth", Number))),
        ("WriteTo", () => Sinks(depth)));

    private string Overrides() => $"{{\"System\": {(random.Next(4) == 0 ? Switch() : Level())}}}";

    private string Level() => random.Next(12) == 0 ? "null"
        : Text("Debug", "information", "WARNING", " Error", "2", "Debug, Error", "Fatal", "Verbose", "Trace", "Info");

    private string Switch() => random.Next(12) == 0 ? "null" : Text("$s", "$s", "$S", "s", "$t");

    private string Number() => Pick("3", "\"3\"", "\" +7 \"", "1000", "null", "\"10MB\"", "1.5", "\"0x10\"");

    private string Sinks(int depth) => random.Next(depth < 2 ? 7 : 5) switch
    {
        0 => Pick("[\"Console\"]", "{\"Name\": \"Debug\"}", "\"Console\"", "[\"File\"]", "[{}]", "[null]",
            "[{\"name\": \"Nothing\", \"Args\": {\"a\": \"b\"}}]"),
        1 or 2 =>
            Entry("Console", ("restrictedToMinimumLevel", Level), ("levelSwitch", Switch), ("formatter", Formatter), ("theme", Theme)),
        3 or 4 => Entry(
            "File",
            ("PATH", () => Text(logFile)),
            ("path ", () => Text(logFile)),
            ("rollingInterval", () => Text("Day", "day", "3", "Hour", "Daily")),
            ("fileSizeLimitBytes", Number),
            ("buffered", () => Pick("true", "\"False\"", "false", "\"yes\"")),
            ("flushToDiskInterval", () => Text("00:00:05", "1", "", "5s"))),
        5 => Entry("Async", ("configure", () => Sinks(depth + 1)), ("bufferSize", Number)),
        _ => Entry("Logger", ("configureLogger", () => Logger(depth + 1))),
    };

    private string Formatter() => Text(
        "Serilog.Formatting.Json.JsonFormatter",
        "Serilog.Formatting.Json.JsonFormatter, Serilog",
        "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact",
        "Serilog.Formatting.Compact.CompactJsonFormatter",
        "Serilog.Templates.ExpressionTemplate, Serilog.Expressions");

    private string Theme() => Text(
        "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Code, Serilog.Sinks.Console",
        "Serilog.Sinks.SystemConsole.Themes.SystemConsoleTheme::Literate,Serilog.Sinks.Console",
        "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Code",
        "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Cod, Serilog.Sinks.Console");

    private string Entry(string name, params (string Key, Func<string> Value)[] arguments) =>
        $"[{{\"Name\": \"{name}\", \"Args\": {Object(arguments)}}}]";

    private string Object(params (string Key, Func<string> Value)[] members) =>
        $"{{{string.Join(", ", members.Where(_ => random.Next(5) < 3).Select(member => $"\"{member.Key}\": {member.Value()}"))}}}";

    private string Text(params string[] choices) => $"\"{Pick(choices)}\"";

    // The first choices are the sound ones, and come more often.
    private string Pick(params string[] choices) => choices[Math.Min(random.Next(choices.Length), random.Next(choices.Length + 2))];
}
