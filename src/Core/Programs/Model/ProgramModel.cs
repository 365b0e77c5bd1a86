using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Programs;

/// <summary>A place in the program's code.</summary>
/// <param name="Text">As a message names it, such as <c>src/Setup.cs(12), called from src/Program.cs(4)</c>.</param>
/// <param name="Source">The first line that <paramref name="Text"/> names; null when there are no symbols.</param>
internal sealed record CodePlace(string Text, SourceLine? Source = null)
{
    public override string ToString() => Text;
}

/// <summary>Something that could not be followed, and why.</summary>
internal sealed record Gap(CodePlace Place, string Reason)
{
    /// <summary>The assembly, when it is not the user's own.</summary>
    public string Library { get; init; } = "";

    /// <summary>Whether the code that was not followed may read any section.</summary>
    public bool MayReadAnything { get; init; }

    /// <summary>Whether the user's own code was left at a limit, so that the check is not whole.</summary>
    public bool CutsTheCheckShort { get; init; }
}

/// <summary>A place where the code asks for the options of a class.</summary>
internal sealed record OptionsUse(BoundType Type, CodePlace Place);

/// <summary>All that the checks know of a program. It is made from the assemblies alone, and does not change.</summary>
internal sealed record ProgramModel
{
    /// <summary>The first is the host's.</summary>
    public IReadOnlyList<ProgramConfiguration> Configurations { get; init; } = [new([])];

    public IReadOnlyList<Read> Reads { get; init; } = [];

    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>The options that are asked for, and that nothing which was followed binds or fills.</summary>
    public IReadOnlyList<OptionsUse> UnboundOptions { get; init; } = [];

    public HostKind Host { get; init; }

    public HostTraits HostTraits { get; init; }

    /// <summary>The hashes of the strings in the user's code and of their parts between colons, in order.</summary>
    public long[] Literals { get; init; } = [];

    public static long HashOfLiteral(string text, bool ignoresCase = true) =>
        ContentHash.Of(ignoresCase ? text.ToUpperInvariant() : "=" + text);

    public bool Has(HostTraits traits) => (HostTraits & traits) != 0;

    /// <summary>Whether a string in the code is this very text.</summary>
    public bool Spells(string text) => Array.BinarySearch(Literals, HashOfLiteral(text, ignoresCase: false)) >= 0;

    /// <summary>Whether a string in the code is this key, or a path that has it. Code that was not reached may read it.</summary>
    public bool Mentions(string key) => Array.BinarySearch(Literals, HashOfLiteral(key)) >= 0;
}

internal enum HostKind
{
    /// <summary>The program makes none that was found.</summary>
    None,
    Generic,
    Web,
    WebAssembly,
}

/// <summary>What the code does that changes how the host reads its own sections.</summary>
[Flags]
internal enum HostTraits
{
    None = 0,

    /// <summary>It gives the server addresses, which then count in place of those in the settings.</summary>
    SetsAddresses = 1,
    UsesHttpSys = 2,

    /// <summary>Another logger factory takes the place of the one that reads <c>Logging</c>.</summary>
    ReplacesLogging = 4,

    /// <summary>It names its environment itself.</summary>
    SetsEnvironment = 8,
    HasUserSecrets = 16,

    /// <summary>Its JSON provider is older than version 10, and reads <c>null</c> as an empty string.</summary>
    ReadsNullAsEmpty = 32,

    /// <summary>Its binder is that of .NET 8 or earlier.</summary>
    HasOldBinder = 64,

    /// <summary>It decides for itself whether an authority must be HTTPS.</summary>
    SetsRequireHttpsMetadata = 128,
    HasBinderBefore10 = 1 << 16,
}
