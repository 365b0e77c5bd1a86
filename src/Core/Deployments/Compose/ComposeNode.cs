using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>What a Compose file is read with: the folder that its paths start from, and the variables of <c>.env</c> files.</summary>
internal sealed record ComposeScope(string Folder, Lookup Lookup, List<string> EnvFiles, NamePool Names)
{
    /// <summary>The scope of the file that includes this one.</summary>
    public ComposeScope? Outer { get; init; }

    public ComposeScope Outermost => Outer?.Outermost ?? this;
}

/// <summary>A value of a Compose file, with what is needed to interpolate it and to resolve it as a path.</summary>
internal readonly record struct ComposeNode(Value Value, ComposeScope Scope)
{
    public bool IsReset => Value.Tag == "!reset";

    /// <summary>Whether it drops what earlier files have in its place.</summary>
    public bool Replaces => Value.Tag is "!reset" or "!override";

    public bool IsNull => Value.Kind == ValueKind.Null;

    public bool IsMapping => Value.Kind == ValueKind.Object;

    /// <summary>A scalar's text, interpolated.</summary>
    public string Text => Value.Kind < ValueKind.Array
        ? Substitution.Interpolate(ComposeScalar.TextOf(Value), Scope.Lookup, Value.Span)
        : throw Refusal("Compose takes text here, not a list or a mapping");

    /// <summary>The full path that it names, or null if that is remote or can't be known.</summary>
    public string? Path => Unknown.Known(Text) is { } text && !IsRemote(text) ? Paths.Full(Scope.Folder, text) : null;

    /// <summary>A list's items. Anything else is a list of one.</summary>
    public IEnumerable<ComposeNode> Items
    {
        get
        {
            var scope = Scope;
            var items = Value.Kind == ValueKind.Array ? Value.Items : IsNull ? [] : [Value];
            return items.Select(item => new ComposeNode(item, scope)).Where(item => !item.IsReset);
        }
    }

    public ComposeNode? this[string key] => Value[key] is { } value ? this with { Value = value } : null;

    public Word ToWord() => new(Text, Value.Span);

    public DiagnosticException Refusal(string message) => new(Codes.InvalidDeployment, Value.Location, message);

    private static bool IsRemote(string path) =>
        path.Contains("://", StringComparison.Ordinal) || path.StartsWith("git@", StringComparison.Ordinal) || path.StartsWith('~');
}
