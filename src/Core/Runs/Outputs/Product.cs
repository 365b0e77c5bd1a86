using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>The files that one piece of work makes, before they are written.</summary>
internal sealed class Product(long key, Declaration declaration)
{
    public long Key { get; } = key;

    /// <summary>Where it is asked for.</summary>
    public Declaration Declaration { get; } = declaration;

    public SortedDictionary<string, byte[]> Files { get; } = new(Paths.Comparer);

    /// <summary>What it is made from, beyond what <see cref="Key"/> covers.</summary>
    public List<Input> Inputs { get; } = [];

    /// <summary>A folder of our own that is to hold these files and no others.</summary>
    public string? Folder { get; set; }

    /// <summary>A product whose files are as the last run with this key left them has none to write.</summary>
    public static Product RecallOrMake(ResultCache cache, long key, Declaration declaration, Action<Product> make)
    {
        var product = new Product(key, declaration);
        if (cache.RecallUnchanged(key) is { } earlier)
        {
            product.Inputs.AddRange(earlier.Inputs);
        }
        else
        {
            make(product);
        }

        return product;
    }

    public void Add(string path, byte[] content) => Files[path] = content;
}
