namespace SchemaBuildTasks.Tests.Support;

/// <summary>A temporary folder that a test fills with files.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("sbt-").FullName;

    public string this[string name] => Path.GetFullPath(Path.Combine(Root, name));

    /// <summary>Writes the text less its marks, and returns the full path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], new MarkedText(text).Text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
