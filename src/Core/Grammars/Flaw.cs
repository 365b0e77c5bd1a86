namespace SchemaBuildTasks.Grammars;

/// <summary>What is wrong with a text for one call. It never holds a password or other secret, and never decides a severity.</summary>
/// <param name="Detail">What the call would do, and how to put it right.</param>
/// <param name="Throws">False when the call takes the text and then misreads it, or when it may only refuse it.</param>
internal sealed record Flaw(string Detail, bool Throws = true)
{
    /// <summary>The characters of the text that are at fault.</summary>
    public Range? Part { get; init; }

    /// <summary>The whole new text, only when there is one sure answer.</summary>
    public string? Correction { get; init; }
}
