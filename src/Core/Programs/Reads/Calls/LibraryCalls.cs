namespace SchemaBuildTasks.Programs;

/// <summary>The calls that hand a section to a library which has rules of its own.</summary>
internal static class LibraryCalls
{
    public const string Serilog = "Serilog";
    public const string Yarp = "YARP";

    private const string SerilogOptions = "Serilog.Settings.Configuration.ConfigurationReaderOptions";

    public static void AddTo(ProgramReader reader)
    {
        Add(Serilog, "Serilog.ConfigurationLoggerConfigurationExtensions", "Configuration", call => SerilogKey(reader, call));
        Add(Serilog, "Serilog.ConfigurationLoggerConfigurationExtensions", "ConfigurationSection", _ => "");
        Add(Yarp, Platform.Injection + "ReverseProxyServiceCollectionExtensions", "LoadFromConfig", _ => "");

        // The key is that of the library's section in what it is given: empty for that itself, and null when it is not known.
        void Add(string library, string owner, string method, Func<Call, string?> keyOf) => reader.Calls.Add(owner, method, call =>
        {
            if (call.Arguments.OfType<SectionValue>().FirstOrDefault() is not { } given || keyOf(call) is not { } key)
            {
                return reader.Interpreter.PassOver(call);
            }

            var isCustomised = call.ArgumentOf(SerilogOptions) is not (null or NullValue) || call.ArgumentOf(TypeName.Array) is not null;
            reader.Seen.Add(new ObservedRead(key.Length == 0 ? given : given.Below(key), ReadKind.Library, call.Site)
            {
                Name = library,
                Traits = isCustomised ? ReadTraits.Customised : 0,
            });
            return call.Unknown;
        });
    }

    private static string? SerilogKey(ProgramReader reader, Call call) =>
        (call.ArgumentOf(TextCalls.Text) ?? call.ArgumentOf(SerilogOptions)) switch
        {
            null or NullValue => Serilog,
            ObjectValue options =>
                reader.Heap.Memory[options.Object.Property("SectionName")] is { } given and not NullValue ? TextValue.Whole(given) : Serilog,
            var given => TextValue.Whole(given),
        };
}
