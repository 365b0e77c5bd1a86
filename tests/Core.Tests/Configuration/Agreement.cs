using SchemaBuildTasks.Reporting;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Counts how the checks' verdicts compare with what really happens.</summary>
internal sealed class Agreement(ITestOutputHelper output)
{
    private readonly List<string> falseErrors = [];
    private readonly List<string> missed = [];
    private int accepted;
    private int refused;

    public void Add(string input, Exception? failure, Diagnostic? error)
    {
        (accepted, refused) = failure is null ? (accepted + 1, refused) : (accepted, refused + 1);
        falseErrors.AddRange(failure is null && error is not null ? [$"{input} => {error.Message}"] : []);
        missed.AddRange(failure is not null && error is null ? [$"{input} => {failure.Message}"] : []);
    }

    /// <summary>
    /// Requires no false error, an error for this share of what is refused, and enough of both kinds for that to mean something.
    /// </summary>
    public void Require(double caught)
    {
        var counts = $"accepted {accepted}, refused {refused}, of which missed {missed.Count}";
        output.WriteLine(string.Join("\nmissed: ", missed.Distinct().Order().Prepend(counts)));
        Assert.True(falseErrors.Count == 0, string.Join("\nfalse: ", falseErrors.Distinct().Order().Prepend(counts)));
        Assert.True(missed.Count <= refused * (1 - caught) && Math.Min(accepted, refused) > (accepted + refused) / 10, counts);
    }
}
