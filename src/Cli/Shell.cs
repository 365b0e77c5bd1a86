using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli;

/// <summary>Where the tool runs: its folder and its three streams.</summary>
internal sealed record Shell(string Folder, Func<Stream> OpenInput, TextWriter Output, TextWriter Errors)
{
    /// <summary>Whether a person is looking at <see cref="Output"/>.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>Sets the colour of what is written next, or with null resets it. It does nothing where colour is not wanted.</summary>
    public Action<ConsoleColor?> Paint { get; init; } = _ => { };

    /// <summary>Takes standard output for a protocol's bytes. What a custom resolver prints then goes to standard error.</summary>
    public Func<Stream> OpenOutput { get; init; } = () =>
    {
        Console.SetOut(Console.Error);
        return Console.OpenStandardOutput();
    };

    public static Shell OfThisProcess()
    {
        var folder = Directory.GetCurrentDirectory();
        if (Console.IsOutputRedirected)
        {
            return new(folder, Console.OpenStandardInput, InUtf8(Console.OpenStandardOutput()), InUtf8(Console.OpenStandardError()));
        }

        var shell = new Shell(folder, Console.OpenStandardInput, Console.Out, Console.Error) { IsTerminal = true };
        return string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) ? shell with { Paint = SetColour } : shell;
    }

    /// <summary>A path as the user would type it.</summary>
    public string Relative(string path) => Path.IsPathRooted(path) ? Path.GetRelativePath(Folder, path).Replace('\\', '/') : path;

    /// <summary>The build's form of a diagnostic, with its path from the current folder.</summary>
    public string LineOf(Diagnostic diagnostic)
    {
        var at = diagnostic.Location;
        return diagnostic.At(new Location(Relative(at.File), at.Line, at.Column, at.EndLine, at.EndColumn)).ToString();
    }

    /// <summary>Writes one line that may hold users' text.</summary>
    public void Say(string line) => Output.WriteLine(SafeText.Escape(line));

    public void Complain(string line) => Errors.WriteLine(SafeText.Escape(line));

    private static StreamWriter InUtf8(Stream stream) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));

    private static void SetColour(ConsoleColor? colour)
    {
        if (colour is { } chosen)
        {
            Console.ForegroundColor = chosen;
        }
        else
        {
            Console.ResetColor();
        }
    }
}
