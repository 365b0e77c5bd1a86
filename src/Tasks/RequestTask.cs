using Microsoft.Build.Framework;
using Task = Microsoft.Build.Utilities.Task;

namespace SchemaBuildTasks.Tasks;

/// <summary>The parameters that describe a run, which the task that compares and the task that runs both take.</summary>
public abstract class RequestTask : Task
{
    /// <summary>The project file, with its properties as metadata.</summary>
    [Required]
    public ITaskItem Settings { get; set; } = null!;

    /// <summary>The project's items. MSBuild does not tell an item's type, so a heading such as <c>[SchemaData:]</c> comes before those of each.</summary>
    public ITaskItem[] Items { get; set; } = [];

    /// <summary>The assemblies that the project refers to. Only the run after the compiler has them.</summary>
    public string[] References { get; set; } = [];

    private protected ProjectRequest CreateRequest()
    {
        var request = new ProjectRequest(Copy("Settings", Settings), []);
        var type = "";
        foreach (var item in Items)
        {
            if (IsHeading(item.ItemSpec))
            {
                type = item.ItemSpec.Trim('[', ':', ']');
            }
            else
            {
                request.Items.Add(Copy(type, item));
            }
        }

        foreach (var path in References)
        {
            request.Items.Add(new ProjectItem("Assembly", path, "", [], []));
        }

        return request;
    }

    private static bool IsHeading(string text) => text.EndsWith(":]", StringComparison.Ordinal) && text[0] == '[';

    private static ProjectItem Copy(string type, ITaskItem item)
    {
        var metadata = item.CloneCustomMetadata();
        var (names, values) = (new string[metadata.Count], new string[metadata.Count]);
        var count = 0;
        for (var entry = metadata.GetEnumerator(); entry.MoveNext();)
        {
            // An item definition's %(Filename) is expanded only when the value is asked for by name.
            var value = (string?)entry.Value ?? "";
            names[count] = (string)entry.Key;
            values[count++] = (value.IndexOf('%') < 0 ? value : item.GetMetadata((string)entry.Key)).Trim();
        }

        // A request has to be the same bytes in every process.
        Array.Sort(names, values, StringComparer.Ordinal);
        return new ProjectItem(type, item.ItemSpec, item.GetMetadata("DefiningProjectFullPath"), names, values);
    }
}
