namespace SchemaBuildTasks.Reporting;

/// <summary>A span of a file. Lines and columns start at 1, and columns count UTF-16 units.</summary>
public sealed class Location
{
    internal Location(string file, int line, int column, int endLine, int endColumn)
    {
        File = file;
        Line = line;
        Column = column;
        EndLine = endLine;
        EndColumn = endColumn;
    }

    /// <summary>The full path of the file, or the URL or name of text that is not in one.</summary>
    public string File { get; }

    /// <summary>The line of the first character.</summary>
    public int Line { get; }

    /// <summary>The column of the first character.</summary>
    public int Column { get; }

    /// <summary>The line on which the span ends.</summary>
    public int EndLine { get; }

    /// <summary>The column after the last character.</summary>
    public int EndColumn { get; }

    /// <summary>The location as a compiler prints it.</summary>
    public override string ToString() => $"{File}({Line},{Column},{EndLine},{EndColumn})";

    internal static Location StartOf(string file) => new(file, 1, 1, 1, 1);
}
