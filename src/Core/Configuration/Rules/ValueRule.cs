using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A value must convert to the type that the binder reads it as, and meet that property's annotations.</summary>
internal sealed class ValueRule(RuleContext context)
{
    /// <summary>A read that every start makes must take the value. Of the others, it is enough that one does.</summary>
    public void Check(Setting setting, List<Reader> readers)
    {
        var voters = readers.FindAll(reader => Votes(reader, setting));
        if (voters.Count == 0 || setting.IsSupplied || Placeholders.AreIn(setting.Text ?? ""))
        {
            return;
        }

        if (setting.Text is { } text && Placeholders.AsksToBeFilled(text) && !voters.Exists(voter => IsAMember(text, voter)))
        {
            context.Add(Unfilled(setting, voters[0], "this value is still to be filled in"));
            return;
        }

        var verdicts = voters.ConvertAll(voter => Judge(setting, voter));
        var sure = verdicts.Where((verdict, i) => verdict?.Effect == Effect.Throws && voters[i].Read.IsOfEveryStart).FirstOrDefault();
        var blamed = verdicts.Where((_, i) => !voters[i].Read.Is(ReadTraits.Guess)).Any()
            && !verdicts.Contains(null)
            && !MayBeForAnother(setting, voters);
        context.Add(sure ?? (blamed ? verdicts.OrderBy(verdict => -(int)verdict!.Effect).First() : null));
    }

    /// <summary>Whether the binder leaves out an item of a collection, for something in it that does not convert.</summary>
    public bool Drops(Setting item, Reader reader) => reader.Type is not null && (item.Children.Count == 0
        ? !item.IsSupplied && TextFor(item, reader) is { } text && Converter.Refusal(item, text, reader.Type) is not null
        : item.Children.Exists(child => reader.Enter(child.Name) is { } below && Drops(child, below)));

    private static bool Votes(Reader reader, Setting setting) => reader.Read.Kind switch
    {
        // Whatever takes a section as a whole says that it is meant to be one.
        ReadKind.Escape or ReadKind.Library => setting.Children.Count > 0,
        ReadKind.Section or ReadKind.Parse or ReadKind.Call or ReadKind.Choice => false,
        _ when !reader.HasArrived => setting.Children.Count > 0,
        ReadKind.Text => !reader.Read.Is(ReadTraits.OnlyTested) && !reader.IsOneOfMany,
        _ => reader.Type?.Name != "System.Object",
    };

    private static bool IsAMember(string text, Reader reader) =>
        reader.Type is { Kind: BoundKind.Enum } type && type.Names.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase);

    private static SettingFinding Unfilled(Setting setting, Reader reader, string problem) =>
        setting.AtValue(Codes.UnfilledValue, Effect.Unproven, $"{problem}; if it arrives at run time, name it in Supplied{reader.Note}");

    private static SettingFinding? WrongShape(Setting setting, Reader reader)
    {
        var (type, hasChildren) = (reader.Type!, setting.Children.Count > 0);
        var expected = type.Kind switch
        {
            BoundKind.Class when !hasChildren || setting.Holder?.Kind == ValueKind.Array => "an object",
            BoundKind.Dictionary when !hasChildren => "an object",
            BoundKind.List when !hasChildren && !type.IsBytes => "an array",
            BoundKind.Scalar or BoundKind.Enum when setting.Text is null => "a single value",
            _ => null,
        };
        return expected is null || (reader.IsOneOfMany && type.Kind is not (BoundKind.Scalar or BoundKind.Enum))
            ? null
            : setting.Expecting(Codes.WrongType, expected) with { Effect = Effect.Ignores };
    }

    public static SettingFinding? InDays(Setting setting, BoundType type) =>
        type.Name == "System.TimeSpan" ? Converter.InDays(setting) : null;

    /// <summary>
    /// Where one call gets one of several sections and another call the same, each section may be meant for the class that lacks this key.
    /// </summary>
    private bool MayBeForAnother(Setting setting, List<Reader> voters) => voters.TrueForAll(voter =>
        voter.Read.Is(ReadTraits.OneOfSeveral)
        && context.Reads.Exists(other => other.Is(ReadTraits.OneOfSeveral) && other.Key == voter.Read.Key && other.Type != voter.Read.Type
            && !voters.Exists(one => one.Read == other) && setting.Path.Length > other.Key.Length));

    /// <summary>
    /// Before .NET 10 a null is an empty string. Generated code passes over that from version 9 on, and its GetValue from 10 on.
    /// </summary>
    private string? TextFor(Setting setting, Reader reader)
    {
        var parsesEmpty = reader.Read.Kind == ReadKind.Value ? HostTraits.HasBinderBefore10 : HostTraits.HasOldBinder;
        var skipsEmpty = reader.Read.Is(ReadTraits.Generated) && !context.Model.Has(parsesEmpty) && reader.Type is { IsText: false };
        var text = setting.Leaf?.Kind == ValueKind.Null && context.Model.Has(HostTraits.ReadsNullAsEmpty) ? "" : setting.Text;
        return text is "" && skipsEmpty ? null : text;
    }

    private SettingFinding? Judge(Setting setting, Reader reader)
    {
        var runs = context.Settings.Meets(reader.Read.Conditions, setting);
        if (reader.Type is null or { Kind: BoundKind.Any }
            || (runs == false && reader.Read.Conditions.Any(one => one.Question == Question.IsEnvironment)))
        {
            return null;
        }

        var text = TextFor(setting, reader);
        if (setting.Children.Count == 0 && string.IsNullOrWhiteSpace(text))
        {
            return text is null || runs == false ? null : OfBlank(setting, text, reader);
        }

        var finding = WrongShape(setting, reader)
            ?? Conversion(setting, text, reader)
            ?? (runs == false ? null : Constraints(setting, text, reader));
        return (finding ?? InDays(setting, reader.Type))?.Softened(when: runs == false).Adding(reader.Note);
    }

    private SettingFinding? OfBlank(Setting setting, string text, Reader reader)
    {
        var refusal = Conversion(setting, text, reader) ?? Constraints(setting, text, reader);
        var isNull = setting.Text is null && reader.Property?.Constraints.Any(one => one.Kind == ConstraintKind.NotBlank) != true;
        return refusal is null ? null
            : isNull ? refusal.Adding(EmptyNulls.Note + reader.Note)
            : Unfilled(
                setting, reader, "this value is blank, which "
                    + (refusal.Effect == Effect.Ignores ? "the binder drops" : "the program refuses"));
    }

    private static SettingFinding? Conversion(Setting setting, string? text, Reader reader)
    {
        var conversion = reader.Read.Is(ReadTraits.Generated) ? Configuration.Conversion.Generated : Configuration.Conversion.Binder;
        var refusal = reader.Type is { Kind: BoundKind.Dictionary, Key: { IsText: false } key }
            ? setting.Children.Select(entry => KeyRefusal(entry, key, conversion)).FirstOrDefault(found => found is not null)
            : text is null ? null : Converter.Refusal(setting, text, reader.Type!, conversion);
        var dropsTheItem = reader.IsDropped || (reader.Type!.Kind == BoundKind.Dictionary && !reader.KeepsEveryItem);
        return dropsTheItem && refusal is not null
            ? refusal.Adding("; the binder drops the whole item") with { Effect = Effect.Ignores }
            : refusal?.Softened(when: reader.Read.Is(ReadTraits.Caught));
    }

    private static SettingFinding? KeyRefusal(Setting entry, BoundType key, Conversion conversion) =>
        entry.Place is null || Placeholders.AreIn(entry.Name) || Converter.Refusal(entry, entry.Name, key, conversion) is null
            ? null
            : entry.AtKey(
                Codes.PropertyNotAllowed, Effect.Throws, "this name is not allowed: expected "
                    + (key.IsInteger ? "an integer" : Explaining.Words.Names(key.Names, "or")));

    private SettingFinding? Constraints(Setting setting, string? text, Reader reader)
    {
        if (!reader.IsJudged
            || reader.Property!.Constraints.Count == 0
            || context.Settings.Meets(reader.Read.Validation!.Conditions, setting) != true)
        {
            return null;
        }

        var type = reader.Type!;
        var kept = setting.Children.Count(item => !(reader.Enter(item.Name) is { IsDropped: true } below && Drops(item, below)));
        var findings = reader.Property.Constraints.Select(constraint =>
            type.Item is not null ? (text is null ? ConstraintCheck.OfCount(setting, kept, constraint, reader) : null)
            : text is null || type.Kind == BoundKind.Class ? null
            : ConstraintCheck.OfText(setting, text, constraint, type));
        return findings.FirstOrDefault(finding => finding is not null)?.Softened(when: reader.Read.Validation.IsCaught);
    }
}
