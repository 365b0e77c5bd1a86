using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A file that a program loads as configuration.</summary>
/// <param name="Document">Its content, which is an object.</param>
/// <param name="Layers">The files that are loaded together with it, itself included, lowest first.</param>
/// <param name="Reads">What the program reads from the configurations that have it.</param>
internal sealed record SettingsFile(Document Document, List<Document> Layers, List<Read> Reads)
{
    /// <summary>The files of every environment of its configuration.</summary>
    public List<Document> Relatives { get; init; } = [];

    public bool IsOfTheHost { get; init; }

    /// <summary>Whether its layers are all that some environment gets, so that what they lack is missing.</summary>
    public bool AppliesRequired { get; init; }

    /// <summary>The sections that an item gives a schema.</summary>
    public List<string> DeclaredSections { get; init; } = [];

    /// <summary>The paths of keys that arrive at run time.</summary>
    public List<string> Supplied { get; init; } = [];

    /// <summary>Whether this file has the last word on a key.</summary>
    public bool Has(Setting setting) => setting.Place?.Document == Document || (setting.Parent is null && Document.Root.Count > 0);

    public bool Has(Diagnostic diagnostic) => diagnostic.Location.File == Document.Name;

    public Setting Merge()
    {
        var root = new Setting("", null);
        Layers.ForEach(layer => root.Add(layer.Root, null));
        Supplied.ForEach(root.Supply);
        return root;
    }
}
