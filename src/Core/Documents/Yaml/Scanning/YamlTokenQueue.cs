using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace SchemaBuildTasks.Documents;

/// <summary>The tokens that the parser has not taken yet, and what may follow the last of them.</summary>
internal sealed class YamlTokenQueue(YamlText text)
{
    private readonly Queue<Token> tokens = new();
    private bool hasAnchor;
    private bool hasTag;

    /// <summary>The end of what has been scanned.</summary>
    public int Position { get; set; }

    public Token? Last { get; private set; }

    /// <summary>Whether a value may come next, which it may not straight after another.</summary>
    public bool WantsValue { get; private set; }

    /// <summary>A mark whose index is a byte offset. Lines and columns are worked out only for diagnostics.</summary>
    public static Mark At(int offset) => new(offset, 1, 1);

    public void Add(Token token)
    {
        if ((token is Anchor && hasAnchor) || (token is Tag && hasTag) || (token is AnchorAlias && (hasAnchor || hasTag)))
        {
            var message = token is AnchorAlias
                ? "an alias cannot have an anchor or tag of its own"
                : "a value can have one anchor and one tag; if this is text, put it in quotes";
            throw YamlSyntaxError.At(text, (int)token.Start.Index, (int)token.End.Index, message);
        }

        (hasAnchor, hasTag) = (token is Anchor || (hasAnchor && token is Tag), token is Tag || (hasTag && token is Anchor));
        WantsValue = token is not (Scalar or AnchorAlias or FlowSequenceEnd or FlowMappingEnd or BlockEnd);
        Position = Math.Max(Position, (int)token.End.Index);
        Last = token;
        tokens.Enqueue(token);
    }

    public void Add(in YamlItem item)
    {
        foreach (var token in (ReadOnlySpan<Token?>)[item.Anchor, item.Tag, item.Content])
        {
            if (token is not null)
            {
                Add(token);
            }
        }
    }

    public Token? Take() => tokens.Count > 0 ? tokens.Dequeue() : null;
}
