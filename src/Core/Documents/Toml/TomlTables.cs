using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>One part of a dotted key.</summary>
internal sealed record TomlKey(string Name, SourceSpan Span);

/// <summary>How a key got its value, which decides what may be added to it later.</summary>
internal enum TomlOrigin
{
    /// <summary>Written after an equals sign, and so complete.</summary>
    Value,

    /// <summary>A table named on the way to another, as <c>a</c> is in <c>[a.b]</c>.</summary>
    Implied,

    /// <summary>A table with a header of its own.</summary>
    Header,

    /// <summary>A table made by a dotted key.</summary>
    Dotted,

    /// <summary>An array of tables, made by <c>[[a]]</c>.</summary>
    Array,
}

/// <summary>What is known of a node while the file can still refer to it. Its key is the node before it.</summary>
internal sealed class TomlEntry(int node, int depth, TomlOrigin origin)
{
    public int Node { get; } = node;

    public int Depth { get; } = depth;

    public TomlOrigin Origin { get; set; } = origin;

    /// <summary>The newest table of an array of tables.</summary>
    public TomlEntry? Last { get; set; }

    public Dictionary<string, TomlEntry> Members => field ??= [];
}

/// <summary>Applies TOML's rules on which headers and keys may define or extend a table.</summary>
internal sealed class TomlTables(TomlTree tree, List<Diagnostic> diagnostics)
{
    private const int MostReported = 1000;

    /// <summary>Whether a mistake left the keys of one table in two.</summary>
    public bool HasSplitTable { get; private set; }

    /// <summary>Adds an array or table to <paramref name="parent"/>.</summary>
    public TomlEntry Open(TomlEntry parent, ValueKind kind, TomlOrigin origin, SourceSpan span) => parent.Depth < Limits.Nesting
        ? new TomlEntry(tree.Add(parent.Node, kind, "", span), parent.Depth + 1, origin)
        : throw new DiagnosticException(Limits.NestingTooDeep(span));

    /// <summary>The table that a header starts.</summary>
    public TomlEntry Header(TomlEntry table, List<TomlKey> path, bool isArray, SourceSpan span)
    {
        for (var i = 0; i < path.Count - 1; i++)
        {
            var step = table.Members.GetValueOrDefault(path[i].Name);
            if (step is { Origin: TomlOrigin.Value })
            {
                ReportClosed(path[i], step);
                step = null;
            }

            table = step?.Last ?? step ?? Define(table, path[i], ValueKind.Object, TomlOrigin.Implied, path[i].Span);
        }

        var key = path[^1];
        var entry = table.Members.GetValueOrDefault(key.Name);
        if (entry is { Origin: TomlOrigin.Implied } && !isArray)
        {
            entry.Origin = TomlOrigin.Header;
            tree.Move(entry.Node - 1, key.Span);
            tree.Move(entry.Node, span);
            return entry;
        }

        if (entry is not null && !(isArray && entry.Origin == TomlOrigin.Array))
        {
            Report(key, entry, entry.Origin switch
            {
                TomlOrigin.Array => "is an array of tables, so its header needs two brackets on each side",
                _ when isArray => "is repeated; each table of an array needs two brackets on each side of its header",
                _ => "is repeated",
            });
            entry = null;
        }

        entry ??= Define(table, key, isArray ? ValueKind.Array : ValueKind.Object, isArray ? TomlOrigin.Array : TomlOrigin.Header, span);
        return isArray ? entry.Last = Open(entry, ValueKind.Object, TomlOrigin.Header, span) : entry;
    }

    /// <summary>Adds a key, and returns the table that its value must be added to next.</summary>
    public TomlEntry Key(TomlEntry table, List<TomlKey> path)
    {
        for (var i = 0; i < path.Count - 1; i++)
        {
            var step = table.Members.GetValueOrDefault(path[i].Name);
            if (step is { Origin: not (TomlOrigin.Dotted or TomlOrigin.Implied) })
            {
                ReportClosed(path[i], step);
                step = null;
            }

            table = step ?? Define(table, path[i], ValueKind.Object, TomlOrigin.Dotted, path[i].Span);
            table.Origin = TomlOrigin.Dotted;
        }

        var key = path[^1];
        if (table.Members.TryGetValue(key.Name, out var earlier))
        {
            Report(key, earlier, "is repeated");
        }

        var entry = new TomlEntry(tree.AddKey(table.Node, key.Name, key.Span) + 1, 0, TomlOrigin.Value);
        table.Members.TryAdd(key.Name, entry);
        return table;
    }

    private TomlEntry Define(TomlEntry table, TomlKey key, ValueKind kind, TomlOrigin origin, SourceSpan span)
    {
        HasSplitTable |= table.Members.ContainsKey(key.Name);
        tree.AddKey(table.Node, key.Name, key.Span);
        return table.Members[key.Name] = Open(table, kind, origin, span);
    }

    private void ReportClosed(TomlKey key, TomlEntry entry) => Report(key, entry, entry.Origin == TomlOrigin.Value
        ? "already has its whole value, so nothing can be added to it"
        : "is a table with a header, so its keys must be written under that header");

    private void Report(TomlKey key, TomlEntry earlier, string problem)
    {
        if (diagnostics.Count < MostReported)
        {
            diagnostics.Add(RepeatedKeys.Describe(key.Name, key.Span, tree.SpanOf(earlier.Node - 1), problem));
        }
    }
}
