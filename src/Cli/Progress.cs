using System.Globalization;

namespace SchemaBuildTasks.Cli;

/// <summary>A line that counts files while a run takes long, and is gone when it ends.</summary>
internal sealed class Progress : IDisposable
{
    private const int QuietMilliseconds = 500;
    private const int StepMilliseconds = 100;

    private readonly Shell shell;
    private readonly Timer timer;
    private int done;
    private int width;
    private bool hasEnded;

    public Progress(Shell shell, int files)
    {
        this.shell = shell;
        timer = new Timer(_ => Show(Text()), null, QuietMilliseconds, StepMilliseconds);

        string Text() => string.Create(CultureInfo.InvariantCulture, $"Checking: {done} of {files} files");
    }

    public void Advance() => Interlocked.Increment(ref done);

    public void Dispose()
    {
        timer.Dispose();
        lock (shell)
        {
            hasEnded = true;
            shell.Output.Write(width == 0 ? "" : $"\r{new string(' ', width)}\r");
        }
    }

    private void Show(string line)
    {
        lock (shell)
        {
            if (!hasEnded)
            {
                width = line.Length;
                shell.Output.Write("\r" + line);
            }
        }
    }
}
