namespace SchemaBuildTasks.Files;

/// <summary>
/// Something on disk that a result depends on, as it was when it was read: a file, its absence, a folder, or a glob's matches.
/// </summary>
internal sealed class Input : IEquatable<Input>
{
    /// <summary>Up to this size, content is compared even when length and time are the same, as after a swap of two files.</summary>
    private const int LargestRehashed = 1 << 20;
    private const long Absent = -1;
    private const long Folder = -2;
    private const long NotAsWanted = -3;

    private readonly string[] glob;
    private readonly long length;
    private readonly long ticks;

    private Input(string path, string[] glob, long length, long ticks, long hash)
    {
        Path = path;
        Hash = hash;
        this.glob = glob;
        this.length = length;
        this.ticks = ticks;
    }

    /// <summary>The full path of the file, or of the folder that the glob starts from.</summary>
    public string Path { get; }

    /// <summary>The <see cref="ContentHash"/> of the content or matches; zero when only length and time count.</summary>
    public long Hash { get; }

    public bool IsFile => glob.Length == 0 && length >= 0;

    public bool IsEmpty => length == 0;

    public bool IsUnsaved => length == NotAsWanted;

    public string Key => glob.Length == 0 ? Path : Path + "\n" + string.Join("\n", glob);

    /// <summary>A file's length and time. Take them before reading it, so that an edit during the read counts as a change.</summary>
    public static Input Stamp(string path)
    {
        if (UnsavedFiles.ContentOf(path) is { } unsaved)
        {
            // It has no time, so its hash stands in for one.
            return new Input(path, [], unsaved.Length, ContentHash.Of(unsaved), 0);
        }

        var file = Follow(path);
        return file is { Exists: true }
            ? new Input(path, [], file.Length, file.LastWriteTimeUtc.Ticks, 0)
            : new Input(path, [], Directory.Exists(path) ? Folder : Absent, 0, 0);
    }

    /// <summary>A file that a run could not write or delete. It never counts as unchanged.</summary>
    public static Input Unsaved(string path) => new(path, [], NotAsWanted, 0, 0);

    public static Input OfGlob(string folder, string pattern, IEnumerable<string> skippedFolders, out List<string> files)
    {
        files = Glob.Expand(folder, pattern, skippedFolders);
        return new Input(folder, [pattern, .. skippedFolders], 0, 0, ContentHash.Of(string.Join("\n", files)));
    }

    public static List<Input> ReadAll(BinaryReader reader)
    {
        var inputs = new List<Input>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            var path = reader.ReadString();
            var glob = reader.ReadString();
            inputs.Add(
                new Input(path, glob.Length == 0 ? [] : glob.Split('\n'), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64()));
        }

        return inputs;
    }

    public static void WriteAll(BinaryWriter writer, List<Input> inputs)
    {
        writer.Write(inputs.Count);
        foreach (var input in inputs)
        {
            writer.Write(input.Path);
            writer.Write(string.Join("\n", input.glob));
            writer.Write(input.length);
            writer.Write(input.ticks);
            writer.Write(input.Hash);
        }
    }

    /// <summary>Whether two looks at one thing saw the same, as far as both looked.</summary>
    public bool Agrees(Input other) =>
        length == other.length && ticks == other.ticks && (Hash == other.Hash || Hash == 0 || other.Hash == 0);

    public bool Equals(Input? other) => other is not null && Key == other.Key && Hash == other.Hash && Agrees(other);

    public override bool Equals(object? obj) => Equals(obj as Input);

    public override int GetHashCode() => Path.GetHashCode();

    public Input WithContent(byte[] content) => WithContent(content, content.Length);

    public Input WithContent(byte[] content, int count) => new(Path, glob, length, ticks, ContentHash.Of(content, count));

    /// <summary>Whether reading it again would give the same, as far as <paramref name="byContent"/> allows looking.</summary>
    public bool IsUnchanged(bool byContent = true)
    {
        if (glob.Length > 0)
        {
            return OfGlob(Path, glob[0], new ArraySegment<string>(glob, 1, glob.Length - 1), out _).Hash == Hash;
        }

        var now = Stamp(Path);
        return now.length == length
            && now.ticks == ticks
            && (!byContent || Hash == 0 || length is <= 0 or > LargestRehashed || HasSameContent());
    }

    // A link's own length and time say nothing of what it points to.
    private static FileInfo? Follow(string path)
    {
        try
        {
            return RealPath.Behind(new FileInfo(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private bool HasSameContent()
    {
        if (UnsavedFiles.ContentOf(Path) is { } unsaved)
        {
            return ContentHash.Of(unsaved) == Hash;
        }

        try
        {
#if NET
            // This is most of an unchanged build, where a stream and fresh memory for each file would cost as much as reading it.
            using var handle = File.OpenHandle(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var content = System.Buffers.ArrayPool<byte>.Shared.Rent(Math.Max((int)length, 1 << 16));
            var isSame = RandomAccess.Read(handle, content, 0) == length && ContentHash.Of(content, (int)length) == Hash;
            System.Buffers.ArrayPool<byte>.Shared.Return(content);
            return isSame;
#else
            using var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
            var content = new byte[length];
            return stream.Read(content, 0, content.Length) == length && ContentHash.Of(content) == Hash;
#endif
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
