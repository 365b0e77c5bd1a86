using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Programs;

/// <summary>Reads what <see cref="ModelWriter"/> wrote.</summary>
internal sealed class ModelReader(BinaryReader reader)
{
    private readonly List<BoundType> types = [];

    public ProgramModel Read()
    {
        var model = new ProgramModel
        {
            Configurations = All(() => new ProgramConfiguration(All(Source))),
            Reads = All(OneRead),
            Gaps = All(() => new Gap(Place()!, Text()) { Library = Text(), MayReadAnything = Flag(), CutsTheCheckShort = Flag() }),
            UnboundOptions = All(() => new OptionsUse(Type()!, Place()!)),
            Host = (HostKind)Number(),
            HostTraits = (HostTraits)Number(),
            Literals = new long[Number()],
        };
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(model.Literals.AsSpan()));
        for (var i = 0; i < types.Count; i++)
        {
            types[i].Complete(Type(), Type(), All(Property), All(() => new EnumMember(Text(), Text())));
        }

        return model;
    }

    private ConfigurationSource Source() => new((SourceKind)Number(), Text())
    {
        Place = Place(),
        Conditions = All(Condition),
        IsCertain = Flag(),
        IsInOutputFolder = Flag(),
    };

    private Read OneRead() => new(Number(), Text(), (ReadKind)Number())
    {
        Traits = (ReadTraits)Number(),
        Place = Place(),
        Type = Type(),
        Conditions = All(Condition),
        Validation = Flag() ? new Validation(All(Condition), Flag(), Flag()) : null,
        Name = Text(),
        Version = TextOrNull() is { } version ? new Version(version) : null,
        Texts = All(Text),
    };

    private Condition Condition() => new((Question)Number(), Text(), Text(), Flag()) { WhenAbsent = Flag() ? null : Flag() };

    private CodePlace? Place()
    {
        var (text, path, line, column) = (TextOrNull(), TextOrNull(), Number(), Number());
        return text is null ? null : new CodePlace(text, path is null ? null : new SourceLine(path, line, column));
    }

    private BoundType? Type()
    {
        var number = Number();
        if (number == types.Count)
        {
            types.Add(new BoundType((BoundKind)Number(), Text(), Text(), (TypeTraits)Number()));
        }

        return number < 0 ? null : types[number];
    }

    private BoundProperty Property() => new(Text(), Text(), Type()!, (PropertyTraits)Number())
    {
        Fill = (Fill)Number(),
        Default = TextOrNull(),
        JsonName = TextOrNull(),
        Description = TextOrNull(),
        Place = Place(),
        Constraints = All(() => new Constraint((ConstraintKind)Number(), All(Text))
        {
            Least = reader.ReadDouble(),
            Most = reader.ReadDouble(),
            ExcludesLeast = Flag(),
            ExcludesMost = Flag(),
        }),
    };

    private int Number() => reader.Read7BitEncodedInt();

    private bool Flag() => reader.ReadBoolean();

    private string Text() => TextOrNull()!;

    private string? TextOrNull() =>
        Number() is >= 0 and var length ? new string(MemoryMarshal.Cast<byte, char>(reader.ReadBytes(2 * length))) : null;

    private List<T> All<T>(Func<T> read)
        where T : class
    {
        var items = new List<T>();
        for (var count = Number(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }
}
