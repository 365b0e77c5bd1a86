using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// One key of a configuration, with the keys below it. Keys ignore case, <c>A:B</c> is a path, an item's key is its
/// position, and a later layer replaces values one by one. A key may have both a value and children.
/// </summary>
/// <remarks>The members are fields because, in code that runs once, each property is a compilation.</remarks>
internal sealed class Setting(string name, Setting? parent)
{
    internal readonly string Name = name;
    internal readonly Setting? Parent = parent;
    internal readonly List<Setting> Children = [];

    /// <summary>
    /// The key in the highest layer that has this setting, or the value there when it has no key. Null when no file has it.
    /// </summary>
    internal Value? Place;

    /// <summary>The scalar, or the empty array or object, that was written last.</summary>
    internal Value? Leaf;

    /// <summary>The array or object that last gave it children.</summary>
    internal Value? Holder;

    /// <summary>Whether <see cref="Leaf"/> was written after the last of the children.</summary>
    internal bool LeafIsLater;

    /// <summary>Whether it, or a section around it, arrives at run time.</summary>
    internal bool IsSupplied = parent is { IsSupplied: true };

    /// <summary>Whether its property or its source says that it must not be shown.</summary>
    internal bool IsMarkedSecret;

    /// <summary>The values that lower layers gave it, lowest first; null when there are none.</summary>
    internal List<Value>? Replaced;

    // Past this depth a path stays one key, so that a key of a million colons is no deep tree.
    private const int DeepestPath = 128;
    private const int MostRepeats = 1000;
    private const int FewChildren = 16;

    private readonly int depth = parent is null ? 0 : parent.depth + 1;
    private Dictionary<string, Setting>? byName;
    private Value? leafKey;

    public string Path => Parent?.Parent is null ? Name : Parent.Path + ":" + Name;

    /// <summary>The path as diagnostics write it, such as <c>Servers[0].Port</c>.</summary>
    public string DataPath => Parent switch
    {
        null or { Parent: null } => Name,
        { Holder.Kind: ValueKind.Array } => $"{Parent.DataPath}[{Name}]",
        _ => $"{Parent.DataPath}.{Name}",
    };

    /// <summary>The value as the application gets it; null for no value.</summary>
    public string? Text => Leaf?.Kind switch
    {
        ValueKind.String or ValueKind.Number => Leaf.Value.Text,
        ValueKind.True => bool.TrueString,
        ValueKind.False => bool.FalseString,
        _ => null,
    };

    /// <summary>Where its key is. One that no file has is placed at the nearest section that is written.</summary>
    public SourceSpan KeySpan => Place switch
    {
        null => Parent!.KeySpan,
        { Kind: >= ValueKind.Array } container => container.Document.FirstCharacter(container.Index),
        { } place => place.Span,
    };

    /// <summary>Its value as it is written, or else the array or object that holds its keys.</summary>
    public Value Written => (Text is null ? Holder ?? Leaf : Leaf) ?? Place ?? Parent!.Written;

    public bool IsSecret => IsMarkedSecret || Secrets.HoldsSecret(Text ?? "") || IsUnderSecretKey;

    private bool IsUnderSecretKey => Parent is not null && (IsMarkedSecret || Secrets.IsSecretKey(Name) || Parent.IsUnderSecretKey);

    /// <summary>The root of some layers, lowest first, with the keys that arrive at run time.</summary>
    public static Setting Merge(List<Value> layers, IEnumerable<string> supplied)
    {
        var root = new Setting("", null);
        foreach (var layer in layers)
        {
            root.Add(layer, null);
        }

        foreach (var path in supplied)
        {
            root.Supply(path);
        }

        return root;
    }

    public string PathOf(string key) => Parent is null ? key : Path + ":" + key;

    public Setting? Child(string name)
    {
        if (byName is not null)
        {
            return byName.TryGetValue(name, out var named) ? named : null;
        }

        foreach (var child in Children)
        {
            if (child.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return child;
            }
        }

        return null;
    }

    public Setting? Find(string path)
    {
        var at = this;
        foreach (var step in path.Split(':'))
        {
            at = at?.Child(step);
        }

        return at;
    }

    /// <summary>The setting at a path below this one, which is added when it is not there.</summary>
    public Setting Reach(string path, Value? place = null)
    {
        var at = this;
        foreach (var step in path.Split(':', Math.Max(1, DeepestPath - depth)))
        {
            at.LeafIsLater &= place is null;
            at = at.Child(step) ?? at.AddChild(step);
            if (place is not null && at.Place?.Document != place.Value.Document)
            {
                at.Place = place;
            }
        }

        return at;
    }

    /// <summary>Lays a value over this setting. A leaf that its file already has is added to <paramref name="repeats"/>.</summary>
    public void Add(Value value, List<Diagnostic>? repeats, Value? key = null)
    {
        var document = value.Document;
        Place = Parent is null ? value : Place;
        if (value.Count == 0)
        {
            if (repeats is { Count: < MostRepeats } && value.Kind < ValueKind.Array && leafKey is { } first)
            {
                repeats.Add(RepeatedKeys.Describe(Path, key!.Value.Span, first.Span));
            }

            if (Leaf is { } lower)
            {
                (Replaced ??= []).Add(lower);
            }

            (Leaf, leafKey, LeafIsLater) = (value, key, true);
            return;
        }

        Holder = value;
        var keys = value.Kind == ValueKind.Object ? 1 : 0;
        for (int position = 0, at = value.Index + 1; position < value.Count; position++, at = document.Next(at + keys))
        {
            var place = new Value(document, at);
            var childName = keys == 1 ? place.Text : position.ToString(CultureInfo.InvariantCulture);
            Reach(childName, place).Add(new Value(document, at + keys), repeats, place);
        }
    }

    /// <summary>Marks the settings at a path as arriving at run time, and adds those that no file has.</summary>
    public void Supply(string path)
    {
        var steps = path.Split(':', 2, StringSplitOptions.TrimEntries);
        foreach (var child in steps[0] == "*" ? Children : [Reach(steps[0])])
        {
            if (steps.Length == 1 || depth >= DeepestPath)
            {
                child.IsSupplied = true;
                child.Supply("*");
            }
            else
            {
                child.Supply(steps[1]);
            }
        }
    }

    private Setting AddChild(string name)
    {
        var child = new Setting(name, this);
        Children.Add(child);
        if (Children.Count > FewChildren)
        {
            byName ??= new(StringComparer.OrdinalIgnoreCase);
            while (byName.Count < Children.Count)
            {
                byName.Add(Children[byName.Count].Name, Children[byName.Count]);
            }
        }

        return child;
    }
}
