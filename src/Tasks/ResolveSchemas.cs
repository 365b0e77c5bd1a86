using Microsoft.Build.Framework;

namespace SchemaBuildTasks.Tasks;

/// <summary>Resolves the project's schemas, validates its data files, and logs what is wrong.</summary>
[MSBuildMultiThreadableTask]
public sealed class ResolveSchemas : RequestTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <inheritdoc/>
    public override bool Execute()
    {
        var request = CreateRequest();
        try
        {
            return new BuildLog(Log, BuildEngine, request).Write(Runner.Run(request, BuildEngine, cancellation.Token));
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
