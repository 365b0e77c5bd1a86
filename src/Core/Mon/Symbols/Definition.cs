namespace SchemaBuildTasks.Mon;

/// <summary>A value that others can be made from: an anchor, a top-level value, a field's default, or the file's object.</summary>
/// <param name="name">What it is called in a data path or a cycle.</param>
/// <param name="syntax">The pair, anchor or field, or the file's object.</param>
internal sealed class Definition(string name, MonNode syntax)
{
    public string Name { get; } = name;

    public MonNode Syntax { get; } = syntax;

    /// <summary>Null until it is evaluated, and for good when a limit stopped its file.</summary>
    public MonValue? Value { get; set; }
}
