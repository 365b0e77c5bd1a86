using System.Xml.Linq;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Warns of a <c>SchemaData</c> or <c>SchemaDeployment</c> that matches no file, and so never reaches a task.
/// Only the project file's own are judged, since a rule that many projects import need not fit each.
/// </summary>
internal static class EmptyGlobs
{
    public static List<Diagnostic> Warnings(ProjectRequest project)
    {
        // Most projects declare nothing, and are spared the XML parser.
        var bytes = project.IsAfterCompiler ? null : StateFile.TryRead(project.Settings.Include);
        return bytes.AsSpan().IndexOf("<SchemaData"u8) < 0 && bytes.AsSpan().IndexOf("<SchemaDeployment"u8) < 0 ? [] : Find(project);
    }

    private static List<Diagnostic> Find(ProjectRequest project)
    {
        var (file, warnings) = (project.Settings.Include, new List<Diagnostic>());
        foreach (var element in ProjectXml.Read(file).Where(one => NamesFiles(one) && !ProjectXml.IsConditional(one)))
        {
            var isUpdate = element.Attribute("Include") is null;
            if (element.Attribute(isUpdate ? "Update" : "Include") is not { } written || (isUpdate && !AsksForACheck(element)))
            {
                continue;
            }

            // A plain path that is included is an item, and is reported as a missing file.
            var patterns = ItemPattern.Parse(written.Value, project.ProjectFolder);
            var judged = patterns.FindAll(pattern => pattern.IsKnown && (isUpdate || Glob.HasWildcard(pattern.Written)));

            // In "*.yaml;*.yml", one is enough.
            var groups = judged.GroupBy(pattern => Path.ChangeExtension(pattern.Full, null));
            foreach (var alike in groups.Where(alike => !alike.Any(pattern => MatchesAFile(pattern, project))))
            {
                var glob = SafeText.Quote(alike.First().Written);
                var detail = $"no file matches {glob}, which is relative to the project's folder, so this item checks nothing there";
                warnings.Add(Diagnostic.Warning(Codes.NoMatchingFiles, ProjectXml.PlaceOf(file, written), detail));
            }
        }

        return warnings;
    }

    private static bool NamesFiles(XElement element) =>
        ProjectXml.IsNamed(element, "SchemaData") || ProjectXml.IsNamed(element, "SchemaDeployment");

    private static bool AsksForACheck(XElement update) => ProjectXml.ValueOf(update, "Schema") is not null;

    // A file with no item has been excluded or removed on purpose.
    private static bool MatchesAFile(ItemPattern pattern, ProjectRequest project) =>
        project.Items.Exists(item => item.Type == "SchemaData" && pattern.Matches(Paths.Full(project.ProjectFolder, item.Include)))
        || Glob.Expand(project.ProjectFolder, pattern.Full, []).Count > 0;
}
