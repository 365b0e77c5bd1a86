namespace SchemaBuildTasks.Programs;

internal enum ReadKind
{
    /// <summary>The section is named, or its children are listed. That says nothing of what is in it.</summary>
    Section,

    /// <summary>One value, as text.</summary>
    Text,

    /// <summary>One value, which <c>GetValue</c> converts.</summary>
    Value,

    /// <summary>The section is bound to a type.</summary>
    Binding,

    /// <summary>A library whose rules are known has the section. <see cref="Read.Name"/> says which.</summary>
    Library,

    /// <summary>Code that is not followed has the section, and may read anything in it.</summary>
    Escape,

    /// <summary>The value reaches <c>Parse</c> or <c>Convert</c>.</summary>
    Parse,

    /// <summary>
    /// The value reaches a call with a grammar of its own. <see cref="Read.Name"/> says which, and is empty for one that is not known.
    /// </summary>
    Call,

    /// <summary>The value is compared with <see cref="Read.Texts"/>.</summary>
    Choice,
}

[Flags]
internal enum ReadTraits
{
    None = 0,

    /// <summary>Every start gets to the call when the read's conditions hold.</summary>
    Certain = 1,

    /// <summary>The code around the call cannot pass it by, although that code may never run.</summary>
    Unavoidable = 2,

    /// <summary>The program catches the exception for a bad value, and goes on.</summary>
    Caught = 4,

    /// <summary>It throws when the key is not set.</summary>
    Required = 8,

    /// <summary>The program may well read another key in its place, so it blames no value.</summary>
    Guess = 16,

    /// <summary>The call gets one of several sections, so this one may be for another call.</summary>
    OneOfSeveral = 32,

    /// <summary>It fills options, which are bound when they are first used.</summary>
    Options = 64,

    /// <summary>The binder is given an object that may hold values already.</summary>
    Filled = 128,
    RefusesUnknownKeys = 256,

    /// <summary>The binding source generator wrote the code.</summary>
    Generated = 512,

    /// <summary>The text is only compared with null.</summary>
    OnlyTested = 1024,
    IgnoresCase = 2048,

    /// <summary>The code throws when the value is none of the choices.</summary>
    Exhaustive = 4096,

    /// <summary>The user's own code makes the call, or leads to it.</summary>
    FromOwnCode = 8192,

    /// <summary>The code gives the library options of its own.</summary>
    Customised = 16384,
}

/// <summary>That the annotations of a bound object are enforced.</summary>
/// <param name="Conditions">When.</param>
/// <param name="IsDeep">Whether it goes on into the members that ask for that.</param>
/// <param name="IsCaught">Whether the program goes on after a failure.</param>
internal sealed record Validation(IReadOnlyList<Condition> Conditions, bool IsDeep, bool IsCaught);

/// <summary>One place where a program reads one key of a configuration, or uses its value.</summary>
/// <param name="Configuration">Its position in <see cref="ProgramModel.Configurations"/>.</param>
/// <param name="Key">Its path; empty for the root.</param>
/// <param name="Kind">What is done with it.</param>
internal sealed record Read(int Configuration, string Key, ReadKind Kind)
{
    /// <summary>As a step of a path, it stands for every child.</summary>
    public const string AnyKey = "\uFFFE";

    public string[] Steps => Key.Length == 0 ? [] : Key.Split(':');

    /// <summary>Null for the host's own sections.</summary>
    public CodePlace? Place { get; init; }

    public ReadTraits Traits { get; init; }

    /// <summary>Null for text that is not converted.</summary>
    public BoundType? Type { get; init; }

    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    public Validation? Validation { get; init; }

    /// <summary>The library, or the grammar.</summary>
    public string Name { get; init; } = "";

    /// <summary>The choices; the keywords that the program's copy of a driver has; or the default of <c>GetValue</c>.</summary>
    public IReadOnlyList<string> Texts { get; init; } = [];

    /// <summary>Of the library whose grammar it is.</summary>
    public Version? Version { get; init; }

    /// <summary>The key as people write it.</summary>
    public string Path => Key.Replace(AnyKey, "*");

    /// <summary>Whether it is about where a value goes, and not about taking it from the configuration.</summary>
    public bool IsUse => Kind >= ReadKind.Parse;

    public bool IsOfEveryStart => Is(ReadTraits.Certain) && !Is(ReadTraits.Options | ReadTraits.Guess | ReadTraits.OneOfSeveral);

    /// <summary>Whether it has any of these traits.</summary>
    public bool Is(ReadTraits traits) => (Traits & traits) != 0;
}
