using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Runs;

/// <summary>The two schemas for editors. Each is empty when it is not wanted, or the program could not be analysed.</summary>
/// <param name="Segment">The program's own keys, which Visual Studio merges with the rest.</param>
/// <param name="Whole">For <see cref="RunRequest.SettingsSchema"/>.</param>
internal sealed record EditorFiles(byte[] Segment, byte[] Whole)
{
    public static EditorFiles Of(RunRequest request, AnalysedProgram program, SchemaSet schemas, InputSet inputs)
    {
        try
        {
            if (request.State is null || program.Found.WhyNone is not null)
            {
                return new([], []);
            }

            var reads = program.Found.Reads.FindAll(read => read.Root == program.Found.Host || read.Root.Files.Exists(WellKnownFiles.IsAppSettings));
            var own = new EditorSchema(program, new XmlComments(request.Program!.Documentation)).Of(reads);
            var others = request.SettingsSchema is null ? null : schemas.Resolvers.BuiltIn.PartsOfAppSettings(request.Folder, inputs.Add);
            return new(EditorSchema.ToBytes(own), others is null ? [] : EditorSchema.ToBytes(EditorSchema.With(own, others)));
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            return new([], []);
        }
    }

    public static EditorFiles Read(BinaryReader reader) => new(reader.ReadBytes(reader.ReadInt32()), reader.ReadBytes(reader.ReadInt32()));

    public void Write(BinaryWriter writer)
    {
        foreach (var content in (byte[][])[Segment, Whole])
        {
            writer.Write(content.Length);
            writer.Write(content);
        }
    }

    public List<Product> ProductsFor(RunRequest request, ResultCache cache)
    {
        var products = new List<Product>();
        if (Segment.Length > 0)
        {
            products.Add(ProductOf(Path.Combine(request.State!.Own, "appsettings.segment.json"), Segment, request.Declaration, cache));
        }

        // The frameworks of a project may read different keys, and would write over each other.
        if (Whole.Length > 0 && request.State!.Siblings is not { IsFirst: false })
        {
            products.Add(ProductOf(request.SettingsSchema!.Path, Whole, request.SettingsSchema.Declaration, cache));
        }

        return products;
    }

    private static Product ProductOf(string path, byte[] content, Declaration declaration, ResultCache cache) =>
        Product.RecallOrMake(cache, ContentHash.Combine(ContentHash.Of(path), ContentHash.Of(content)), declaration, product => product.Add(path, content));
}
