namespace SchemaBuildTasks.Documents;

/// <summary>The notations that can be read.</summary>
public enum DataFormat
{
    /// <summary>JSON, with the comments and trailing commas that .NET configuration accepts.</summary>
    Json,

    /// <summary>JSON as RFC 8259 defines it.</summary>
    StrictJson,

    /// <summary>One JSON value on each line.</summary>
    JsonLines,

    /// <summary>YAML 1.2 with its core schema and merge keys. A file may hold several documents.</summary>
    Yaml,

    /// <summary>TOML 1.1.</summary>
    Toml,

    /// <summary>Mycel Object Notation, with its imports, aliases and types resolved.</summary>
    Mon,

    /// <summary>JSON5 1.0.</summary>
    Json5,
}

/// <summary>The names and file extensions of the formats.</summary>
internal static class DataFormats
{
    public const string Names = "json, json-strict, json5, jsonl, yaml, toml, mon";

    public static DataFormat? Named(string name) => name.ToLowerInvariant() switch
    {
        "json" => DataFormat.Json,
        "json-strict" => DataFormat.StrictJson,
        "json5" => DataFormat.Json5,
        "jsonl" => DataFormat.JsonLines,
        "yaml" => DataFormat.Yaml,
        "toml" => DataFormat.Toml,
        "mon" => DataFormat.Mon,
        _ => null,
    };

    public static DataFormat? OfExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" or ".jsonc" => DataFormat.Json,
        ".json5" => DataFormat.Json5,
        ".jsonl" or ".ndjson" => DataFormat.JsonLines,
        ".yaml" or ".yml" => DataFormat.Yaml,
        ".toml" => DataFormat.Toml,
        ".mon" => DataFormat.Mon,
        _ => null,
    };

    public static DataFormat OfFile(string path) => OfExtension(path) ?? DataFormat.Json;
}
