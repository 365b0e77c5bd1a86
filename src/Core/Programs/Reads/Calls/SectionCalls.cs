namespace SchemaBuildTasks.Programs;

/// <summary>The calls that go down to a section, and take its text or its children.</summary>
internal sealed class SectionCalls(ProgramReader reader)
{
    public const string UnknownOrigin = "it is not known which configuration or section this is";

    private const string Prefix = Platform.Configuration;

    private const string Owners =
        $"{Prefix}IConfiguration {Prefix}IConfigurationRoot {Prefix}IConfigurationSection {Prefix}ConfigurationManager {Prefix}ConfigurationExtensions " +
        $"{Platform.Web}Components.WebAssembly.Hosting.WebAssemblyHostConfiguration";

    private readonly Observations seen = reader.Seen;

    public static void AddTo(ProgramReader reader) => new SectionCalls(reader).AddRows();

    private void AddRows()
    {
        Add("GetSection", (section, call) => Name(section.Below(call.Last), call, ReadTraits.None));
        Add("GetRequiredSection", (section, call) => Name(section.Below(call.Last), call, ReadTraits.Required));
        Add("get_Item", (section, call) => TextOf(section.Below(call.Last), call));
        Add("GetConnectionString", (section, call) => TextOf(section.Below("ConnectionStrings").Below(call.Last), call));
        Add("get_Value", TextOf);
        Add("GetChildren", ChildrenOf);
        Add("get_Key", (section, _) => KeyOf(section));
        Add("get_Path", (section, _) => TextValue.Of(section.Path));
        Add("Exists", (section, _) => new SettingTest(Question.IsSet, section).IsYes);
        Add("AsEnumerable", Enumerate);
        Add("GetReloadToken Reload", (_, call) => call.Unknown);
        Add("set_Item", (section, call) => Set(section.Below(call.Arguments[1]), call));
        Add("set_Value", Set);
        reader.Calls.Add(Prefix + "ConfigurationPath", "Combine", call =>
            TextCalls.Join(reader.Interpreter, ":", call.Arguments), takesSets: true);
    }

    private static AbstractValue KeyOf(SectionValue section)
    {
        var colon = section.Path.LastIndexOf(':');
        var key = section.Path[(colon + 1)..];
        return key == Read.AnyKey
            ? new TextValue(key, section.IsGuess) { KeyOf = new SectionValue(section.Root, section.Path[..Math.Max(0, colon)]) }
            : TextValue.Of(key);
    }

    private void Add(string methods, Func<SectionValue, Call, AbstractValue> effect) => reader.Calls.Add(Owners, methods, call =>
    {
        if (call.First is SectionValue section)
        {
            return effect(section, call);
        }

        if (call.First is not ObjectValue && call.Name is "get_Item" or "GetConnectionString" or "get_Value" or "GetChildren")
        {
            seen.Gaps.Add(new ObservedGap(call.Site, UnknownOrigin));
        }

        return null;
    });

    private SectionValue Name(SectionValue section, Call call, ReadTraits traits)
    {
        seen.Add(new ObservedRead(section, ReadKind.Section, call.Site) { Traits = traits });
        return section;
    }

    private AbstractValue TextOf(SectionValue key, Call call) =>
        seen.Add(new ObservedRead(key, ReadKind.Text, call.Site)) ? new SettingValue(key, AbstractValue.Null) : call.Unknown;

    private ObjectValue ChildrenOf(SectionValue section, Call call)
    {
        seen.Listed.Add(section with { IsGuess = false });
        return reader.Heap.NewList(call.Method.Result, ItemsValue.Repeating(section.Below(Read.AnyKey)));
    }

    private AbstractValue Enumerate(SectionValue section, Call call)
    {
        seen.Add(new ObservedRead(section, ReadKind.Escape, call.Site));
        seen.Gaps.Add(new ObservedGap(call.Site, "the code goes through every key") { MayReadAnything = section.Path.Length == 0 });
        return call.Unknown;
    }

    private AbstractValue Set(SectionValue key, Call call)
    {
        SourceCalls.Assign(reader, key, call);
        reader.Interpreter.Escape(call.Last);
        return call.Unknown;
    }
}
