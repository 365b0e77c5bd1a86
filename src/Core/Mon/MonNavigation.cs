using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>Finds what a name in a MON file stands for.</summary>
internal static class MonNavigation
{
    /// <summary>The import, alias or type at an offset, and where it is defined; null when there is none, or it is not known.</summary>
    public static (SourceSpan Use, SourceSpan Definition)? Follow(MonSyntax syntax, int offset, string? builtinFolder)
    {
        var analysis = new MonResolver(builtinFolder).Resolve(syntax);
        var nodes = Around(syntax, offset);
        var found = (nodes.LastOrDefault(), analysis.Symbols) switch
        {
            (ReferenceNode { Kind: MonNodeKind.TypeName } name, { } symbols) => TypeOf(name.Target, symbols),
            (ReferenceNode alias, { } symbols) => ValueOf(alias.Target, symbols),
            (EnumValueNode value, { } symbols) => TypeOf(value.Type, symbols),
            ({ Kind: MonNodeKind.Name } name, { } symbols) when nodes[0].Kind == MonNodeKind.NamedImport => Imported(name, symbols),
            _ when nodes is [ImportNode import, ..] => FileOf(import, analysis),
            _ => null,
        };
        return found is { } definition ? (nodes[^1].Span, definition) : null;
    }

    /// <summary>The whole anchor, value or type that is defined at a span, with its secrets masked; null when there is none.</summary>
    public static string? TextOf(SourceSpan definition)
    {
        var around = Around(MonSyntax.Parse(definition.Source), definition.Start);
        if (around.FindLast(node => node is PairNode or TypeDefinitionNode) is not { } whole)
        {
            return null;
        }

        var (text, done) = (new StringBuilder(), whole.Span.Start);
        var pending = new Stack<(MonNode Node, bool IsSecret)>([(whole, around.Exists(HasSecretKey))]);
        while (pending.TryPop(out var next))
        {
            var (node, isSecret) = (next.Node, next.IsSecret || HasSecretKey(next.Node));
            if (node.Kind is MonNodeKind.String or MonNodeKind.Number && (isSecret || Secrets.HoldsSecret(node.Text)))
            {
                text.Append(Encoding.UTF8.GetString(definition.Source.Bytes[done..node.Span.Start])).Append("\"***\"");
                done = node.Span.End;
            }

            node.Children.Reverse().ToList().ForEach(child => pending.Push((child, isSecret)));
        }

        return text.Append(Encoding.UTF8.GetString(definition.Source.Bytes[done..whole.Span.End])).ToString();
    }

    private static bool HasSecretKey(MonNode node) => node is PairNode && Secrets.IsSecretKey(node.Text);

    /// <summary>The nodes that hold an offset, from the outermost in.</summary>
    private static List<MonNode> Around(MonSyntax syntax, int offset)
    {
        var around = new List<MonNode>();
        var nodes = syntax.Imports.Append(syntax.Root).OfType<MonNode>();
        while (nodes.LastOrDefault(node => node.Span.Start <= offset && offset <= node.Span.End) is { } inner)
        {
            around.Add(inner);
            nodes = inner.Children;
        }

        return around;
    }

    private static SourceSpan? TypeOf(Reference name, Symbols symbols) =>
        symbols.FindType(name, new Findings()) is { Kind: MonTypeKind.Struct or MonTypeKind.Enum } type ? type.Span : null;

    private static SourceSpan? ValueOf(Reference name, Symbols symbols) =>
        (symbols.FindValue(name, name.Span, new Findings())?.Syntax as PairNode)?.Key.Span;

    private static SourceSpan? Imported(MonNode name, Symbols symbols)
    {
        var reference = new Reference(null, name.Text.TrimStart('&'), name.Span);
        return (name.Text.StartsWith('&') ? null : TypeOf(reference, symbols)) ?? ValueOf(reference, symbols);
    }

    private static SourceSpan? FileOf(ImportNode import, MonAnalysis analysis) =>
        analysis.Imports.Find(one => one.Import == import).Path is { } path && Files.Input.Stamp(path).IsFile
            ? new SourceText(path, [], 0).Span(0, 0)
            : null;
}
