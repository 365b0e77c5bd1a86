using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>What a name stands for in a file.</summary>
/// <param name="Meaning">Null when a mistake that is already reported leaves that open; its uses are then not checked.</param>
/// <param name="Span">Where the file defines or imports the name.</param>
/// <param name="Origin">How the name came into the file.</param>
internal sealed record Symbol<T>(T? Meaning, SourceSpan Span, SymbolOrigin Origin)
    where T : class
{
    /// <summary>For an imported name, the top-level pair of that name which other files get.</summary>
    public Symbol<T>? Export { get; init; }
}

internal enum SymbolOrigin
{
    TopLevel,
    Nested,
    Imported,
    FailedImport,
}

/// <summary>The names of one kind in one file, in the order of the source.</summary>
internal sealed class NameTable<T> : Dictionary<string, Symbol<T>>
    where T : class
{
    public IEnumerable<string> ExportedNames => Keys.Where(name => FindExported(name) is not null);

    public Symbol<T>? Find(string name) => TryGetValue(name, out var symbol) ? symbol : null;

    /// <summary>The symbol, if other files can import it.</summary>
    public Symbol<T>? FindExported(string name) => Find(name) is { Origin: SymbolOrigin.TopLevel } symbol ? symbol : Find(name)?.Export;
}
