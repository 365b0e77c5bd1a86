namespace SchemaBuildTasks.Runs;

/// <summary>One declaration of a project, as text: what it includes, and its named values.</summary>
/// <param name="type">The name under which the project declares it, such as <c>SchemaData</c>.</param>
/// <param name="include">A path, relative to the project or full, or a URL.</param>
/// <param name="definedIn">The file that declares it.</param>
/// <param name="pairs">Each name, followed by its value.</param>
internal sealed class RunItem(string type, string include, string definedIn, string[] pairs)
{
    public string Type { get; } = type;

    public string Include { get; } = include;

    public string DefinedIn { get; } = definedIn;

    public string[] Pairs { get; } = pairs;

    /// <summary>The value with this name in any case; empty when there is none.</summary>
    public string this[string name]
    {
        get
        {
            for (var i = 0; i < Pairs.Length; i += 2)
            {
                if (string.Equals(Pairs[i], name, StringComparison.OrdinalIgnoreCase))
                {
                    return Pairs[i + 1];
                }
            }

            return "";
        }
    }

    public static RunItem Read(BinaryReader reader)
    {
        var item = new RunItem(reader.ReadString(), reader.ReadString(), reader.ReadString(), new string[reader.ReadInt32()]);
        for (var i = 0; i < item.Pairs.Length; i++)
        {
            item.Pairs[i] = reader.ReadString();
        }

        return item;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Type);
        writer.Write(Include);
        writer.Write(DefinedIn);
        writer.Write(Pairs.Length);
        foreach (var text in Pairs)
        {
            writer.Write(text);
        }
    }
}
