namespace SchemaBuildTasks.Tasks;

/// <summary>One declaration of a project, as text: what it includes, and its named values.</summary>
/// <param name="type">The name under which the project declares it, such as <c>SchemaData</c>.</param>
/// <param name="include">A path, relative to the project or full, or a URL.</param>
/// <param name="definedIn">The file that declares it.</param>
/// <param name="names">The names of its metadata.</param>
/// <param name="values">The value under each of those.</param>
internal sealed class ProjectItem(string type, string include, string definedIn, string[] names, string[] values)
{
    public string Type { get; } = type;

    public string Include { get; } = include;

    public string DefinedIn { get; } = definedIn;

    public string[] Names { get; } = names;

    /// <summary>The value with this name in any case; empty when there is none.</summary>
    public string this[string name]
    {
        get
        {
            for (var i = 0; i < Names.Length; i++)
            {
                if (string.Equals(Names[i], name, StringComparison.OrdinalIgnoreCase))
                {
                    return values[i];
                }
            }

            return "";
        }
    }

    public static ProjectItem Read(BinaryReader reader) => new(reader.ReadString(), reader.ReadString(), reader.ReadString(), ReadAll(reader), ReadAll(reader));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Type);
        writer.Write(Include);
        writer.Write(DefinedIn);
        WriteAll(writer, Names);
        WriteAll(writer, values);
    }

    private static string[] ReadAll(BinaryReader reader) => Array.ConvertAll(new string[reader.ReadInt32()], _ => reader.ReadString());

    private static void WriteAll(BinaryWriter writer, string[] texts)
    {
        writer.Write(texts.Length);
        foreach (var text in texts)
        {
            writer.Write(text);
        }
    }
}
