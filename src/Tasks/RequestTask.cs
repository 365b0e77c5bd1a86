using System.Collections;
using Microsoft.Build.Framework;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>The parameters that describe a run, which the task that compares and the task that runs both take.</summary>
/// <remarks>It implements <see cref="ITask"/> itself, so that a build loads no assembly for the sake of a base class.</remarks>
public abstract class RequestTask : ITask
{
    /// <inheritdoc/>
    public IBuildEngine BuildEngine { get; set; } = null!;

    /// <inheritdoc/>
    public ITaskHost? HostObject { get; set; }

    /// <summary>The project file, with its properties as metadata.</summary>
    [Required]
    public ITaskItem Settings { get; set; } = null!;

    /// <summary>The <c>SchemaSource</c> items.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>The <c>SchemaData</c> items.</summary>
    public ITaskItem[] Data { get; set; } = [];

    /// <summary>The <c>SchemaRemote</c> items.</summary>
    public ITaskItem[] Remotes { get; set; } = [];

    /// <summary>The <c>SchemaCatalog</c> items.</summary>
    public ITaskItem[] Catalogs { get; set; } = [];

    /// <summary>The <c>SchemaResolver</c> items.</summary>
    public ITaskItem[] Resolvers { get; set; } = [];

    /// <summary>The <c>JsonSchemaSegment</c> items.</summary>
    public ITaskItem[] Segments { get; set; } = [];

    /// <summary>The <c>PackageReference</c> items.</summary>
    public ITaskItem[] Packages { get; set; } = [];

    /// <summary>The referenced projects that pack schemas, each with its <c>Manifest</c>.</summary>
    public ITaskItem[] Projects { get; set; } = [];

    /// <summary>The assemblies that the project is compiled against. Only the run after the compiler has them.</summary>
    public string[] References { get; set; } = [];

    /// <inheritdoc/>
    public abstract bool Execute();

    private protected RunRequest CreateRequest()
    {
        var request = new RunRequest(Translate("Settings", Settings), []);
        Add("SchemaSource", Sources);
        Add("SchemaData", Data);
        Add("SchemaRemote", Remotes);
        Add("SchemaCatalog", Catalogs);
        Add("SchemaResolver", Resolvers);
        Add("JsonSchemaSegment", Segments);
        Add("PackageReference", Packages);
        Add("ProjectReference", Projects);
        foreach (var path in References)
        {
            request.Items.Add(new RunItem("ReferencePath", path, "", []));
        }

        return request;

        void Add(string type, ITaskItem[] items)
        {
            foreach (var item in items)
            {
                request.Items.Add(Translate(type, item));
            }
        }
    }

    private static RunItem Translate(string type, ITaskItem item)
    {
        var metadata = item.CloneCustomMetadata();
        var pairs = new string[2 * metadata.Count];
        var end = 0;
        foreach (DictionaryEntry entry in metadata)
        {
            // Sorted, because a request has to be the same bytes in every process.
            var name = (string)entry.Key;
            var at = end;
            for (; at > 0 && string.CompareOrdinal(pairs[at - 2], name) > 0; at -= 2)
            {
                pairs[at] = pairs[at - 2];
                pairs[at + 1] = pairs[at - 1];
            }

            // An item definition's %(Filename) is expanded only when the value is asked for by name.
            var value = (string?)entry.Value ?? "";
            pairs[at] = name;
            pairs[at + 1] = (value.IndexOf('%') < 0 ? value : item.GetMetadata(name)).Trim();
            end += 2;
        }

        return new RunItem(type, item.ItemSpec, item.GetMetadata("DefiningProjectFullPath"), pairs);
    }
}
