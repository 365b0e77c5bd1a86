namespace SchemaBuildTasks.Configuration;

/// <summary>Has every rule judge a placeholder as the text that it is, for files whose values should have been filled in.</summary>
/// <remarks>It holds for the code that made it, and for the threads that this starts, until it is disposed.</remarks>
internal sealed class JudgedPlaceholders : IDisposable
{
    private static readonly AsyncLocal<bool> Current = new();

    private readonly bool outer = Current.Value;

    public JudgedPlaceholders(bool areJudged) => Current.Value = areJudged;

    public static bool IsOn => Current.Value;

    public void Dispose() => Current.Value = outer;
}
