using System.Xml.Linq;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Brings a recorded build's items up to date with the files that have come and gone since, with no evaluation. A new file gets
/// the items of a recorded one that the same globs of the project match, or else a default item.
/// </summary>
internal sealed class CurrentItems(ProjectRequest project)
{
    private const string Data = "SchemaData";

    private readonly string folder = project.ProjectFolder;

    private List<Rule> Rules => field ??= [.. new OtherBuilds(project).AllElements.Where(NamesFiles).Select(RuleOf)];

    private List<ItemPattern> DefaultExcludes => field ??= ItemPattern.Parse(project.Settings["DefaultExcludes"], folder);

    public List<ProjectItem> With(IEnumerable<string> files)
    {
        var recorded = project.Items.Where(item => IsOfFiles(item.Type)).ToLookup(PathOf, Paths.Comparer);
        var globs = Rules.SelectMany(rule => rule.Globs).ToList();
        var present = files.Concat(globs.SelectMany(glob => Glob.Expand(folder, glob.Full, []))).Distinct(Paths.Comparer);
        var models = new Lazy<ILookup<string, string>>(() => recorded.Select(items => items.Key).ToLookup(RulesMatching));
        var added = present.Where(path => !recorded.Contains(path))
            .SelectMany(path => ItemsFor(path, recorded[models.Value[RulesMatching(path)].FirstOrDefault() ?? ""]));
        return [.. project.Items.Where(item => !IsGone(item)), .. added];

        bool IsGone(ProjectItem item) => IsOfFiles(item.Type)
            && (IsDefault(item) || globs.Exists(glob => glob.Matches(PathOf(item))))
            && !Path.Exists(PathOf(item))
            && UnsavedFiles.ContentOf(PathOf(item)) is null;
    }

    private static bool IsOfFiles(string type) => type.StartsWith("Schema", StringComparison.Ordinal) && type != "SchemaRemote";

    private static bool IsDefault(ProjectItem item) => item["DefaultItem"].Length > 0;

    private static bool IsLeftOut(string folderName) => folderName is "bin" or "obj" or "node_modules" or ['.', ..];

    private static bool NamesFiles(XElement element) => IsOfFiles(element.Name.LocalName) && element.Parent?.Name.LocalName == "ItemGroup";

    // Two files cannot have one output.
    private static ProjectItem Copy(ProjectItem model, string path)
    {
        var names = Array.FindAll(model.Names, name => !name.Equals("OutputFile", StringComparison.OrdinalIgnoreCase));
        return new ProjectItem(model.Type, path, model.DefinedIn, names, Array.ConvertAll(names, name => model[name]));
    }

    private string PathOf(ProjectItem item) => Paths.Full(folder, item.Include);

    private string RulesMatching(string path) => string.Concat(Rules.Select(rule => rule.Matches(path) ? '+' : '-'));

    private List<ProjectItem> ItemsFor(string path, IEnumerable<ProjectItem> ofModel)
    {
        var matching = Rules.FindAll(rule => rule.Matches(path));
        var isAlike = matching.Count > 0 && matching.TrueForAll(rule => rule.TreatsFilesAlike);
        var isDefault = HasDefaultItem(path) && !matching.Exists(rule => rule.Removes);
        List<ProjectItem> items = [.. ofModel.Where(item => isAlike && (isDefault || !IsDefault(item))).Select(item => Copy(item, path))];
        return isDefault && !items.Exists(IsDefault) ? [.. items, new ProjectItem(Data, path, "", ["DefaultItem"], ["true"])] : items;
    }

    private bool HasDefaultItem(string path) => Paths.IsUnder(path, folder)
        && Documents.DataFormats.OfExtension(path) is not null
        && !project.Settings["EnableDefaultSchemaItems"].Equals("false", StringComparison.OrdinalIgnoreCase)
        && !Path.GetRelativePath(folder, path).Split('/', '\\').SkipLast(1).Any(IsLeftOut)
        && !DefaultExcludes.Exists(pattern => pattern.Matches(path));

    private Rule RuleOf(XElement element)
    {
        var isByName = element.Attributes().Select(attribute => attribute.Value).Append(element.Value).Any(text => text.Contains("%("));
        return new Rule([.. Patterns("Include"), .. Patterns("Update"), .. Patterns("Remove")], Patterns("Exclude"))
        {
            Globs = Patterns("Include").FindAll(pattern => pattern.IsKnown && Glob.HasWildcard(pattern.Written)),
            Removes = element.Name.LocalName == Data && element.Attribute("Remove") is not null,
            TreatsFilesAlike = !isByName,
        };

        List<ItemPattern> Patterns(string name) => ItemPattern.Parse(element.Attribute(name)?.Value, folder);
    }

    /// <summary>One element of an item group.</summary>
    private sealed record Rule(List<ItemPattern> Named, List<ItemPattern> Excluded)
    {
        public required List<ItemPattern> Globs { get; init; }

        public bool Removes { get; init; }

        /// <summary>False when its metadata may depend on a file's name.</summary>
        public bool TreatsFilesAlike { get; init; }

        public bool Matches(string path) => Named.Exists(one => one.Matches(path)) && !Excluded.Exists(one => one.Matches(path));
    }
}
