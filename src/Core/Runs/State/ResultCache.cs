using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// What earlier runs worked out, each under a hash of all that it depends on. The configurations and frameworks of a
/// project read each other's entries; each keeps those that its last run used. Thread-safe.
/// </summary>
internal sealed class ResultCache
{
    private readonly string? path;
    private readonly long owner;
    private readonly List<Entry> others = [];
    private readonly Dictionary<long, Entry> earlier = [];
    private readonly Dictionary<long, Entry> used = [];
    private readonly Dictionary<Input, bool> compared = [];

    private ResultCache(string? path, long owner)
    {
        this.path = path;
        this.owner = owner;
        using var reader = path is null ? null : StateFile.Open(path, Version);
        for (var count = reader?.ReadInt32() ?? 0; count > 0; count--)
        {
            var entry = new Entry(reader!.ReadInt64(), reader.ReadInt64(), reader.ReadBytes(reader.ReadInt32()));
            if (entry.Owner == owner)
            {
                earlier[entry.Key] = entry;
            }
            else
            {
                earlier.TryAdd(entry.Key, entry);
                others.Add(entry);
            }
        }
    }

    /// <summary>Another build of this library may judge differently, so it trusts nothing that this one wrote.</summary>
    public static long Version => ContentHash.Of(typeof(ResultCache).Module.ModuleVersionId.ToByteArray());

    /// <summary>Where else to look for an entry.</summary>
    private Dictionary<long, Entry>[] Others { get; init; } = [];

    private Action<Dictionary<long, Entry>>? Remember { get; init; }

    /// <summary>A cache that recalls and saves nothing.</summary>
    public static ResultCache None() => new(null, 0);

    public static ResultCache Open(RunRequest request) => request.State is { } state
        ? new ResultCache(Path.Combine(state.Shared, "results"), ContentHash.Of(state.Own + (request.IsSecondRun ? "\nsecond" : "")))
        : request.OpenCache();

    /// <summary>
    /// Opens caches for runs that are no builds. Each recalls what the project's builds saved and what the run before it used.
    /// </summary>
    public static Func<ResultCache> InMemory(string? sharedFolder)
    {
        var built = new Lazy<ResultCache>(() => sharedFolder is null ? None() : new(Path.Combine(sharedFolder, "results"), 0));
        Dictionary<long, Entry> last = [];
        return () => new ResultCache(null, 0) { Others = [last, built.Value.earlier], Remember = used => last = used };
    }

    public BinaryReader? Recall(long key)
    {
        earlier.TryGetValue(key, out var entry);
        for (var i = 0; entry is null && i < Others.Length; i++)
        {
            Others[i].TryGetValue(key, out entry);
        }

        if (entry is null)
        {
            return null;
        }

        Keep(key, entry.Value);
        return new BinaryReader(new MemoryStream(entry.Value));
    }

    /// <summary>The dependencies under a key, if all of their inputs still hold.</summary>
    public Dependencies? RecallUnchanged(long key)
    {
        using var reader = Recall(key);
        var dependencies = reader is null ? null : Dependencies.Read(reader);
        return dependencies?.Inputs.TrueForAll(IsUnchanged) == true ? dependencies : null;
    }

    public void Keep(long key, Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        Keep(key, bytes.ToArray());
    }

    /// <summary>When a file changed during the run, a result may not belong to the key that it is filed under.</summary>
    public void SaveUnless(bool inputsChanged)
    {
        if (inputsChanged)
        {
            return;
        }

        Remember?.Invoke(used);
        if (path is not null)
        {
            StateFile.TryWriteIfChanged(path, StateFile.Seal(Version, Write));
        }
    }

    private void Keep(long key, byte[] value)
    {
        lock (used)
        {
            used[key] = new Entry(owner, key, value);
        }
    }

    // Many results share a large schema or import, which is compared once.
    private bool IsUnchanged(Input input)
    {
        lock (compared)
        {
            if (compared.TryGetValue(input, out var known))
            {
                return known;
            }
        }

        var isUnchanged = input.IsUnchanged();
        lock (compared)
        {
            return compared[input] = isUnchanged;
        }
    }

    private void Write(BinaryWriter writer)
    {
        var entries = new List<Entry>(others);
        entries.AddRange(used.Values);
        writer.Write(entries.Count);
        foreach (var entry in entries)
        {
            writer.Write(entry.Owner);
            writer.Write(entry.Key);
            writer.Write(entry.Value.Length);
            writer.Write(entry.Value);
        }
    }

    private sealed record Entry(long Owner, long Key, byte[] Value);
}
