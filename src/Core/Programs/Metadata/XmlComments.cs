using System.Text;
using System.Xml;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Programs;

/// <summary>The summaries in the XML files that the compiler writes beside assemblies.</summary>
/// <param name="ownFile">That of the project's own assembly, which may be elsewhere.</param>
internal sealed class XmlComments(string? ownFile)
{
    private readonly Dictionary<AssemblyFile, byte[]> files = [];

    /// <summary>The summary of a property as one line of plain text, or null.</summary>
    public string? OfProperty(DefinedType owner, string name) => Find(owner.Assembly, $"<member name=\"P:{owner.Name.Name}.{name}\">");

    private static string ToText(string summary)
    {
        var text = new StringBuilder();
        using var reader = XmlReader.Create(new StringReader(summary));
        while (reader.Read())
        {
            // A reference has its text in an attribute, such as cref="T:System.Uri".
            var named = reader is { NodeType: XmlNodeType.Element, IsEmptyElement: true, HasAttributes: true } ? reader[0].Split('(')[0] : "";
            text.Append(reader.Value).Append(named[(named.LastIndexOfAny(['.', ':']) + 1)..]).Append(reader.Name is "para" or "br" ? " " : "");
        }

        return string.Join(' ', text.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    // A package's file can have megabytes, of which a few lines are needed, so it is searched and not parsed.
    private string? Find(AssemblyFile assembly, string heading)
    {
        var rest = Read(assembly).AsSpan();
        rest = rest.IndexOf(Encoding.UTF8.GetBytes(heading)) is >= 0 and var start ? rest[start..] : [];
        rest = rest[..Math.Max(0, rest.IndexOf("</member>"u8))];
        var (from, to) = (rest.IndexOf("<summary>"u8), rest.IndexOf("</summary>"u8));
        try
        {
            return from >= 0 && to > from ? ToText(Encoding.UTF8.GetString(rest[from..to]) + "</summary>") : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private byte[] Read(AssemblyFile assembly)
    {
        if (files.TryAdd(assembly, []) && (assembly == assembly.Set.Own ? ownFile : Path.ChangeExtension(assembly.Path, ".xml")) is { } path)
        {
            try
            {
                assembly.Set.Stamp(path);
                files[assembly] = FileBytes.Read(path) ?? [];
            }
            catch (DiagnosticException)
            {
                // Descriptions are not worth a diagnostic.
            }
        }

        return files[assembly];
    }
}
