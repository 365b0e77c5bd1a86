namespace SchemaBuildTasks.Programs;

internal enum Question
{
    /// <summary>Whether the key has a value, be it blank, or keys below it.</summary>
    IsSet,
    IsNotBlank,
    Equals,
    EqualsIgnoringCase,

    /// <summary>Whether the environment has this name. There is no key.</summary>
    IsEnvironment,
}

/// <summary>A test of the settings that must have this answer for some code to run.</summary>
/// <param name="Question">What the code asks.</param>
/// <param name="Key">A path, in which <see cref="Read.AnyKey"/> stands for the same child as in the read that it guards.</param>
/// <param name="Text">What it is compared with.</param>
/// <param name="Answer">The answer under which the code runs.</param>
internal sealed record Condition(Question Question, string Key, string Text, bool Answer)
{
    /// <summary>The answer when the key is not set; null when that is not known.</summary>
    public bool? WhenAbsent { get; init; } = false;
}
