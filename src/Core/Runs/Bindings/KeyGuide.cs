using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Runs;

/// <summary>A schema of a key, or of one that is still <paramref name="Steps"/> below it.</summary>
internal sealed record KeySchema(string[] Steps, List<Subschema> Schemas, SchemaClosure Closure)
{
    private Conversions Conversions => field ??= new(Closure, new ValidationOptions());

    public Shape Shape => field ??= new(Steps.Length == 0 ? Schemas : [], Closure, Conversions);

    public IEnumerable<string> Names => Steps.Take(1).Concat(Shape.Names.Values);

    public IEnumerable<string> Listed => Shape.Listed().Where(value => value.Kind == ValueKind.String).Select(value => value.Text);

    public KeySchema? Enter(string key, Setting setting)
    {
        if (Steps is [var next, .. var rest])
        {
            return next.Equals(key, StringComparison.OrdinalIgnoreCase) ? new(rest, Schemas, Closure) : null;
        }

        var ofItem = int.TryParse(key, out var position) && position >= 0 ? Shape.OfItem(position) : [];
        List<Subschema> below = [.. ofItem, .. Shape.OfProperty(Shape.Names.GetValueOrDefault(key, key), setting)];
        return below.Count == 0 ? null : new([], below, Closure);
    }
}

/// <summary>
/// What is known of one key, for a person who is writing it: from the code that reads it, its schemas, and the files that set it.
/// </summary>
/// <param name="readers">What the program's reads make of it.</param>
/// <param name="schemas">The built-in schema, packages' segments and the project's own.</param>
/// <param name="environments">The key in each environment or deployment that has it.</param>
internal sealed class KeyGuide(List<Reader> readers, List<KeySchema> schemas, List<(string Name, Setting Setting)> environments)
{
    private const string Mask = "***";

    /// <summary>Whether any code or schema knows of it.</summary>
    public bool IsKnown => readers.Count + schemas.Count > 0;

    /// <summary>Whether it is for one value, and not for keys below it.</summary>
    public bool TakesAValue => IsReadAsOne
        || schemas.Exists(one => one.Shape.Wants(Types.String | Types.Boolean | Types.Integer | Types.Number));

    public bool IsList => Type?.Kind == BoundKind.List || (Type is null && schemas.Exists(one => one.Shape.Types == Types.Array));

    public string? TypeName =>
        Type is { } type ? SettingRows.InKeywords(type.Display) : Declared("type") ?? (IsReadAsOne ? "string" : null);

    public string? Description =>
        Properties.Select(property => property.Description).FirstOrDefault(text => text is not null) ?? Declared("description");

    public string? Default => (Properties.FirstOrDefault(property => property.Default is not null)?.Default ?? DefaultOfRead) switch
    {
        { } text when IsSecret || Secrets.HoldsSecret(text) => Mask,
        var text => text,
    };

    /// <summary>The enum names or booleans that it takes.</summary>
    public List<string> Choices =>
    [
        .. readers.Where(reader => reader.Takes).SelectMany(ChoicesOf)
            .Concat(schemas.SelectMany(one => one.Listed))
            .Concat(IsBoolean ? ["true", "false"] : [])
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    public bool IsBoolean => Type?.Name == "System.Boolean" || schemas.Exists(one => one.Shape.Wants(Types.Boolean));

    /// <summary>Its property in the code, or else the places that read it.</summary>
    public List<SourceLine> Places
    {
        get
        {
            var declared = Properties.Select(property => property.Place?.Source).OfType<SourceLine>().ToList();
            var reads = readers.Where(reader => !reader.Read.IsUse).OrderBy(reader => !reader.Takes).ToList();
            var nearest = reads.Where(reader => reader.Takes == reads[0].Takes).Select(reader => reader.Read.Place?.Source);
            return [.. (declared.Count > 0 ? declared : nearest.OfType<SourceLine>()).Distinct()];
        }
    }

    /// <summary>Its value in each environment that gives it one. A secret is masked.</summary>
    public List<(string Environment, string Value)> Values =>
    [
        .. from one in environments
           where one.Setting.Text is not null
           select (one.Name, IsSecret || one.Setting.IsSecret ? Mask : one.Setting.Text!),
    ];

    private bool IsReadAsOne => readers.Exists(reader =>
        reader is { Takes: true, TakesAnything: false, Type: null or { Kind: BoundKind.Scalar or BoundKind.Enum } });

    private bool IsUnderSecretKey { get; init; }

    private bool IsSecret => IsUnderSecretKey
        || Properties.Any(property => property.Is(PropertyTraits.Secret))
        || schemas.Exists(one => one.Shape.Parts.Exists(DataPath.MarksSecret));

    private BoundType? Type => readers.Select(reader => reader.Type).FirstOrDefault(type => type is { Kind: not BoundKind.Any });

    private IEnumerable<BoundProperty> Properties => readers.Select(reader => reader.Property).OfType<BoundProperty>();

    private string? DefaultOfRead =>
        readers.Find(reader => reader is { IsAtItsKey: true, Read: { Kind: ReadKind.Value, Texts.Count: 1 } })?.Read.Texts[0]
            ?? Declared("default");

    /// <summary>The keys below it. A dictionary's are those that some file other than <paramref name="file"/> has.</summary>
    public List<string> Names(string file)
    {
        var declared = readers.SelectMany(NamesOf).Concat(schemas.SelectMany(one => one.Names)).Where(name => !name.StartsWith('$'));
        var written = environments.SelectMany(one => one.Setting.Children)
            .Where(child => child.Place?.Document.Name != file && Enter(child.Name).IsKnown)
            .Select(child => child.Name);
        return [.. declared.Concat(written).Where(name => name.Length > 0 && name != "$schema").Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    public KeyGuide Enter(string key)
    {
        var setting = new Setting(key, null);
        var below = environments.Where(one => one.Setting.Child(key) is not null).Select(one => (one.Name, one.Setting.Child(key)!));
        return new(Reader.Enter(readers, key), [.. schemas.Select(one => one.Enter(key, setting)).OfType<KeySchema>()], [.. below])
        {
            IsUnderSecretKey = IsSecret || Secrets.IsSecretKey(key),
        };
    }

    /// <summary>Each of <paramref name="keys"/> may be a path, such as <c>Smtp:Host</c>.</summary>
    public KeyGuide At(IEnumerable<string> keys) =>
        keys.SelectMany(key => key.Split(':')).Aggregate(this, (guide, key) => guide.Enter(key));

    private static IEnumerable<string> NamesOf(Reader reader) =>
        reader.Names.Where(name => reader.Type?.Find(name)?.Is(PropertyTraits.ReadOnly) != true);

    private static IEnumerable<string> ChoicesOf(Reader reader) =>
        reader.Read.Kind == ReadKind.Choice ? reader.Read.Texts : reader.Type?.Names ?? [];

    private string? Declared(string keyword) => schemas.SelectMany(one => one.Shape.Parts.Take(1))
        .Select(part => part.Value[keyword]?.Text)
        .FirstOrDefault(text => !string.IsNullOrEmpty(text));
}
