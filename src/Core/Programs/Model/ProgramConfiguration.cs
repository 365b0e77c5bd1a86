namespace SchemaBuildTasks.Programs;

/// <summary>One configuration of a program: the host's, or one that a <c>ConfigurationBuilder</c> makes.</summary>
/// <param name="Sources">Lowest first.</param>
internal sealed record ProgramConfiguration(IReadOnlyList<ConfigurationSource> Sources)
{
    public IEnumerable<ConfigurationSource> Files => Sources.Where(source => source.Kind == SourceKind.JsonFile);

    /// <summary>The keys for which a source does not have the last word, because the code sets them.</summary>
    public IEnumerable<string> AssignedOver(ConfigurationSource? source) =>
        from later in Sources.SkipWhile(other => !ReferenceEquals(other, source))
        where later.Kind == SourceKind.Assignment
        select later.Name.Replace(Read.AnyKey, "*");
}

internal enum SourceKind
{
    JsonFile,
    Variables,
    CommandLine,
    UserSecrets,

    /// <summary>One whose keys a build cannot know, such as a vault or an INI file. It may supply any.</summary>
    Unreadable,

    /// <summary>One key that the code sets itself, over the sources before it.</summary>
    Assignment,
}

/// <summary>One source of a configuration.</summary>
/// <param name="Kind">What it reads.</param>
/// <param name="Name">
/// A file's path from the program's folder, in which <see cref="AnyEnvironment"/> may stand; the prefix of variables; the call that
/// adds an unreadable source; or the key that is assigned.
/// </param>
internal sealed record ConfigurationSource(SourceKind Kind, string Name = "")
{
    public const char AnyEnvironment = '\uFFFF';

    /// <summary>Null for one that the host adds by itself.</summary>
    public CodePlace? Place { get; init; }

    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    /// <summary>Whether every start adds it when the <see cref="Conditions"/> hold.</summary>
    public bool IsCertain { get; init; } = true;

    /// <summary>Whether a file is looked for in the output folder, and not in the content root.</summary>
    public bool IsInOutputFolder { get; init; }
}
