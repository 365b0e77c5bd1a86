using System.Xml.Linq;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// What other builds of a project may check, such as those of another <c>Configuration</c>. It is told from the conditions in the
/// project's files, which are read only when an exception is to be judged.
/// </summary>
internal sealed class OtherBuilds(ProjectRequest project)
{
    private const string Configuration = "$(Configuration)";

    private static readonly string[] Distinguishing = ["Schema", "Section", "Files"];

    /// <summary>All that the project's files have, whatever its condition.</summary>
    public IEnumerable<XElement> AllElements => Elements.Select(written => written.Element);

    private List<Written> Elements => field ??= ReadAll();

    private List<ItemPattern> Patterns => field ??= [.. Elements.Where(MayBeLeftOut).SelectMany(written => FilesOf(written.Element))];

    /// <summary>Whether an item that this build may lack is for the file.</summary>
    public bool MayCheck(string path) => Patterns.Exists(pattern => pattern.Matches(path));

    /// <summary>Whether the project turns found bindings off for good, and not just for this build.</summary>
    public bool NeverFindBindings()
    {
        var name = project.Settings["SchemaFindBindings"].Length > 0 ? "SchemaFindBindings" : "EnableDefaultSchemaItems";
        var settings = Elements.FindAll(written => ProjectXml.IsNamed(written.Element, name));
        return settings.Exists(written => !written.IsConditional)
            && settings.TrueForAll(written => written.Element.Value.Trim().Equals("false", StringComparison.OrdinalIgnoreCase));
    }

    private static string? TextOf(XElement element, string name) => ProjectXml.TextOf(ProjectXml.ValueOf(element, name))?.Trim();

    private static bool HasItsMetadata(ProjectItem item, XElement element) => Array.TrueForAll(
        Distinguishing, name => TextOf(element, name) is not { } text || ItemPattern.IsComputed(text) || text == item[name]);

    private List<Written> ReadAll()
    {
        var (elements, seen) = (new List<Written>(), new HashSet<string>(Paths.Comparer));
        ProjectXml.FilesOf(project.Settings.Include).ToList().ForEach(file => Add(file, isConditional: false));
        return elements;

        void Add(string file, bool isConditional)
        {
            foreach (var element in seen.Add(file) ? ProjectXml.Read(file) : [])
            {
                var written = new Written(element, isConditional || ProjectXml.IsConditional(element));
                elements.Add(written);
                var import = ProjectXml.IsNamed(element, "Import") ? TextOf(element, "Project") : null;
                if (import?.Replace("$(MSBuildThisFileDirectory)", "./") is { Length: > 0 } path && !ItemPattern.IsComputed(path))
                {
                    Add(Paths.Full(Path.GetDirectoryName(file)!, path), written.IsConditional);
                }
            }
        }
    }

    private bool MayBeLeftOut(Written written)
    {
        var (element, type) = (written.Element, written.Element.Name.LocalName);
        if (type is not ("SchemaData" or "SchemaSource"))
        {
            return false;
        }

        var hasConditionalMetadata = element.Elements().Any(metadata => metadata.Attribute("Condition") is not null);
        var variesItsSchema = (TextOf(element, type == "SchemaData" ? "Schema" : "Include") ?? "").Contains(Configuration);
        return hasConditionalMetadata || variesItsSchema || (written.IsConditional && !HasItems(element));
    }

    private bool HasItems(XElement element)
    {
        var patterns = NamedBy(element);
        return project.OfType(element.Name.LocalName).Exists(item =>
            HasItsMetadata(item, element) && patterns.Exists(pattern => pattern.Matches(Paths.Full(project.ProjectFolder, item.Include))));
    }

    private List<ItemPattern> NamedBy(XElement element) =>
        ItemPattern.Parse(TextOf(element, "Include") ?? TextOf(element, "Update"), project.ProjectFolder);

    private List<ItemPattern> FilesOf(XElement element) => element.Name.LocalName == "SchemaData"
        ? NamedBy(element)
        : ItemPattern.Parse(TextOf(element, "Files"), project.ProjectFolder);

    private sealed record Written(XElement Element, bool IsConditional);
}
