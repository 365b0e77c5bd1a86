using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Settings, rewritten as the JSON that a schema expects: keys in the schema's case, text converted, and children as an
/// array or an object. Every node keeps the position where it is written, so the one validator can judge it.
/// </summary>
internal sealed class BoundView
{
    internal readonly Document Document;

    /// <summary>For each key and value of <see cref="Document"/>, the setting that it stands for.</summary>
    internal readonly List<Setting> Settings = [];

    /// <summary>The values on whose reading several schemas disagree.</summary>
    internal readonly HashSet<Setting> Contested = [];

    private const Types Containers = Types.Array | Types.Object;

    private readonly Dictionary<Subschema, Shape> shapes = [];
    private readonly Dictionary<Setting, Subschema> meant;
    private readonly SchemaClosure closure;
    private readonly Conversions conversions;
    private readonly DocumentBuilder builder;

    /// <summary><paramref name="meant"/> has, for contested values, the schema of the alternative that turned out to apply.</summary>
    public BoundView(Setting section, ResolvedSchema schema, Conversions conversions, Dictionary<Setting, Subschema> meant)
    {
        this.conversions = conversions;
        this.meant = meant;
        closure = schema.Closure;
        builder = new DocumentBuilder(section.KeySpan.Source);
        AddValue(section, [schema.Root!]);
        Document = builder.Build();
    }

    /// <summary>Whether a value says nothing of what the application will get.</summary>
    public static bool IsUnknown(Setting setting) => setting.Children.Count == 0
        && (setting.IsSupplied || setting.Leaf?.Kind == ValueKind.Null || (setting.Text is { } text && Placeholders.AreIn(text)));

    public bool IsKey(int index) => index + 1 < Settings.Count && Settings[index + 1] == Settings[index];

    private static List<Setting> InOrder(List<Setting> items)
    {
        var (keys, sorted) = (new long[items.Count], items.ToArray());
        for (var i = 0; i < keys.Length; i++)
        {
            // The high half of a key orders by position, and the low half keeps ties as they are written.
            var isNumbered = int.TryParse(items[i].Name, NumberStyles.None, CultureInfo.InvariantCulture, out var position);
            keys[i] = ((long)(isNumbered ? position : int.MaxValue) << 32) + i;
        }

        Array.Sort(keys);
        for (var i = 0; i < keys.Length; i++)
        {
            sorted[i] = items[(int)keys[i]];
        }

        return [.. sorted];
    }

    private Shape ShapeOf(List<Subschema> schemas)
    {
        if (schemas.Count != 1 || !shapes.TryGetValue(schemas[0], out var shape))
        {
            shape = new Shape(schemas, closure, conversions);
            if (schemas.Count == 1)
            {
                shapes[schemas[0]] = shape;
            }
        }

        return shape;
    }

    private void AddValue(Setting setting, List<Subschema> schemas)
    {
        Settings.Add(setting);
        if (setting.Leaf is { Kind: < ValueKind.Array } leaf && (setting.Children.Count == 0 || PrefersLeaf(setting, ShapeOf(schemas))))
        {
            AddScalar(setting, leaf, schemas);
        }
        else
        {
            AddContainer(setting, ShapeOf(schemas));
        }
    }

    private static bool PrefersLeaf(Setting setting, Shape shape)
    {
        var wantsContainer = shape.Wants(Containers);
        var wantsScalar = shape.Wants(~(Containers | Types.Null));
        return setting.Text is not null && (wantsContainer == wantsScalar ? setting.LeafIsLater : wantsScalar);
    }

    private static bool RefusesNull(Shape shape) => shape.Types != Types.None && !shape.Wants(Types.Null);

    private void AddScalar(Setting setting, Value leaf, List<Subschema> schemas)
    {
        var reading = leaf;
        if (schemas.Count > 0 && leaf.Kind != ValueKind.Null && !conversions.NeedsNone(leaf, schemas))
        {
            reading = conversions.Choose(setting, schemas, ShapeOf(schemas), meant.GetValueOrDefault(setting));
            if (schemas.Count > 1)
            {
                Contested.Add(setting);
            }
        }

        builder.Add(reading.Kind, reading.Text, leaf.Span);
    }

    private void AddContainer(Setting setting, Shape shape)
    {
        var written = setting.Holder ?? setting.Leaf;
        var isArray = (shape.Types & Containers) switch
        {
            Types.Array => true,
            Types.Object when shape.IsDictionary || setting.Children.Count == 0 || shape.Names.ContainsKey("0") => false,
            _ => written?.Kind == ValueKind.Array,
        };
        var span = written is { } value && value.Document == setting.Place?.Document ? value.Span : setting.KeySpan;
        builder.Open(isArray ? ValueKind.Array : ValueKind.Object, span);
        if (isArray)
        {
            var position = 0;
            foreach (var item in InOrder(setting.Children))
            {
                AddValue(item, shape.OfItem(position++));
            }
        }
        else
        {
            AddProperties(setting, shape);
        }

        builder.Close();
    }

    private void AddProperties(Setting owner, Shape shape)
    {
        foreach (var child in owner.Children)
        {
            if (shape.PathNames.Count == 0 || shape.Names.ContainsKey(child.Name)
                || !shape.PathNames.Exists(path => path.StartsWith(child.Name + ":", StringComparison.OrdinalIgnoreCase)))
            {
                AddProperty(shape.Spell(child), child, shape);
            }
        }

        foreach (var path in shape.PathNames)
        {
            if (owner.Find(path) is { } setting)
            {
                AddProperty(path, setting, shape);
            }
        }
    }

    private void AddProperty(string name, Setting setting, Shape owner)
    {
        var schemas = owner.OfProperty(name, setting);

        // A key that only arrives at run time matters only where it is required. A null is a key that is not set.
        var isNull = setting is { Leaf.Kind: ValueKind.Null, Children.Count: 0, IsSupplied: false };
        var isAbsent = setting.Place is null ? !owner.Requires(name) : isNull && RefusesNull(ShapeOf(schemas));
        if (!isAbsent)
        {
            Settings.Add(setting);
            builder.AddKey(name, setting.KeySpan);
            AddValue(setting, schemas);
        }
    }
}
