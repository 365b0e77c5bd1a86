using Microsoft.Build.Framework;

namespace SchemaBuildTasks.Tasks;

/// <summary>Resolves the project's schemas, validates its data files, and logs what is wrong.</summary>
[MSBuildMultiThreadableTask]
public sealed class ResolveSchemas : RequestTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

#if NET
    static ResolveSchemas() => Preloading.Start();
#endif

    /// <summary>The names of the state files whose presence says nothing, because they could not be written or deleted.</summary>
    [Output]
    public string Unsaved { get; private set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        var request = CreateRequest();
        try
        {
            var lines = Runner.Run(request, BuildEngine, cancellation.Token);
            Unsaved = string.Join(" ", lines.FindAll(line => line.Kind == LogLineKind.Unsaved).ConvertAll(line => line.Text));
            return new BuildLog(Log, BuildEngine, request).Write(lines);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();
}
