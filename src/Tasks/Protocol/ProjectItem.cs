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

    private string[] Values { get; } = values;

    /// <summary>The value with this name in any case; empty when there is none.</summary>
    public string this[string name]
    {
        get
        {
            for (var i = 0; i < Names.Length; i++)
            {
                if (string.Equals(Names[i], name, StringComparison.OrdinalIgnoreCase))
                {
                    return Values[i];
                }
            }

            return "";
        }
    }

    public static ProjectItem Read(BinaryReader reader, ProjectItem previous) => reader.ReadBoolean()
        ? new(previous.Type, reader.ReadString(), previous.DefinedIn, previous.Names, previous.Values)
        : Read(reader);

    public static ProjectItem Read(BinaryReader reader) => new(reader.ReadString(), reader.ReadString(), reader.ReadString(), ReadAll(reader), ReadAll(reader));

    /// <summary>The files of a glob differ only in their paths. Writing no more than that makes a request of 10,000 files a tenth of the size.</summary>
    public void Write(BinaryWriter writer, ProjectItem previous)
    {
        var isLikePrevious = Type == previous.Type && DefinedIn == previous.DefinedIn && AreSame(Names, previous.Names) && AreSame(Values, previous.Values);
        writer.Write(isLikePrevious);
        if (isLikePrevious)
        {
            writer.Write(Include);
        }
        else
        {
            Write(writer);
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Type);
        writer.Write(Include);
        writer.Write(DefinedIn);
        WriteAll(writer, Names);
        WriteAll(writer, Values);
    }

    private static bool AreSame(string[] texts, string[] others)
    {
        var same = 0;
        while (same < texts.Length && same < others.Length && texts[same] == others[same])
        {
            same++;
        }

        return same == texts.Length && same == others.Length;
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
