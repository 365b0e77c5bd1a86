using System.Xml;
using System.Xml.Linq;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>A project's files as they are written, for what MSBuild does not tell a task.</summary>
internal static class ProjectXml
{
    /// <summary>The project, and the files that MSBuild may import into it by their names.</summary>
    public static IEnumerable<string> FilesOf(string project)
    {
        yield return project;
        for (var folder = Path.GetDirectoryName(project); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Combine(folder, "Directory.Build.props");
            yield return Path.Combine(folder, "Directory.Build.targets");
        }
    }

    /// <summary>All its elements; none when it cannot be read.</summary>
    public static IEnumerable<XElement> Read(string file)
    {
        try
        {
            const FileShare Anyone = FileShare.ReadWrite | FileShare.Delete;
            using var stream = File.Exists(file) ? new FileStream(file, FileMode.Open, FileAccess.Read, Anyone) : null;
            return stream is null ? [] : XDocument.Load(XmlReader.Create(stream), LoadOptions.SetLineInfo).Descendants();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or XmlException)
        {
            return [];
        }
    }

    public static bool IsNamed(XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static bool IsConditional(XElement element) =>
        element.AncestorsAndSelf().Any(one => one.Attribute("Condition") is not null || IsNamed(one, "Choose") || IsNamed(one, "Target"));

    /// <summary>Metadata, as an attribute or as an element.</summary>
    public static XObject? ValueOf(XElement element, string name) =>
        (XObject?)element.Attributes().FirstOrDefault(one => one.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? element.Elements().FirstOrDefault(child => IsNamed(child, name));

    public static string? TextOf(XObject? written) => (written as XAttribute)?.Value ?? (written as XElement)?.Value;

    public static Location PlaceOf(string file, XObject written)
    {
        var (line, column) = (((IXmlLineInfo)written).LineNumber, ((IXmlLineInfo)written).LinePosition);
        var name = (written as XAttribute)?.Name ?? ((XElement)written).Name;
        return new Location(file, line, column, line, column + name.LocalName.Length);
    }
}
