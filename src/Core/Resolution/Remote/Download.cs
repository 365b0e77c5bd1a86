namespace SchemaBuildTasks.Resolution;

/// <summary>How a request for one document ended: with a body, or with a problem.</summary>
/// <param name="Url">The last URL that was asked for.</param>
internal sealed record Download(string Url)
{
    public byte[] Body { get; init; } = [];

    public string MediaType { get; init; } = "";

    /// <summary>Why there is no body, or null.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether the server said that it has no such document.</summary>
    public bool IsAbsent { get; init; }

    /// <summary>Where the server says that the document is.</summary>
    public string? Redirect { get; init; }

    /// <summary>The least wait before another try; null when trying again is of no use.</summary>
    public TimeSpan? RetryAfter { get; init; }
}
