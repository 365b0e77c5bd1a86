using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The two schemas for editors: the program's own keys, which Visual Studio merges with the rest, and the whole, if it is asked for.
/// </summary>
internal static class EditorFiles
{
    public static List<Product> ProductsOf(RunRequest request, ProgramState program, SchemaSet schemas, InputSet inputs, ResultCache cache)
    {
        if (request.State is not { } state || program.Failure is not null)
        {
            return [];
        }

        var own = new Lazy<System.Text.Json.Nodes.JsonObject>(() => new EditorSchema().Of(program.Model!, () => program.Assemblies));
        List<Product> products =
            [ProductOf(Path.Combine(state.Own, "appsettings.segment.json"), request.Declaration, 0, () => EditorSchema.ToBytes(own.Value))];

        // The frameworks of a project may read different keys, and would write over each other.
        if (request.SettingsSchema is { } whole && state.Siblings is not { IsFirst: false })
        {
            var read = new List<Input>();
            var others = schemas.Resolvers.BuiltIn.PartsOfAppSettings(request.Folder, read.Add);
            inputs.AddRange(read);
            var basis = Dependencies.OfContent(read).Fingerprint;
            products.Add(ProductOf(whole.Path, whole.Declaration, basis, () => EditorSchema.ToBytes(EditorSchema.With(own.Value, others))));
        }

        return products;

        Product ProductOf(string path, Declaration declaration, long basis, Func<byte[]> content) => Product.RecallOrMake(
            cache, ContentHash.Combine([ContentHash.Of(path), program.Fingerprint, basis]), declaration, product =>
                product.Add(path, content()));
    }
}
