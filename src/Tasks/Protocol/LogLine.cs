namespace SchemaBuildTasks.Tasks;

internal enum LogLineKind
{
    Error,
    Warning,

    /// <summary>A line for the log at its usual verbosity.</summary>
    Progress,

    /// <summary>A line that the user asked for, to show at any verbosity.</summary>
    Answer,

    /// <summary>The name of a state file that the targets look for, and that the run could not write or delete.</summary>
    Unsaved,
}

/// <summary>One line of a run's result.</summary>
internal sealed class LogLine(
    LogLineKind kind, string text, string code = "", string file = "", int line = 0, int column = 0, int endLine = 0, int endColumn = 0)
{
    public LogLineKind Kind { get; } = kind;

    public string Text { get; } = text;

    public string Code { get; } = code;

    public string File { get; } = file;

    public int Line { get; } = line;

    public int Column { get; } = column;

    public int EndLine { get; } = endLine;

    public int EndColumn { get; } = endColumn;

    public static List<LogLine> FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var messages = new List<LogLine>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            messages.Add(new LogLine((LogLineKind)reader.ReadInt32(), reader.ReadString(), reader.ReadString(), reader.ReadString(),
                reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32()));
        }

        return messages;
    }

    public static byte[] ToBytes(List<LogLine> messages)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(messages.Count);
        foreach (var message in messages)
        {
            writer.Write((int)message.Kind);
            writer.Write(message.Text);
            writer.Write(message.Code);
            writer.Write(message.File);
            writer.Write(message.Line);
            writer.Write(message.Column);
            writer.Write(message.EndLine);
            writer.Write(message.EndColumn);
        }

        return bytes.ToArray();
    }
}
