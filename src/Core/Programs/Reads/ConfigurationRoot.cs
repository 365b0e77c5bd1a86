namespace SchemaBuildTasks.Programs;

/// <summary>One configuration of a program: the host's, or one that a <c>ConfigurationBuilder</c> makes.</summary>
internal sealed class ConfigurationRoot
{
    /// <summary>What the names of files are relative to, starting from the program's folder; null when it is not known.</summary>
    public string? BasePath { get; set; } = ".";

    /// <summary>The JSON files that the code adds, lowest first. A <see cref="TextValue.Hole"/> in a name stands for the environment.</summary>
    public List<string> Files { get; } = [];

    /// <summary>Whether sources were taken away, so that the host's own files may be gone.</summary>
    public bool WasCleared { get; private set; }

    public void Clear()
    {
        Files.Clear();
        WasCleared = true;
    }

    public ConfigurationRoot Snapshot()
    {
        var copy = new ConfigurationRoot();
        copy.Files.AddRange(Files);
        return copy;
    }
}
