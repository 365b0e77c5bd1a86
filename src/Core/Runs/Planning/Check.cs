using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Who asked for a check, which decides how cautious it is.</summary>
internal enum CheckOrigin
{
    Declared,

    /// <summary>A default item: the file is checked only if it turns out to have a schema.</summary>
    Default,

    /// <summary>A default item in a hidden folder, such as <c>.github</c>: it is checked only if a catalog matches it.</summary>
    Hidden,
}

/// <summary>One way in which a data file is to be checked.</summary>
internal sealed record Check(RunItem Item, CheckOrigin Origin, DataFormat Format, Dialect Dialect, bool AssertFormats)
{
    /// <summary>Null when the file itself, its name or a catalog has to give the schema.</summary>
    public SchemaName? Schema { get; init; }

    /// <summary>Why the file has <see cref="Schema"/>.</summary>
    public string Reason { get; init; } = "";

    public bool OnlyWarns { get; init; }

    public bool IsConfiguration { get; init; }

    public string Section { get; init; } = "";

    public string Supplied { get; init; } = "";

    public string? OutputFile { get; init; }

    public bool IsDeclared => Origin == CheckOrigin.Declared;
}

/// <summary>A data file with every check of it, so that it is read once.</summary>
internal sealed class DataFile(string path)
{
    public string Path { get; } = path;

    public List<Check> Checks { get; } = [];
}
