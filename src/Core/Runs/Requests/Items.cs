namespace SchemaBuildTasks.Runs;

/// <summary>A catalog in SchemaStore's format.</summary>
internal sealed record CatalogItem(string PathOrUrl, Declaration Declaration, bool OnlyWarns = false);

/// <summary>An assembly with a custom resolver. An empty <paramref name="Type"/> means its only one.</summary>
internal sealed record ResolverItem(string Assembly, string Type, Dictionary<string, string> Options, Declaration Declaration);

/// <summary>The manifest of packed schemas, and the words for who brings them, such as "the project Rules".</summary>
internal sealed record PackageItem(string Manifest, string Provider, Declaration Declaration);

/// <summary>NuGet's record of a restore, the two names that it may have for the framework, and where a package's id is declared.</summary>
internal sealed record RestoredPackages(string AssetsFile, string Framework, string Moniker, Func<string, Declaration> DeclarationOf);

/// <summary>An assembly, which need not exist, and those that it refers to. Of several with one name, the first counts.</summary>
internal sealed record CompiledProgram(string Assembly, List<string> References)
{
    /// <summary>The file of its XML comments.</summary>
    public string? Documentation { get; init; }

    /// <summary>Where its settings are; null for the request's folder.</summary>
    public string? Folder { get; init; }

    /// <summary>What it runs on, such as <c>.NETCoreApp,Version=v8.0</c>.</summary>
    public string Framework { get; init; } = "";
}

/// <summary>A file to write.</summary>
internal sealed record OutputItem(string Path, Declaration Declaration);

/// <summary>Where one configuration and framework of a project keeps its state, and where all of them keep what they can share.</summary>
internal sealed record StateFolders(string Own, string Shared)
{
    /// <summary>Null for a project with one framework.</summary>
    public SiblingFrameworks? Siblings { get; init; }

    /// <summary>Whether the run before the compiler could not save its <see cref="Deferral"/>, so that the one on disk is not to be trusted.</summary>
    public bool HasLostDeferral { get; init; }
}

/// <summary>The framework of this run, all those of its project, and the file that lists them.</summary>
internal sealed record SiblingFrameworks(string Own, string All, string ProjectFile)
{
    public bool IsFirst => All.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)[0] == Own;
}
