using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// The calls that take a setting from a bound object, test it or parse it. <see cref="ValueCalls"/> has those with a grammar.
/// </summary>
internal sealed class SettingCalls
{
    private const string Text = TextCalls.Text;

    private const string Parsers =
        "System.Boolean System.SByte System.Byte System.Int16 System.UInt16 System.Int32 System.UInt32 System.Int64 System.UInt64 " +
        "System.Single System.Double System.Decimal System.Char System.TimeSpan System.Guid System.Version";

    // What the code has done with a setting on the way here. A comparison may keep a value from a call, and any other test from a
    // comparison too.
    private static readonly NumberValue Compared = new(1);
    private static readonly NumberValue Inspected = new(2);

    private readonly ProgramReader reader;
    private readonly Dictionary<ConfigurationRoot, HeapObject> tests = [];

    public SettingCalls(ProgramReader reader)
    {
        this.reader = reader;
        var calls = reader.Calls;
        calls.Add(Parsers, "Parse", call => Parse(call, call.Method.Result));
        calls.Add("System.Enum", "Parse", call => Parse(call, call.TypeArgument));
        calls.Add("System.Convert", KnownCalls.Any, call =>
            Parsers.Split(' ').Contains(call.Method.Result.Name) ? Parse(call, call.Method.Result) : null);
        calls.Add(Text, "op_Equality op_Inequality Equals", Compare);
        calls.Add(Text, "IsNullOrEmpty IsNullOrWhiteSpace", call =>
            call.First is SettingValue setting ? IsNotBlank(setting).Negated : null);
        calls.Add($"{Text} System.Object", "ToString", call => call.First is SettingValue { Form: SettingForm.Text } ? call.First : null);
        calls.Add(Text, "ToLower ToLowerInvariant ToUpper ToUpperInvariant", call =>
            call.First is SettingValue one ? one with { Form = SettingForm.Folded } : null);
        calls.Add(
            "System.ArgumentNullException System.ArgumentException", "ThrowIfNull ThrowIfNullOrEmpty ThrowIfNullOrWhiteSpace", Require);
        calls.Add("Ardalis.GuardClauses.GuardClauseExtensions", "Null NullOrEmpty NullOrWhiteSpace", Guard);
        calls.Add("System.Uri", "op_Equality op_Inequality", CompareWithNull);
        calls.Add(Text, "get_Length", call => call.First is SettingValue && IsComparedWithZero(call.Site) ? call.Unknown : null);

        // A switch over many strings looks at these before it compares.
        calls.Add($"{Text} <PrivateImplementationDetails>", "get_Length get_Chars ComputeStringHash", call =>
            Note(call.First, Compared) ? call.Unknown : null);
    }

    private Observations Seen => reader.Seen;

    /// <summary>Notes that a setting reaches a call. Returns false when the code has tested it on the way.</summary>
    public bool Use(SettingValue setting, Call call, ReadKind kind, Func<ObservedRead, ObservedRead> complete)
    {
        Seen.Used.Add(setting.Key);
        if (TestsOf(setting) is not NullValue || setting.Form == SettingForm.Folded || setting.Key is { Path: "", Root.Options: null })
        {
            return false;
        }

        // Of several values, each gets here only when the code reads it: the second of a ?? b does not when the first is set.
        var origin = call.IsOneOfSeveral ? Seen.Reads.FindLast(read => read.Kind < ReadKind.Parse && read.Section.IsAt(setting.Key)) : null;
        var use = complete(new ObservedRead(setting.Key, kind, call.Site)
        {
            Throws = "System.FormatException",
            Conditions = origin?.Site?.Conditions ?? [],
        });
        Seen.Add(setting.Fallback is NullValue && !call.IsOneOfSeveral ? use : use with { Traits = use.Traits & ~ReadTraits.Required });
        return true;
    }

    /// <summary>The property of an object that the binder has filled; null for any other call.</summary>
    public AbstractValue? OfBoundObject(Call call)
    {
        var receiver = call.First is ObjectValue instance ? reader.Heap.Memory[instance.Object[BindingCalls.BoundField]] : call.First;
        if (receiver is not BoundValue owner || !call.Method.Signature.HasThis || call.Name is not ['g', 'e', 't', '_', .. var name])
        {
            return null;
        }

        if (owner.Bound.Properties.FirstOrDefault(one => one.Name == name) is not { } property || !property.Is(PropertyTraits.Plain))
        {
            return null;
        }

        var fallback = property.Default is { } text
            ? new TextValue(text)
            : property.Fill == Fill.Nothing ? AbstractValue.Null
            : AbstractValue.Unknown;
        var setting = new SettingValue(
            owner.Section.Below(property.Key), call.First is ObjectValue && fallback is NullValue ? AbstractValue.Unknown : fallback);
        var value = property.Is(PropertyTraits.Assigned) ? null : setting.As(property.Type);
        Seen.Add(new ObservedRead(setting.Key, ReadKind.Section, call.Site) { Traits = ReadTraits.OnlyTested });
        return value is BoundValue inner
            ? inner with { Declared = call.Method.Result, WhenAbsentIsSet = setting.Fallback.IsTrue }
            : value ?? call.Unknown;
    }

    /// <summary>Code that is not followed has got a setting. It may have tested it, or be another place for it to go.</summary>
    public void Escaped(SettingValue setting, Call? call)
    {
        Seen.Used.Add(setting.Key);
        if (call is null)
        {
            return;
        }

        var (owner, result) = (call.Method.Owner, call.Method.Signature.Result.Name);
        var isOfText = owner.Name is Text or "System.MemoryExtensions" or "System.Linq.Enumerable"
            || owner.Name.Contains("RegularExpressions");

        // A copy with something replaced is for another use, such as a connection to the master database.
        var takesItApart = setting.Form == SettingForm.Uri
            ? owner.Name is "System.Uri" or "System.Object"
            : isOfText && setting.Form == SettingForm.Text && call.Name != "Replace";
        if (result is "System.Boolean" or "System.Int32" || takesItApart)
        {
            Note(setting, Inspected);
        }
        else if (!Platform.Owns(owner.Assembly))
        {
            Seen.Add(new ObservedRead(setting.Key, ReadKind.Call, call.Site));
        }
    }

    private static TestValue IsNotBlank(SettingValue setting)
    {
        var whenAbsent = setting.Fallback is NullValue ? false : TextValue.Whole(setting.Fallback)?.Trim().Length > 0 ? true : (bool?)null;
        return new SettingTest(Question.IsNotBlank, setting.Key, "", setting.Fallback is TextValue { Text: "" } ? false : whenAbsent).IsYes;
    }

    /// <summary>Whether the code only asks if the result of a call is 0. Of a length, that is a test for being blank.</summary>
    private static bool IsComparedWithZero(CallSite? site) => site?.Flow.Code.ElementAtOrDefault(site.Index + 1)
        is { Code: ILOpCode.Brtrue or ILOpCode.Brfalse } or { Code: ILOpCode.Ldc_i4, Operand: 0 };

    private static TestValue? CompareWithNull(Call call) =>
        call.Arguments is [SettingValue address, NullValue] && address.Is(0) is { } isNull
            ? (call.Name == "op_Equality" ? isNull : isNull.Negated)
            : null;

    /// <summary>It returns what it has checked.</summary>
    private AbstractValue? Guard(Call call)
    {
        if (call.Arguments is not [_, SettingValue or BoundValue, ..])
        {
            return null;
        }

        Require(call.On(call.Arguments[1]));
        return call.Arguments[1];
    }

    private Cell CellOf(SettingValue setting)
    {
        var holder = tests.TryGetValue(setting.Key.Root, out var known)
            ? known
            : tests[setting.Key.Root] = new HeapObject(TypeName.Unknown);

        // A look at an address says nothing of the text that it was made from.
        return holder[setting.Key.Path.ToUpperInvariant() + (setting.Form == SettingForm.Uri ? " as a Uri" : "")];
    }

    private AbstractValue TestsOf(SettingValue setting) => reader.Heap.Memory[CellOf(setting)] ?? AbstractValue.Null;

    private bool Note(AbstractValue value, NumberValue test)
    {
        if (value is SettingValue setting && TestsOf(setting) != Inspected)
        {
            reader.Heap.Store(CellOf(setting), test);
        }

        return value is SettingValue;
    }

    private AbstractValue? Parse(Call call, TypeName type)
    {
        // A style or a base may allow more.
        var takesMore = call.ArgumentOf("System.Globalization.NumberStyles") is not null || call.ArgumentOf("System.Int32") is not null;
        if (call.Arguments.OfType<SettingValue>().FirstOrDefault() is not { Form: SettingForm.Text } setting || takesMore || !type.IsKnown)
        {
            return null;
        }

        var ignoresCase = call.ArgumentOf("System.Boolean") is { IsTrue: not false };
        var traits = (ignoresCase ? ReadTraits.IgnoresCase : 0) | (call.Name == "Parse" ? ReadTraits.Required : 0);
        var throws = call.Owner == "System.Enum" ? "System.ArgumentException" : "System.FormatException";
        Use(setting, call, ReadKind.Parse, read => read with { Type = type, Traits = traits, Throws = throws });
        return setting.As(reader.Types.Value.Of(type)) ?? call.Unknown;
    }

    private TestValue? Compare(Call call)
    {
        var (setting, other) = call.Arguments switch
        {
            [SettingValue left, var right, ..] => (left, right),
            [var left, SettingValue right, ..] => (right, left),
            _ => (null, null),
        };
        if (setting is not { Form: SettingForm.Text or SettingForm.Folded } || TextCalls.IgnoresCase(call) is not { } ignoresCase)
        {
            return null;
        }

        ignoresCase |= setting.Form == SettingForm.Folded;
        var isEqual = other is NullValue
            ? setting.Is(0)
            : TextValue.Whole(other) is { } text ? CompareWith(setting, text, ignoresCase, call)
            : null;
        return call.Name == "op_Inequality" ? isEqual?.Negated : isEqual;
    }

    private TestValue CompareWith(SettingValue setting, string text, bool ignoresCase, Call call)
    {
        if (text.Length > 0)
        {
            var isOpen = TestsOf(setting) is NullValue || TestsOf(setting) == Compared;
            var traits = (ignoresCase ? ReadTraits.IgnoresCase : 0) | (isOpen ? 0 : ReadTraits.Guess);
            Seen.Add(new ObservedRead(setting.Key, ReadKind.Choice, call.Site) { Texts = [text], Traits = traits, Throws = "" });
            Note(setting, Compared);
        }

        return setting.IsEqualTo(text, ignoresCase);
    }

    private AbstractValue Require(Call call)
    {
        var key = call.First switch
        {
            SettingValue { Fallback: NullValue } setting => setting.Key,
            BoundValue { IsTrue: null, WhenAbsentIsSet: false } bound => bound.Section,
            _ => null,
        };
        if (key is not null)
        {
            Seen.Add(
                new ObservedRead(key, ReadKind.Section, call.Site) { Traits = ReadTraits.Required, Throws = "System.ArgumentException" });
        }

        return call.Unknown;
    }
}
