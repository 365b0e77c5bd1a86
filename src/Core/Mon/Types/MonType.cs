using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>A MON type, which can also check values of other formats. Immutable once its file is resolved, and thread-safe.</summary>
public sealed class MonType
{
    private List<MonField>? fields;
    private Dictionary<string, int>? places;
    private List<string>? variants;
    private string? realFile;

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

    private string RealFile => realFile ??= RealPath.Of(Span.Source.Name);

    /// <summary>
    /// The ways in which a value of any format does not fit this type. An enum is the name of its variant, a field with a
    /// default may be left out, and a <c>$schema</c> key at the root is never an extra field.
    /// </summary>
    public IReadOnlyList<Diagnostic> Validate(Value value) => Recursion.Run(() => Check(value, fill: false)).Diagnostics;

    /// <summary>The value with every missing default filled in. If it does not fit, the document has diagnostics and no roots.</summary>
    public Document WithDefaults(Value value) => Recursion.Run(() => Check(value, fill: true));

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
        var names = new string[items.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = SafeText.Shorten(items[i].Name) + (i == repeated ? "..." : "");
        }

        var notation = "[" + SafeText.Shorten(string.Join(", ", names), 100) + "]";
        return new MonType(MonTypeKind.Collection, notation, span) { Items = items, RepeatedItem = repeated };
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

    /// <summary>Whether this is the same definition, also when its file was reached once through a symbolic link and once not.</summary>
    internal bool IsSameAs(MonType other) =>
        other == this || (Name == other.Name && Span.Start == other.Span.Start && Paths.Comparer.Equals(RealFile, other.RealFile));

    private Document Check(Value value, bool fill)
    {
        var (source, findings, trail) = (value.Document.Source, new Findings(), new DataTrail());
        try
        {
            var checker = new TypeChecker(findings, trail, new Budget(), (field, _) => field.Value ?? MonValue.Invalid) { FillsDefaults = fill };
            var result = checker.Check(DocumentValue.Locate(value, trail), this, Span);
            if (fill && findings.All.Count == 0)
            {
                if (result.IsBroken)
                {
                    var message = $"a default of the type {SafeText.Quote(Name)} cannot be filled in, because its file has errors";
                    throw new DiagnosticException(Codes.InvalidSchema, Location, message);
                }

                return result.ToDocument(source);
            }
        }
        catch (DiagnosticException failure)
        {
            findings.All.Add(failure.Diagnostic);
        }

        return Document.Unreadable(source, findings.All);
    }
}
