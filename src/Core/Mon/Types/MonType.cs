using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>The sorts of MON type.</summary>
public enum MonTypeKind
{
    /// <summary>Every value.</summary>
    Any,

    /// <summary>Every string.</summary>
    String,

    /// <summary>Every number.</summary>
    Number,

    /// <summary>True and false.</summary>
    Boolean,

    /// <summary>Only null.</summary>
    Null,

    /// <summary>Every object.</summary>
    Object,

    /// <summary>Every array.</summary>
    Array,

    /// <summary>One of <see cref="MonType.Variants"/>.</summary>
    Enum,

    /// <summary>An object with <see cref="MonType.Fields"/> and nothing else.</summary>
    Struct,

    /// <summary>An array whose items fit <see cref="MonType.Items"/>.</summary>
    Collection,
}

/// <summary>A MON type, which can also check values of other formats. Immutable once its file is resolved, and thread-safe.</summary>
public sealed class MonType
{
    private List<MonField>? fields;
    private Dictionary<string, int>? places;
    private List<string>? variants;

    internal MonType(MonTypeKind kind, string name, SourceSpan span)
    {
        Kind = kind;
        Name = name;
        Span = span;
    }

    /// <summary>What sort of type this is.</summary>
    public MonTypeKind Kind { get; }

    /// <summary>The type's name or, for a collection, its notation, shortened when it is long.</summary>
    public string Name { get; }

    /// <summary>Where a struct or enum is defined, or where any other type is written.</summary>
    public Location Location => Span.ToLocation();

    /// <summary>A struct's fields, in the order of the source.</summary>
    public IReadOnlyList<MonField> Fields => fields ?? [];

    /// <summary>An enum's variants, in the order of the source.</summary>
    public IReadOnlyList<string> Variants => variants ?? [];

    /// <summary>The types of a collection's items.</summary>
    public IReadOnlyList<MonType> Items { get; private init; } = [];

    /// <summary>The index of the one of <see cref="Items"/> that can occur any number of times, if there is one.</summary>
    public int? RepeatedItem { get; private init; }

    internal static IEnumerable<string> BuiltinNames => ["String", "Number", "Boolean", "Null", "Object", "Array", "Any"];

    internal SourceSpan Span { get; }

    /// <summary>
    /// The ways in which a value of any format does not fit this type. An enum is the name of its variant, a field with a
    /// default may be left out, and a <c>$schema</c> key at the root is never an extra field.
    /// </summary>
    public IReadOnlyList<Diagnostic> Validate(Value value) => Check(value, fill: false).Diagnostics;

    /// <summary>The value with every missing default filled in. If it does not fit, the document has diagnostics and no roots.</summary>
    public Document WithDefaults(Value value) => Check(value, fill: true);

    /// <summary>The type's name.</summary>
    public override string ToString() => Name;

    internal static MonType? Builtin(string name, SourceSpan span)
    {
        MonTypeKind? kind = name switch
        {
            "String" => MonTypeKind.String,
            "Number" => MonTypeKind.Number,
            "Boolean" => MonTypeKind.Boolean,
            "Null" => MonTypeKind.Null,
            "Object" => MonTypeKind.Object,
            "Array" => MonTypeKind.Array,
            "Any" => MonTypeKind.Any,
            _ => null,
        };
        return kind is null ? null : new MonType(kind.Value, name, span);
    }

    internal static MonType Collection(MonType[] items, int? repeated, SourceSpan span)
    {
        var notation = string.Join(", ", items.Select((item, i) => SafeText.Shorten(item.Name) + (i == repeated ? "..." : "")));
        return new MonType(MonTypeKind.Collection, $"[{SafeText.Shorten(notation, 100)}]", span) { Items = items, RepeatedItem = repeated };
    }

    internal void AddField(MonField field)
    {
        (places ??= []).Add(field.Name, Fields.Count);
        (fields ??= []).Add(field);
    }

    internal void AddVariant(string name)
    {
        (places ??= []).Add(name, Variants.Count);
        (variants ??= []).Add(name);
    }

    /// <summary>The index of a field or variant, or -1.</summary>
    internal int IndexOf(string name) => places is not null && places.TryGetValue(name, out var index) ? index : -1;

    internal bool HasVariant(string name) => Kind == MonTypeKind.Enum && IndexOf(name) >= 0;

    private Document Check(Value value, bool fill)
    {
        var (source, findings, trail) = (value.Document.Source, new Findings(), new DataTrail());
        try
        {
            var checker = new TypeChecker(findings, trail, new Budget(), (field, _) => field.Value ?? MonValue.Invalid) { FillsDefaults = fill };
            var result = checker.Check(DocumentValue.Locate(value, trail), this, Span);
            if (fill && findings.All.Count == 0)
            {
                return result.IsBroken
                    ? throw new DiagnosticException(Codes.InvalidSchema, Location, $"a default of the type {SafeText.Quote(Name)} cannot be filled in, because its file has errors")
                    : result.ToDocument(source);
            }
        }
        catch (DiagnosticException failure)
        {
            findings.All.Add(failure.Diagnostic);
        }

        return Document.Unreadable(source, findings.All);
    }
}
