using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>One way in which a data file is to be checked: an item, with all that it leaves open decided.</summary>
internal sealed record Check(DataItem Item, CheckOrigin Origin, DataFormat Format, Dialect Dialect, bool AssertFormats, bool IsConfiguration)
{
    /// <summary>Null when the file itself, its name or a catalog has to give the schema.</summary>
    public SchemaName? Schema { get; init; }

    /// <summary>Why the file has <see cref="Schema"/>.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The URI of the built-in schema for the file's name; null when it has none.</summary>
    public string? WellKnown { get; init; }

    public bool IsDeclared => Origin == CheckOrigin.Declared;
}

/// <summary>A data file with every check of it, so that it is read once.</summary>
internal sealed class DataFile(string path)
{
    public string Path { get; } = path;

    public List<Check> Checks { get; } = [];
}
