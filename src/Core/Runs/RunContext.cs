using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What the stages of one run share.</summary>
internal sealed class RunContext
{
    private readonly List<RunMessage> lines = [];
    private MonResolver? mon;

    public RunContext(RunRequest request, RunHost host)
    {
        Request = request;
        Host = host;
        Setup = new Setup(request, host);
        Settings = new RunSettings(request.Settings, Setup);
        Memory = new Memory(Settings.Mode == RunMode.Validate ? Path.Combine(request.SharedFolder, "results") : null, ContentHash.Of(request.StampFile));
    }

    public RunRequest Request { get; }

    public RunHost Host { get; }

    public Setup Setup { get; }

    public RunSettings Settings { get; }

    public Memory Memory { get; }

    public InputSet Inputs { get; } = new();

    /// <summary>The lines that are not diagnostics.</summary>
    public IReadOnlyList<RunMessage> Lines => lines;

    /// <summary>The project's reference to this package; null when it gets the package through another one.</summary>
    public RunItem? OwnReference => Request.OfType("PackageReference").Find(item => item.Include.Equals("SchemaBuildTasks", StringComparison.OrdinalIgnoreCase));

    public MonResolver Mon => LazyInitializer.EnsureInitialized(ref mon, () => new MonResolver(Settings.MonBuiltinPath));

    public void Say(RunMessageKind kind, string line)
    {
        lock (lines)
        {
            lines.Add(new RunMessage(kind, SafeText.Escape(line)));
        }
    }

    /// <summary>A path as the user would write it in the project.</summary>
    public string Relative(string path) => Path.IsPathRooted(path) ? Path.GetRelativePath(Request.ProjectFolder, path).Replace('\\', '/') : path;

    /// <summary>Reads a file as an input of the run; null when there is none. Throws a <see cref="DiagnosticException"/> when it cannot be read.</summary>
    public byte[]? Read(string path, out Input input)
    {
        input = Input.Stamp(path);
        try
        {
            var bytes = FileBytes.Read(path);
            input = bytes is null ? input : input.WithContent(bytes);
            return bytes;
        }
        finally
        {
            Inputs.Add(input);
        }
    }
}
