using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>What each name means in one file. A look-up that fails returns null, and reports why unless that is already done.</summary>
internal sealed class Symbols(SourceText source, MonNode root)
{
    private const int MostNamespacesSearched = 100;

    public NameTable<MonType> Types { get; } = [];

    public NameTable<Definition> Anchors { get; } = [];

    public NameTable<Definition> Values { get; } = [];

    public NameTable<Symbols> Namespaces { get; } = [];

    /// <summary>The anchors, top-level values and defaults that are written in the file, in the order of the source.</summary>
    public Dictionary<MonNode, Definition> Definitions { get; } = [];

    public Definition Root { get; } = new("", root);

    private string FileName => Path.GetFileName(source.Name);

    public Definition? FindValue(Reference reference, SourceSpan span, Findings findings)
    {
        var (name, isLocal) = (reference.Name, reference.Namespace is null);
        if (ScopeOf(reference, span, Codes.UnknownAlias, findings) is not { } scope)
        {
            return null;
        }

        var symbol = isLocal ? Anchors.Find(name) ?? Values.Find(name) : scope.Anchors.FindExported(name) ?? scope.Values.FindExported(name);
        if (symbol is null && findings.IsNew(span))
        {
            findings.Add(Codes.UnknownAlias, span, isLocal
                ? $"there is no anchor or top-level value named {SafeText.Quote(name)}{HintForValue(name, findings)}"
                : scope.DescribeMissing("anchor or value", name, scope.Anchors.ExportedNames.Concat(scope.Values.ExportedNames), findings));
        }

        return symbol?.Meaning;
    }

    public MonType? FindType(Reference reference, Findings findings)
    {
        var (name, isLocal) = (reference.Name, reference.Namespace is null);
        if (isLocal && MonType.Builtin(name, reference.Span) is { } builtin)
        {
            return builtin;
        }

        if (ScopeOf(reference, reference.Span, Codes.UnknownType, findings) is not { } scope)
        {
            return null;
        }

        var symbol = isLocal ? Types.Find(name) : scope.Types.FindExported(name);
        if (symbol is null && findings.IsNew(reference.Span))
        {
            findings.Add(Codes.UnknownType, reference.Span, isLocal
                ? $"there is no type named {SafeText.Quote(name)}{HintForType(name, findings)}"
                : scope.DescribeMissing("type", name, scope.Types.ExportedNames, findings));
        }

        return symbol?.Meaning;
    }

    /// <summary>The type that a type name or a collection type stands for. Whatever is unknown in it counts as <c>Any</c>.</summary>
    public MonType BindType(MonNode syntax, Findings findings)
    {
        if (syntax.Kind != MonNodeKind.CollectionType)
        {
            return (syntax is ReferenceNode name ? FindType(name.Target, findings) : null) ?? new MonType(MonTypeKind.Any, syntax.Text, syntax.Span);
        }

        Recursion.Descend();
        var items = new MonType[syntax.Children.Count];
        int? repeated = null;
        for (var i = 0; i < items.Length; i++)
        {
            var item = syntax.Children[i];
            repeated = item.Kind == MonNodeKind.RepeatedType ? i : repeated;
            items[i] = BindType(repeated == i ? item.Children[0] : item, findings);
        }

        return MonType.Collection(items, repeated, syntax.Span);
    }

    /// <summary>Says that another file cannot have a name from this one, and why if the name is here after all.</summary>
    public string DescribeMissing(string kind, string name, IEnumerable<string> candidates, Findings findings)
    {
        var hint = (Anchors.Find(name)?.Origin ?? Types.Find(name)?.Origin ?? Values.Find(name)?.Origin) switch
        {
            SymbolOrigin.Imported => "; it only imports that name, so import it from the file that defines it",
            SymbolOrigin.Nested => "; only what stands at its top level can be imported",
            SymbolOrigin.TopLevel when Anchors.ContainsKey(name) => $"; it has an anchor of that name, which is imported as &{SafeText.Shorten(name)}",
            SymbolOrigin.TopLevel => $"; it has a {(Types.ContainsKey(name) ? "type" : "value")} of that name, which is imported with no &",
            _ => findings.Suggest(name, candidates),
        };
        return $"{FileName} has no {kind} named {SafeText.Quote(name)}{hint}";
    }

    private Symbols? ScopeOf(Reference reference, SourceSpan span, string code, Findings findings)
    {
        if (reference.Namespace is not { } name)
        {
            return this;
        }

        var symbol = Namespaces.Find(name);
        if (symbol is null && findings.IsNew(span))
        {
            var hint = Anchors.ContainsKey(name) || Values.ContainsKey(name)
                ? "; a name cannot reach inside a value, so give the inner value an anchor of its own"
                : findings.Suggest(name, Namespaces.Keys);
            findings.Add(code, span, $"no file is imported as {SafeText.Quote(name)}{hint}");
        }

        return symbol?.Meaning;
    }

    private string HintForValue(string name, Findings findings)
    {
        if (Types.ContainsKey(name))
        {
            return "; that is the name of a type";
        }

        if (Namespaces.ContainsKey(name))
        {
            return $"; that is a namespace, so name something in it, as in *{SafeText.Shorten(name)}.name";
        }

        var qualified = InNamespace(name, scope => (scope.Anchors.FindExported(name) ?? scope.Values.FindExported(name)) is not null);
        return NearMiss.Suggest(qualified ?? findings.Nearest(name, Anchors.Keys.Concat(Values.Keys)));
    }

    private string HintForType(string name, Findings findings) =>
        NearMiss.Suggest(InNamespace(name, scope => scope.Types.FindExported(name) is not null)
            ?? findings.Nearest(name, Types.Keys.Concat(MonType.BuiltinNames))
            ?? name.ToLowerInvariant() switch
            {
                "int" or "integer" or "long" or "float" or "double" or "decimal" => "Number",
                "bool" => "Boolean",
                _ => null,
            });

    private string? InNamespace(string name, Func<Symbols, bool> has)
    {
        var matches = Namespaces.Take(MostNamespacesSearched).Where(entry => entry.Value.Meaning is { } scope && has(scope));
        return matches.Select(entry => $"{entry.Key}.{name}").FirstOrDefault();
    }
}
