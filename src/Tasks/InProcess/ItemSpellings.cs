using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>Warns of the items whose paths are written in another case than they have on disk.</summary>
internal sealed class ItemSpellings(ProjectRequest project, Func<ProjectItem, string, Location> locate, Spellings spellings)
{
    private readonly string folder = project.ProjectFolder;
    private readonly Dictionary<string, string> texts = [];

    public List<Diagnostic> Warnings()
    {
        var warnings = new List<Diagnostic>();
        foreach (var item in project.Items.FindAll(NamesAFile))
        {
            if (Find(item.Include) is { } path && IsWrittenOut(path, item))
            {
                warnings.Add(path.At(locate(item, "")));
            }

            foreach (var glob in item.Type == "SchemaSource" ? ItemReader.Split(item["Files"]) : [])
            {
                if (Find(BeforeWildcards(glob)) is { } start)
                {
                    warnings.Add(start.At(locate(item, "Files")));
                }
            }
        }

        return warnings;
    }

    private static bool NamesAFile(ProjectItem item) =>
        item.Type is "SchemaData" or "SchemaSource" or "SchemaCatalog" or "SchemaResolver"
        && item["DefaultItem"].Length == 0
        && Uris.SchemeLength(item.Include) == 0;

    private static string BeforeWildcards(string glob) => string.Join('/', glob.Split('/', '\\').TakeWhile(name => !Glob.HasWildcard(name)));

    private Misspelling? Find(string written) => spellings.Find(Paths.Full(folder, written), written, folder);

    // MSBuild has expanded the item's wildcards and properties. What they gave is written nowhere, and would be a warning for each file.
    private bool IsWrittenOut(Misspelling path, ProjectItem item)
    {
        if (!texts.TryGetValue(item.DefinedIn, out var text))
        {
            var bytes = StateFile.TryRead(item.DefinedIn) ?? [];
            using var reader = new StreamReader(new MemoryStream(bytes));
            texts[item.DefinedIn] = text = reader.ReadToEnd().Replace('\\', '/');
        }

        return !path.Written.Contains('/') || text.Contains(path.Written, StringComparison.Ordinal);
    }
}
