namespace SchemaBuildTasks.Grammars;

/// <summary>One <c>keyword=value</c> of a connection string.</summary>
/// <param name="Name">The keyword, as it is written.</param>
/// <param name="Value">The value, without its quotes.</param>
/// <param name="NamePart">Where the keyword is.</param>
/// <param name="ValuePart">Where the value is, with its quotes.</param>
internal sealed record Setting(string Name, string Value, Range NamePart, Range ValuePart)
{
    /// <summary>Whether the value is in quotes or escaped, so that all of it is meant as a value.</summary>
    public bool IsQuoted { get; init; }

    /// <summary>Whether nothing follows the <c>=</c>.</summary>
    public bool IsEmpty => Value.Length == 0 && !IsQuoted;

    public static Setting At(string text, Range name, Range value) => new(text[name], text[value], name, value);

    public bool Is(params string[] words) => words.Contains(Value.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>A flaw that points at the keyword.</summary>
    public Flaw Refused(string detail) => new(detail) { Part = NamePart };
}
