using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>
/// Finds the variable whose name or value is at an offset of a deployment's file. It goes by one line and the indentation above it,
/// so the rest of the text may be broken. The keys of a value's cursor are the variable's name alone.
/// </summary>
internal static partial class VariableCursor
{
    private const string Name = """(?<name>[\w.]*(?::[\w.]+)*)""";
    private const string Value = """(?<value>[^\s"',#}]*)""";
    private const int LongestLine = 4096;

    public static KeyCursor? At(OpenFile file, int offset)
    {
        var (number, column) = file.Lines.PlaceOf(offset);
        var line = file.Lines.Line(number).TrimEnd('\r', '\n');
        if (line.Length > LongestLine || FormOf(file, number, column)?.Match(line) is not { Success: true } match)
        {
            return null;
        }

        var (name, value) = (match.Groups["name"], match.Groups["value"]);
        var word = Array.Find([name, value], group => group.Success && group.Index <= column && column <= group.Index + group.Length);
        if (word is null)
        {
            return null;
        }

        var start = offset - column + word.Index;
        var owner = name.Success ? name.Value : Field().Match(file.Lines.Line(number - 1)).Groups["name"].Value;
        return new(word == name ? [] : [owner], word == name, start, start + word.Length, word.Value);
    }

    /// <summary>The Compose service that an offset is in; null anywhere else.</summary>
    public static string? ServiceAt(OpenFile file, int offset)
    {
        var (number, column) = file.Lines.PlaceOf(offset);
        return Headings(file.Lines, number, column).ToList() is [.., var service, "services"] ? service : null;
    }

    /// <summary>The keys that a line is under, from the nearest up.</summary>
    private static IEnumerable<string> Headings(TextLines lines, int number, int column)
    {
        var least = Math.Min(IndentOf(lines.Line(number)), string.IsNullOrWhiteSpace(lines.Line(number)) ? column : int.MaxValue);
        for (var above = number - 1; above >= 0 && least > 0; above--)
        {
            var line = lines.Line(above);
            if (IndentOf(line) < least && line.Trim() is not ("" or ['#', ..] or "{"))
            {
                least = IndentOf(line);
                yield return line.Split(':')[0].Trim(' ', '\t', '-', '"', '\'');
            }
        }
    }

    // A list's dash may stand right under its key, so it counts as indentation.
    private static int IndentOf(string line) => line.Length - line.TrimStart(' ', '\t', '-').Length;

    private static Regex? FormOf(OpenFile file, int number, int column) => Documents.DataFormats.OfExtension(file.Path) switch
    {
        null when Path.GetFileName(file.Path).Contains("dockerfile", StringComparison.OrdinalIgnoreCase) => Instruction(),
        null => Assignment(),
        _ => Headings(file.Lines, number, column).FirstOrDefault() switch
        {
            "environment" or "environmentVariables" or "data" or "stringData" => Assignment(),
            "env" => Field(),
            var heading when heading?.StartsWith('[') == true => Field(),
            _ => null,
        },
    };

    /// <summary><c>A=b</c>, <c>- A=b</c> or <c>"A": "b"</c>.</summary>
    [GeneratedRegex($"""^\s*(?:-\s+|export\s+)?["']?{Name}["']?(?:\s*[=:]\s*["']?{Value})?""")]
    private static partial Regex Assignment();

    [GeneratedRegex($"""^\s*ENV\s+{Name}(?:=["']?{Value})?""", RegexOptions.IgnoreCase)]
    private static partial Regex Instruction();

    /// <summary>The <c>name</c> or the <c>value</c> of an entry of Kubernetes or App Service, or both on one line.</summary>
    [GeneratedRegex($$"""^[\s{-]*(?=["nv])(?:"?name"?:\s*["']?{{Name}}["']?,?\s*)?(?:"?value"?:\s*["']?{{Value}})?""")]
    private static partial Regex Field();
}
