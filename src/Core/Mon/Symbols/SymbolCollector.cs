using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Stage two: gathers a file's names before any is used, and then gives each struct its fields.</summary>
internal sealed class SymbolCollector
{
    private readonly Symbols symbols;
    private readonly Findings findings;
    private readonly Dictionary<TypeDefinitionNode, MonType> types = [];

    private SymbolCollector(Symbols symbols, Findings findings)
    {
        this.symbols = symbols;
        this.findings = findings;
    }

    /// <summary>Collects from a whole file. <paramref name="imported"/> has null for each import that failed.</summary>
    public static Symbols Collect(MonSyntax syntax, Symbols?[] imported, Findings findings)
    {
        var collector = new SymbolCollector(new Symbols(syntax.Source, syntax.Root!), findings);
        for (var i = 0; i < imported.Length; i++)
        {
            collector.Import(syntax.ImportNodes[i], imported[i]);
        }

        foreach (var member in syntax.Root!.Children)
        {
            collector.Declare(member, SymbolOrigin.TopLevel);
        }

        foreach (var (node, type) in collector.types)
        {
            collector.Complete(type, node);
        }

        return collector.symbols;
    }

    private static bool Uses(MonNode node, string name)
    {
        Recursion.Descend();
        return node is ReferenceNode { Kind: not MonNodeKind.TypeName } alias ? alias.Text == name : node.Children.Any(child => Uses(child, name));
    }

    private void Import(ImportNode import, Symbols? from)
    {
        foreach (var name in import.Children)
        {
            if (import.Kind == MonNodeKind.NamespaceImport)
            {
                Define(symbols.Namespaces, name.Text, new(from, name.Span, SymbolOrigin.Imported));
            }
            else if (name.Text[0] == '&' && from?.Anchors.FindExported(name.Text[1..]) is { } anchor)
            {
                Define(symbols.Anchors, name.Text[1..], new(anchor.Meaning, name.Span, SymbolOrigin.Imported));
            }
            else if (from?.Types.FindExported(name.Text) is { } type)
            {
                Define(symbols.Types, name.Text, new(type.Meaning, name.Span, SymbolOrigin.Imported));
            }
            else if (from?.Values.FindExported(name.Text) is { } value)
            {
                Define(symbols.Values, name.Text, new(value.Meaning, name.Span, SymbolOrigin.Imported));
            }
            else
            {
                ImportUnknown(name, from);
            }
        }
    }

    private void ImportUnknown(MonNode import, Symbols? from)
    {
        var name = import.Text.TrimStart('&');
        var isAnchor = name != import.Text;
        var candidates = from is null ? [] : isAnchor ? from.Anchors.ExportedNames : from.Types.ExportedNames.Concat(from.Values.ExportedNames);
        if (from is not null && !findings.IsFull)
        {
            findings.Add(Codes.UnknownImportedName, import.Span, from.DescribeMissing(isAnchor ? "anchor" : "type or value", name, candidates, findings));
        }

        // The file may use the name as it is misspelt here or as it should be; neither is a second mistake.
        foreach (var spelling in new[] { name, findings.Nearest(name, candidates) ?? name })
        {
            symbols.Types.TryAdd(spelling, new(null, import.Span, SymbolOrigin.FailedImport));
            symbols.Values.TryAdd(spelling, new(null, import.Span, SymbolOrigin.FailedImport));
        }
    }

    private void Declare(MonNode node, SymbolOrigin origin)
    {
        Recursion.Descend();
        if (node is TypeDefinitionNode definition)
        {
            DeclareType(definition, origin);
        }
        else if (node is PairNode { Kind: MonNodeKind.Anchor } anchor)
        {
            Define(symbols.Anchors, anchor.Text, new(AddDefinition(anchor.Text, anchor), anchor.Key.Span, origin));
        }
        else if (node is PairNode top && origin == SymbolOrigin.TopLevel)
        {
            DeclareValue(top);
        }

        var children = (node is PairNode pair ? pair.Value as ListNode : node)?.Children ?? [];
        for (var i = 0; i < children.Count; i++)
        {
            Declare(children[i], SymbolOrigin.Nested);
        }
    }

    private void DeclareType(TypeDefinitionNode node, SymbolOrigin origin)
    {
        var type = types[node] = new MonType(node.Kind == MonNodeKind.Struct ? MonTypeKind.Struct : MonTypeKind.Enum, node.Text, node.Name.Span);
        foreach (var part in node.Children)
        {
            if (part is PairNode { Value: not null } field)
            {
                AddDefinition($"{node.Text}.{field.Text}", field);
            }
        }

        if (MonType.Builtin(node.Text, node.Span) is not null)
        {
            findings.Add(Codes.RepeatedName, node.Name.Span, $"{node.Text} is a built-in type; give this type another name");
        }
        else if (origin == SymbolOrigin.TopLevel && symbols.Values.FindExported(node.Text) is { } value)
        {
            ReportRepeated(node.Text, node.Name.Span, value.Span, value.Origin);
        }

        Define(symbols.Types, node.Text, new(type, node.Name.Span, origin));
    }

    private void DeclareValue(PairNode pair)
    {
        var symbol = new Symbol<Definition>(AddDefinition(pair.Text, pair), pair.Key.Span, SymbolOrigin.TopLevel);
        if (symbols.Types.FindExported(pair.Text) is { } type)
        {
            ReportRepeated(pair.Text, pair.Key.Span, type.Span, type.Origin);
        }

        switch (symbols.Values.Find(pair.Text))
        {
            // The parser has reported the repeated key.
            case { Origin: SymbolOrigin.TopLevel } first:
                symbols.Values[pair.Text] = first with { Meaning = null };
                break;

            // In "db: { ...*db }" the pair builds on the import, which keeps the name within this file.
            case { Origin: SymbolOrigin.Imported or SymbolOrigin.FailedImport } import when Uses(pair, pair.Text):
                symbols.Values[pair.Text] = import with { Export = symbol };
                break;
            default:
                Define(symbols.Values, pair.Text, symbol);
                break;
        }
    }

    private Definition AddDefinition(string name, PairNode node) => symbols.Definitions[node] = new Definition(name, node);

    private void Define<T>(NameTable<T> table, string name, Symbol<T> symbol)
        where T : class
    {
        if (table.Find(name) is not { Origin: not SymbolOrigin.FailedImport } first)
        {
            table[name] = symbol;
        }
        else if (symbol.Origin != SymbolOrigin.Imported || (symbol.Meaning is not null && first.Meaning is not null && symbol.Meaning != first.Meaning))
        {
            ReportRepeated(name, symbol.Span, first.Span, first.Origin);
            table[name] = first with { Meaning = null, Origin = symbol.Origin == SymbolOrigin.TopLevel ? symbol.Origin : first.Origin };
        }
    }

    private void ReportRepeated(string name, SourceSpan second, SourceSpan first, SymbolOrigin origin)
    {
        var how = origin == SymbolOrigin.Imported ? "imported" : "defined";
        var line = first.Source.LineOf(first.Start);
        findings.Add(Codes.RepeatedName, second, $"the name {SafeText.Quote(name)} is already {how} on line {line}");
    }

    private void Complete(MonType type, TypeDefinitionNode node)
    {
        var firsts = new Dictionary<string, MonNode>();
        foreach (var part in node.Children)
        {
            var field = part is PairNode pair ? new MonField(pair, symbols.BindType(pair.Type!, findings), symbols.Definitions.GetValueOrDefault(pair)) : null;
            if (!firsts.TryAdd(part.Text, part))
            {
                ReportRepeated(part.Text, field?.Key.Span ?? part.Span, firsts[part.Text].Span, SymbolOrigin.Nested);
            }
            else if (field is null)
            {
                type.AddVariant(part.Text);
            }
            else
            {
                type.AddField(field);
            }
        }
    }
}
