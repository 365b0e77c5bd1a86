using System.Text;
using SchemaBuildTasks.Cli;

namespace SchemaBuildTasks.Tests.Cli;

/// <summary>What one call of the tool printed.</summary>
internal sealed record Called(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>Calls the tool in this process, in a folder that has <c>s.json</c>.</summary>
internal sealed class CommandLine : IDisposable
{
    public CommandLine() => Folder.Write("s.json", """{"properties": {"port": {"type": "integer"}, "pin": {"type": "integer", "writeOnly": true}}}""");

    public ScratchFolder Folder { get; } = new();

    public string Input { get; set; } = "";

    public bool IsTerminal { get; init; }

    public static Called RunIn(string folder, string arguments) => Run(folder, arguments.Split(' '), "", isTerminal: false);

    public CommandLine Write(string name, string text)
    {
        Folder.Write(name, text);
        return this;
    }

    public Called Run(string arguments) => Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public Called Run(string[] arguments) => Run(Folder.Root, arguments, Input, IsTerminal);

    public void Dispose() => Folder.Dispose();

    private static Called Run(string folder, string[] arguments, string input, bool isTerminal)
    {
        var (output, errors) = (new StringWriter { NewLine = "\n" }, new StringWriter { NewLine = "\n" });
        var shell = new Shell(folder, () => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, errors) { IsTerminal = isTerminal };
        var code = Commands.Run(arguments, shell);
        return new Called(code, output.ToString(), errors.ToString());
    }
}
