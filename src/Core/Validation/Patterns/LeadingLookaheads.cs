namespace SchemaBuildTasks.Validation;

/// <summary>
/// A pattern such as <c>^(?=a)(?!b)c</c>, which is how a schema says "and" and "not", matches just where <c>^a</c> and <c>^c</c>
/// do and <c>^b</c> does not. Apart, each can use a <see cref="TransitionCache"/>.
/// </summary>
/// <remarks>Without it, the warm benchmark of cspell's schema takes a quarter longer.</remarks>
internal static class LeadingLookaheads
{
    /// <summary>The patterns that together mean the same. For most patterns that is the pattern itself.</summary>
    public static Part[] Split(PatternNode tree)
    {
        if (tree is not { Kind: PatternNodeKind.Sequence, Children: [{ Kind: PatternNodeKind.Start } start, .. var rest] })
        {
            return [new Part(new LinearMatcher(tree), MustMatch: true)];
        }

        var parts = new List<Part>();
        while (parts.Count < rest.Length && rest[parts.Count] is { Kind: PatternNodeKind.Look, LooksBehind: false } look)
        {
            parts.Add(new Part(new LinearMatcher(PatternNode.Sequence(start, look.Body)), MustMatch: !look.IsNegated));
        }

        parts.Add(new Part(new LinearMatcher(PatternNode.Sequence([start, .. rest[parts.Count..]])), MustMatch: true));
        return [.. parts];
    }

    public sealed record Part(LinearMatcher Matcher, bool MustMatch);
}
