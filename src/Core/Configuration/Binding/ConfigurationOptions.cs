namespace SchemaBuildTasks.Configuration;

/// <summary>What an item says about a file that is read as .NET configuration.</summary>
internal sealed class ConfigurationOptions
{
    /// <summary>The path of the section that the schema describes, such as <c>A:B</c>; empty for the whole file.</summary>
    public string Section { get; init; } = "";

    /// <summary>The paths of keys that arrive at run time. A <c>*</c> stands for every key or item at its level.</summary>
    public string[] Supplied { get; init; } = [];

    /// <summary>Whether it is a mistake for something to be absent.</summary>
    public bool AppliesRequired { get; init; } = true;
}
