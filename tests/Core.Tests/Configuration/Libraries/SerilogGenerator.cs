namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Writes Serilog sections that are mostly right, with odd forms that work and slips that do not.</summary>
internal sealed class SerilogGenerator(int seed, string logFile)
{
    private readonly Random random = new(seed);

    public string Logger(int depth) => Object(
        ("Using", () => $"[{Text("Serilog.Sinks.Console", "serilog.sinks.file", "Serilog.Sinks.Async, Culture=neutral", "System.Linq", "Serilog.Sinks.Seq")}]"),
        ("LevelSwitches", () => $"{{{Text("$s", "s", "t", "s-1")}: {Level()}}}"),
        ("MinimumLevel", () => random.Next(2) == 0 ? Level() : Object(("Default", Level), ("Override", Overrides))),
        ("Enrich", () => $"[{Text("FromLogContext", "WithMachineName", "WithThreadId", "fromLogContext")}]"),
        ("Destructure", () => Entry("ToMaximumDepth", ("maximumDestructuringDepth", Number))),
        ("WriteTo", () => Sinks(depth)));

    private string Overrides() => $"{{\"System\": {(random.Next(4) == 0 ? Switch() : Level())}}}";

    private string Level() => Text("Debug", "information", "WARNING", " Error", "2", "Debug, Error", "Fatal", "Verbose", "Trace", "Info");

    private string Switch() => Text("$s", "$s", "$S", "s", "$t");

    private string Number() => Pick("3", "\"3\"", "\" +7 \"", "1000", "null", "\"10MB\"", "1.5");

    private string Sinks(int depth) => random.Next(depth < 2 ? 7 : 5) switch
    {
        0 => Pick("[\"Console\"]", "{\"Name\": \"Debug\"}", "\"Console\"", "[\"File\"]", "[{}]", "[{\"name\": \"Nothing\", \"Args\": {\"a\": \"b\"}}]"),
        1 or 2 => Entry("Console", ("restrictedToMinimumLevel", Level), ("levelSwitch", Switch), ("formatter", Formatter), ("theme", Theme)),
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
        "Serilog.Formatting.Compact.CompactJsonFormatter");

    private string Theme() => Text(
        "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Code, Serilog.Sinks.Console",
        "Serilog.Sinks.SystemConsole.Themes.SystemConsoleTheme::Literate,Serilog.Sinks.Console",
        "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Code");

    private string Entry(string name, params (string Key, Func<string> Value)[] arguments) => $"[{{\"Name\": \"{name}\", \"Args\": {Object(arguments)}}}]";

    private string Object(params (string Key, Func<string> Value)[] members) =>
        $"{{{string.Join(", ", members.Where(_ => random.Next(5) < 3).Select(member => $"\"{member.Key}\": {member.Value()}"))}}}";

    private string Text(params string[] choices) => $"\"{Pick(choices)}\"";

    // The first choices are the sound ones, and come more often.
    private string Pick(params string[] choices) => choices[Math.Min(random.Next(choices.Length), random.Next(choices.Length + 2))];
}
