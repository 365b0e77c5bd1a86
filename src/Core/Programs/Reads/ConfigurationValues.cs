namespace SchemaBuildTasks.Programs;

/// <summary>The options of one class and name. The name is null when it is not known.</summary>
internal sealed record OptionsName(TypeName Class, string? Name)
{
    public bool MayBe(OptionsName other) => Class.Equals(other.Class) && (Name == other.Name || Name is null || other.Name is null);
}

/// <summary>A source as the code adds it.</summary>
internal sealed record SourceValue(ConfigurationSource Source, CallSite? Site = null) : AbstractValue
{
    /// <summary>The configuration whose sources it stands for, if it was added by <c>AddConfiguration</c>.</summary>
    public ConfigurationRoot? Chained { get; init; }
}

/// <summary>
/// One configuration while it is being put together; or the stand-in for whichever section turns out to fill some options.
/// </summary>
internal sealed class ConfigurationRoot
{
    public OptionsName? Options { get; init; }

    /// <summary>What the names of files are relative to; null when it is not known.</summary>
    public string? BasePath { get; set; } = ".";

    /// <summary>Lowest first.</summary>
    public List<SourceValue> Sources { get; init; } = [];
}

/// <summary>A configuration, its builder, or a section of it.</summary>
internal sealed record SectionValue(ConfigurationRoot Root, string Path = "", bool IsGuess = false) : AbstractValue
{
    public override bool IsTracked => true;

    public override bool IsVague => Path.Contains(TextValue.Hole);

    public SectionValue Below(string key) => this with { Path = Path.Length == 0 ? key : Path + ":" + key };

    public SectionValue Below(AbstractValue key) =>
        Below(TextValue.Show(key)) with { IsGuess = IsGuess || key is TextValue { IsGuess: true } };

    public bool IsAt(SectionValue? other) => Root == other?.Root && Path.Equals(other.Path, StringComparison.OrdinalIgnoreCase);

    public override AbstractValue AsGuess() => this with { IsGuess = true };
}

/// <summary>The list of a builder's sources.</summary>
internal sealed record SourcesValue(ConfigurationRoot Root) : AbstractValue
{
    public override ItemsValue Items => new([.. Root.Sources]);
}

/// <summary>A question that the code asks of the settings. It becomes a <see cref="Condition"/>.</summary>
internal sealed record SettingTest(Question Question, SectionValue? Key, string Text = "", bool? WhenAbsent = false)
{
    // A loop asks the same question in its first round, where the item is a guess, as in the later ones.
    public SectionValue? Key { get; } = Key is { IsGuess: true } ? Key with { IsGuess = false } : Key;

    public TestValue IsYes => new(this, Answer: true);
}

/// <summary>What has been made of a setting's text.</summary>
internal enum SettingForm
{
    Text,

    /// <summary>The text, trimmed or in one case. It only says which choice is meant.</summary>
    Folded,
    Uri,
    Utf8Bytes,
    AsciiBytes,

    /// <summary>The bytes that the text stands for in Base64.</summary>
    Base64Bytes,
}

/// <summary>The value of one setting.</summary>
/// <param name="Key">Which.</param>
/// <param name="Fallback">What the code has when no setting has the key.</param>
/// <param name="Form">What the code has made of it.</param>
internal sealed record SettingValue(SectionValue Key, AbstractValue Fallback, SettingForm Form = SettingForm.Text) : AbstractValue
{
    public override bool? IsTrue => null;

    public override bool IsTracked => true;

    public override TestValue? Is(int number) =>
        number == 0 ? new SettingTest(Question.IsSet, Key, "", Fallback.IsTrue).IsYes.Negated : null;

    public override AbstractValue AsOneOfMany() => this with { Key = Key with { IsGuess = true } };

    public TestValue IsEqualTo(string text, bool ignoresCase)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        var whenAbsent = Fallback is NullValue ? false : TextValue.Whole(Fallback)?.Equals(text, comparison);
        return new SettingTest(ignoresCase ? Question.EqualsIgnoringCase : Question.Equals, Key, text, whenAbsent).IsYes;
    }

    /// <summary>What the code has once the binder has converted it.</summary>
    public AbstractValue? As(BoundType type) => type switch
    {
        { IsText: true } => this,
        { Name: "System.Uri" } => this with { Form = SettingForm.Uri },
        { Name: "System.Boolean" } => IsEqualTo("true", ignoresCase: true),
        { Kind: BoundKind.Enum } => new MemberValue(this, type),
        { Kind: BoundKind.Class or BoundKind.List } => new BoundValue(Key, type),
        _ => null,
    };
}

/// <summary>A setting that was converted to an enum.</summary>
internal sealed record MemberValue(SettingValue Setting, BoundType Enum) : AbstractValue
{
    public override bool? IsTrue => null;

    public override TestValue? Is(int number) =>
        Enum.Members.Where(member => member.Number == number.ToString(System.Globalization.CultureInfo.InvariantCulture))
            .ToList() is [var only]
            ? Setting.IsEqualTo(only.Name, ignoresCase: true)
            : null;
}

/// <summary>An object or a list that the binder has filled from a section.</summary>
internal sealed record BoundValue(SectionValue Section, BoundType Bound) : AbstractValue
{
    /// <summary>The class, where the code has named it.</summary>
    public TypeName Declared { get; init; } = TypeName.Unknown;

    public override TypeName Type => Declared;

    public override bool? IsTrue => Section is { Root.Options: not null, Path: "" } ? true : null;

    public override bool IsTracked => true;

    public override ItemsValue? Items => Bound is { Kind: BoundKind.List, Item: { } item }
        ? ItemsValue.Repeating(new SettingValue(Section.Below(Read.AnyKey), Null).As(item) ?? Unknown)
        : null;

    public override TestValue? Is(int number) =>
        IsTrue is null ? new SettingTest(Question.IsSet, Section, "", WhenAbsentIsSet).IsYes.Negated : null;

    public override AbstractValue AsFiltered() => this with { Section = Section with { IsGuess = true } };

    /// <summary>Whether the class has made one of its own; null when that is not known.</summary>
    public bool? WhenAbsentIsSet { get; init; } = false;
}

/// <summary>An <c>OptionsBuilder</c>.</summary>
internal sealed record OptionsBuilderValue(OptionsName Options) : AbstractValue
{
    public static bool IsItsType(TypeName type) => type.Name == Platform.Options + "OptionsBuilder`1";

    /// <summary>The options that a call of an extension method or of the builder is about.</summary>
    public static OptionsName OptionsOf(Call call, TypeName type)
    {
        if (call.First is OptionsBuilderValue builder)
        {
            return builder.Options;
        }

        var isOnUnknownBuilder = IsItsType(call.Method.Owner) || Array.Exists(call.Method.Signature.Parameters, IsItsType);
        var name = call.ArgumentOf(TextCalls.Text) is { } given ? TextValue.Whole(given) : "";
        return new OptionsName(type, isOnUnknownBuilder ? null : name);
    }
}
