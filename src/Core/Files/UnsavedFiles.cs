namespace SchemaBuildTasks.Files;

/// <summary>
/// Content that stands in for files on disk: an editor's unsaved text, or standard input. It lies under <see cref="Input.Stamp"/>
/// and every read, so that no reader can miss it, and no result of the saved file is taken for it.
/// </summary>
/// <remarks>It holds for the code that made it, and for the threads that this starts, until it is disposed.</remarks>
internal sealed class UnsavedFiles : IDisposable
{
    private static readonly AsyncLocal<Func<string, byte[]?>?> Current = new();

    private readonly Func<string, byte[]?>? outer = Current.Value;

    /// <param name="contentOf">Gives null for a file that is to be read from disk.</param>
    public UnsavedFiles(Func<string, byte[]?> contentOf) => Current.Value = contentOf;

    public static byte[]? ContentOf(string path) => Current.Value?.Invoke(path);

    public void Dispose() => Current.Value = outer;
}
