using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A key that the code names or the settings have.</summary>
/// <param name="Path">In the code's spelling, where it has one.</param>
/// <param name="Setting">Null when nothing sets it.</param>
/// <param name="Readers">All that get to it.</param>
internal sealed record ProgramKey(string Path, Setting? Setting, List<Reader> Readers)
{
    public bool IsRead => Readers.Exists(ProgramKeys.MayTake);
}

/// <summary>Lists the keys of a program that hold a value, and finds the readers of one.</summary>
internal static class ProgramKeys
{
    // The classes of libraries lead to thousands of properties that nobody sets.
    private const int DeepestUnset = 4;
    private const int MostUnset = 20_000;

    public static List<Reader> At(List<Reader> ofRoot, string key) => key.Split(':').Aggregate(ofRoot, Reader.Enter);

    public static bool MayTake(Reader reader) => reader.Takes || reader.TakesAnything || reader is { IsAtItsKey: true };

    public static List<ProgramKey> Under(Setting root, List<Reader> ofRoot)
    {
        var keys = new List<ProgramKey>();
        Visit(new ProgramKey("", root, ofRoot), []);
        return keys;

        // The types are those of the keys around this one that nothing sets.
        void Visit(ProgramKey key, List<BoundType?> unset)
        {
            var type = key.Readers.Find(reader => reader.Type is { Kind: BoundKind.Class })?.Type;
            var goesOn = unset.Count <= DeepestUnset && keys.Count < MostUnset && (type is null || !unset.Contains(type));
            var named = key.Readers.SelectMany(reader => reader.Names);
            var written = key.Setting?.Children.Select(child => child.Name) ?? [];
            List<string> names = [.. named.Concat(written).Distinct(StringComparer.OrdinalIgnoreCase)];
            if (key.Path.Length > 0 && (names.Count == 0 || key.Setting?.Text is not null || key.Readers.Exists(TakesOneValue)))
            {
                keys.Add(key);
            }

            foreach (var name in names.Where(name => goesOn || key.Setting?.Child(name) is not null))
            {
                var path = key.Readers == ofRoot ? name : $"{key.Path}:{name}";
                var child = new ProgramKey(path, key.Setting?.Child(name), Reader.Enter(key.Readers, name));
                Visit(child, key.Setting is null ? [.. unset, type] : []);
            }
        }
    }

    private static bool TakesOneValue(Reader reader) =>
        reader is { IsAtItsKey: true, IsOneOfMany: false, Read.Kind: ReadKind.Text or ReadKind.Value };
}
