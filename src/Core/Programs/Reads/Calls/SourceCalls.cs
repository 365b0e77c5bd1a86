namespace SchemaBuildTasks.Programs;

/// <summary>The calls that make a configuration, and that decide which sources are in it.</summary>
internal static class SourceCalls
{
    /// <summary>
    /// Starts the paths that are in the folder of the program's assembly. A path that starts with a dot is in its content root.
    /// </summary>
    public const string OutputFolder = "<output>";

    private const string Prefix = Platform.Configuration;
    private const string Builders = $"{Prefix}IConfigurationBuilder {Prefix}ConfigurationBuilder {Prefix}ConfigurationManager";
    private const string Lists = "System.Collections.Generic.ICollection`1 System.Collections.Generic.IList`1";

    public static void AddTo(ProgramReader reader)
    {
        var calls = reader.Calls;
        calls.Add(Builders, ".ctor", _ => new SectionValue(new ConfigurationRoot { BasePath = OutputFolder }));
        calls.Add("System.IO.Directory System.Environment", "GetCurrentDirectory get_CurrentDirectory", _ => new TextValue("."));
        calls.Add(KnownCalls.Any, "get_ContentRootPath", call => call.First is UnknownValue ? new TextValue(".") : null);
        calls.Add("System.AppContext System.AppDomain", "get_BaseDirectory", _ => new TextValue(OutputFolder));
        calls.Add("System.Reflection.Assembly", "get_Location", _ => new TextValue($"{OutputFolder}/{TextValue.Hole}"));
        calls.Add("System.IO.Path", "GetDirectoryName", call =>
            TextValue.Show(call.First) == $"{OutputFolder}/{TextValue.Hole}" ? new TextValue(OutputFolder) : null);
        calls.Add(Lists, "Add Insert Clear Remove RemoveAt set_Item", call =>
            call.First is SourcesValue list ? Change(reader, list.Root, call) : null);

        OnBuilder(Builders, "get_Sources", (root, _) => new SourcesValue(root));
        OnBuilder(Builders, "Build", (root, call) =>
            root == reader.Seen.Host ? call.First : new SectionValue(new() { Sources = [.. root.Sources] }));
        Adding(Builders, "Add", call => SourceIn(call.Last, reader));
        Adding(Prefix + "ChainedBuilderExtensions", "AddConfiguration", call => Chained(call.Arguments.ElementAtOrDefault(1), reader));
        Adding(Prefix + "EnvironmentVariablesExtensions", "AddEnvironmentVariables", Variables);
        Adding(Prefix + "CommandLineConfigurationExtensions", "AddCommandLine", call =>
            call.Arguments.Length == 2 ? new(new(SourceKind.CommandLine)) : null);
        Adding(Prefix + "UserSecretsConfigurationExtensions", "AddUserSecrets", _ => new(new(SourceKind.UserSecrets)));
        Adding(Prefix + "JsonConfigurationExtensions", "AddJsonFile", call => JsonFile(reader, call));
        OnBuilder(Prefix + "FileConfigurationExtensions", "SetBasePath SetFileProvider", (root, call) =>
        {
            root.BasePath = TextValue.Whole(call.Last);
            return call.First;
        });
        calls.Add(Platform.Web + "Hosting.HostingAbstractionsWebHostBuilderExtensions", "UseConfiguration", call =>
        {
            Add(reader, reader.Seen.Host, Chained(call.Last, reader), call);
            return call.Unknown;
        });
        AddRowsForMemory(reader);

        void OnBuilder(string owners, string methods, Func<ConfigurationRoot, Call, AbstractValue> effect) =>
            calls.Add(owners, methods, call => call.First is SectionValue { Path: "" } builder ? effect(builder.Root, call) : null);

        void Adding(string owners, string methods, Func<Call, SourceValue?> source) => OnBuilder(owners, methods, (root, call) =>
        {
            Add(reader, root, source(call), call);
            return call.First;
        });
    }

    public static void Add(ProgramReader reader, ConfigurationRoot root, ConfigurationSource source, Call call) =>
        Add(reader, root, new SourceValue(source), call);

    public static void Assign(ProgramReader reader, SectionValue key, Call call)
    {
        var source = new ConfigurationSource(SourceKind.Assignment, key.Path);
        if (!key.IsVague && key.Root.Sources.LastOrDefault()?.Source != source)
        {
            Add(reader, key.Root, source, call);
        }
    }

    /// <summary>These rows only take notes, and each call is then made as any other.</summary>
    private static void AddRowsForMemory(ProgramReader reader)
    {
        var entries = new HashSet<(HeapObject Dictionary, string Key)>();
        reader.Calls.Add("System.Collections.Generic.Dictionary`2 System.Collections.Generic.IDictionary`2", "Add set_Item", call =>
        {
            entries.UnionWith(call.Arguments is [ObjectValue owner, TextValue { IsWhole: true } key, _] ? [(owner.Object, key.Text)] : []);
            return null;
        });
        reader.Calls.Add(Prefix + "MemoryConfigurationBuilderExtensions", "AddInMemoryCollection", call =>
        {
            if (call.Arguments is [SectionValue builder, ObjectValue given])
            {
                entries.Where(entry => entry.Dictionary == given.Object).ToList()
                    .ForEach(entry => Assign(reader, builder.Below(entry.Key), call));
            }

            return null;
        });
    }

    /// <summary><paramref name="source"/> is null for one that cannot be read.</summary>
    private static void Add(ProgramReader reader, ConfigurationRoot root, SourceValue? source, Call call, int? position = null)
    {
        reader.Interpreter.NoteSharedState();
        var added = source is { Site: not null } or { Source.Place: null, Chained: null } && call.First is SourcesValue ? source
            : (source ?? new SourceValue(new ConfigurationSource(SourceKind.Unreadable, call.Name))) with { Site = call.Site };
        if (added!.Chained != root)
        {
            root.Sources.Insert(Math.Clamp(position ?? int.MaxValue, 0, root.Sources.Count), added);
        }
    }

    private static AbstractValue Change(ProgramReader reader, ConfigurationRoot root, Call call)
    {
        if (call.Name is not ("Add" or "Insert"))
        {
            // It is not known which of them are left.
            root.Sources.Clear();
        }

        if (call.Name != "Clear")
        {
            var position = call is { Name: "Insert", Arguments: [_, var given, _] } ? (given as NumberValue)?.Number ?? 0 : (int?)null;
            Add(reader, root, SourceIn(call.Last, reader), call, position);
        }

        return call.Unknown;
    }

    private static SourceValue? SourceIn(AbstractValue value, ProgramReader reader)
    {
        reader.Interpreter.Escape(value);
        return value as SourceValue;
    }

    private static SourceValue? Chained(AbstractValue? added, ProgramReader reader) => added is SectionValue { Path: "" } whole
        ? new SourceValue(new ConfigurationSource(SourceKind.Unreadable)) { Chained = whole.Root }
        : SourceIn(added ?? AbstractValue.Unknown, reader);

    private static SourceValue? Variables(Call call) => call.Arguments is [_] or [_, NullValue or TextValue { IsWhole: true }]
        ? new(new ConfigurationSource(SourceKind.Variables, TextValue.Whole(call.Last) ?? ""))
        : null;

    private static SourceValue? JsonFile(ProgramReader reader, Call call)
    {
        var hasOwnProvider = call.ArgumentOf("Microsoft.Extensions.FileProviders.IFileProvider") is not (null or NullValue);
        var given = call.ArgumentOf(TextCalls.Text) ?? AbstractValue.Unknown;
        var (path, basePath) = (TextValue.Show(given).Replace('\\', '/'), ((SectionValue)call.First).Root.BasePath);

        // Only a name with a fixed start, such as appsettings.{environment}.json, tells its files from others.
        var hole = path.AsSpan().IndexOfAny(TextValue.Hole, TextValue.Each);
        var isPattern = hole > path.LastIndexOf('/') + 1 && path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        if (hasOwnProvider || basePath is null || (hole >= 0 && !isPattern))
        {
            reader.Seen.Gaps.Add(new ObservedGap(call.Site, "the path of the file is not known"));
            return null;
        }

        var full = path.StartsWith(OutputFolder, StringComparison.Ordinal) ? path : Path.Combine(basePath, path);
        return new(new ConfigurationSource(SourceKind.JsonFile, full.Replace(OutputFolder, ".").Replace(TextValue.Each, TextValue.Hole))
        {
            IsInOutputFolder = full.StartsWith(OutputFolder, StringComparison.Ordinal),
            IsCertain = !call.IsOneOfSeveral,
        });
    }
}
