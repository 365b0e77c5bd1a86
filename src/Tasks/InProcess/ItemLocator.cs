using System.Xml.Linq;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Finds where an item or property is written. MSBuild tells a task only the file, so this reads the XML again. Thread-safe.
/// </summary>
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
                    var value = isProperty ? element : ProjectXml.ValueOf(element, name);
                    var fit = isProperty ? 1 : Fit(element, item.Include);
                    var score = fit == 0 ? 0 : fit + Likeness(value, item[name]);
                    best = score > best.Score ? (score, ProjectXml.PlaceOf(file, value ?? element)) : best;
                }
            }

            return best.Place;
        }
    }

    /// <summary>How surely an element declares or updates the item; zero when it cannot.</summary>
    private static int Fit(XElement element, string include)
    {
        include = include.Replace('\\', '/');
        var patterns = (element.Attribute("Include") ?? element.Attribute("Update"))?.Value.Replace('\\', '/')
            .Split(';', StringSplitOptions.TrimEntries)
            ?? [];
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
    private static int Likeness(XObject? written, string value) => ProjectXml.TextOf(written) switch
    {
        null => 0,
        var text when text.Trim() == value => 8,
        var text when text.Contains("$(") || text.Contains("%(") => 4,
        _ => 0,
    };

    private IEnumerable<string> FilesThatMayDeclare(ProjectItem item)
    {
        // A default item is declared by this package, where nobody can change it.
        var isDeclared = item.Type != "Settings" && item["DefaultItem"].Length == 0 && item.DefinedIn.Length > 0;
        return isDeclared ? ProjectXml.FilesOf(project).Prepend(item.DefinedIn) : ProjectXml.FilesOf(project);
    }

    private ILookup<string, XElement> ElementsOf(string file)
    {
        if (!files.TryGetValue(file, out var elements))
        {
            files[file] = elements = ProjectXml.Read(file).ToLookup(element => element.Name.LocalName, StringComparer.OrdinalIgnoreCase);
        }

        return elements;
    }
}
