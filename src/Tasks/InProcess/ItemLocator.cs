using System.Xml;
using System.Xml.Linq;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>Finds where an item or property is written. MSBuild tells a task only the file, so this reads the XML again. Thread-safe.</summary>
internal sealed class ItemLocator(string project)
{
    private readonly Dictionary<string, ILookup<string, XElement>> files = [];

    /// <summary><paramref name="name"/> is a property when the item is the settings, and otherwise metadata or empty.</summary>
    public Location Locate(ProjectItem item, string name)
    {
        lock (files)
        {
            var isProperty = item.Type == "Settings" && name.Length > 0;
            var best = (Score: 0, Place: Location.StartOf(project));
            foreach (var file in FilesThatMayDeclare(item))
            {
                foreach (var element in ElementsOf(file)[isProperty ? name : item.Type])
                {
                    var value = isProperty ? element : ValueOf(element, name);
                    var fit = isProperty ? 1 : Fit(element, item.Include);
                    var score = fit == 0 ? 0 : fit + Likeness(value, item[name]);
                    best = score > best.Score ? (score, PlaceOf(file, value ?? element)) : best;
                }
            }

            return best.Place;
        }
    }

    /// <summary>How surely an element declares or updates the item; zero when it cannot.</summary>
    private static int Fit(XElement element, string include)
    {
        include = include.Replace('\\', '/');
        var patterns = (element.Attribute("Include") ?? element.Attribute("Update"))?.Value.Replace('\\', '/').Split(';', StringSplitOptions.TrimEntries) ?? [];
        return patterns.Select(pattern => Fit(pattern, include)).DefaultIfEmpty().Max();
    }

    private static int Fit(string pattern, string include)
    {
        if (pattern == include)
        {
            return 3;
        }

        // What a property or an item list stands for is not known here, so only the text after it counts.
        var isComputed = pattern.Contains("$(") || pattern.Contains("@(");
        var tail = isComputed ? "*" + pattern[(pattern.LastIndexOf(')') + 1)..] : pattern.Replace("**/", "*");
        if (Glob.Matches(tail, include))
        {
            return tail == "*" ? 1 : 2;
        }

        return Path.GetFileName(pattern) == Path.GetFileName(include) ? 1 : 0;
    }

    /// <summary>How surely an attribute or element is where a value comes from. It outweighs any fit.</summary>
    private static int Likeness(XObject? written, string value) => ((written as XAttribute)?.Value ?? (written as XElement)?.Value) switch
    {
        null => 0,
        var text when text.Trim() == value => 8,
        var text when text.Contains("$(") || text.Contains("%(") => 4,
        _ => 0,
    };

    private static XObject? ValueOf(XElement element, string name) =>
        (XObject?)element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? element.Elements().FirstOrDefault(child => child.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Location PlaceOf(string file, XObject written)
    {
        var (line, column) = (((IXmlLineInfo)written).LineNumber, ((IXmlLineInfo)written).LinePosition);
        return new Location(file, line, column, line, column + ((written as XAttribute)?.Name ?? ((XElement)written).Name).LocalName.Length);
    }

    private IEnumerable<string> FilesThatMayDeclare(ProjectItem item)
    {
        // A default item is declared by this package, where nobody can change it.
        if (item.Type != "Settings" && item["DefaultItem"].Length == 0 && item.DefinedIn.Length > 0)
        {
            yield return item.DefinedIn;
        }

        yield return project;
        for (var folder = Path.GetDirectoryName(project); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Combine(folder, "Directory.Build.props");
            yield return Path.Combine(folder, "Directory.Build.targets");
        }
    }

    private ILookup<string, XElement> ElementsOf(string file)
    {
        if (!files.TryGetValue(file, out var elements))
        {
            files[file] = elements = Read(file).ToLookup(element => element.Name.LocalName, StringComparer.OrdinalIgnoreCase);
        }

        return elements;
    }

    private static IEnumerable<XElement> Read(string file)
    {
        try
        {
            using var stream = File.Exists(file) ? new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete) : null;
            return stream is null ? [] : XDocument.Load(XmlReader.Create(stream), LoadOptions.SetLineInfo).Descendants();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or XmlException)
        {
            return [];
        }
    }
}
