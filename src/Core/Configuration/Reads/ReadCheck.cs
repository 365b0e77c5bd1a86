using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Checks one settings file, among its layers, against all that a program reads from it.</summary>
internal sealed class ReadCheck(AnalysedProgram program, ValueCheck values, SettingsFile file, bool isStrict)
{
    // These have no reader in the program's own code, and the built-in schema says what is in them.
    private static readonly string[] HostKeys =
        ["$schema", "Logging", "Kestrel", "AllowedHosts", "Urls", "HTTP_PORTS", "HTTPS_PORTS", "HTTPS_PORT", "DetailedErrors", "Authentication:Schemes"];

    public List<Diagnostic> Mistakes { get; } = [];

    /// <summary>How many values the file has.</summary>
    public int Values { get; private set; }

    /// <summary>How many of them have a known reader.</summary>
    public int KnownValues { get; private set; }

    public void Run()
    {
        var root = file.Merge();
        var host = new SectionValue(program.Found.Host, "");
        List<Read> ofOthers = [.. (file.IsOfTheHost ? HostKeys : ["$schema"]).Concat(file.DeclaredSections).Select(key => OthersRead(host, key))];
        var reads = file.Reads.FindAll(read => !file.DeclaredSections.Exists(section => IsWithin(read.Path, section)));
        if (isStrict && file.AppliesRequired)
        {
            // A section that no file has is walked too, so that it is found to be missing.
            reads.FindAll(IsNeededWhole).ForEach(read => root.Reach(read.Path));
        }

        Walk(root, [.. reads.Concat(ofOthers).Select(Reader.Of)]);
        foreach (var read in reads.Where(read => read.Kind == ReadKind.Library))
        {
            if ((read.Steps.Length == 0 ? root : root.Find(read.Path)) is { } setting)
            {
                var section = new LibrarySection(setting, read, file, program, values);
                Library.Of(read).Check(section);
                Mistakes.AddRange(section.Mistakes.Where(file.Has));
            }
        }
    }

    private static Read OthersRead(SectionValue root, string key) => new(root.Below(key), ReadKind.Library, null);

    private static bool IsWithin(string path, string section) =>
        section.Length == 0 || (path + ":").StartsWith(section + ":", StringComparison.OrdinalIgnoreCase);

    private static bool IsNeededWhole(Read read) =>
        (read.IsRequired || read is { IsValidated: true, Options: not null }) && read.Steps.Length > 0 && !read.Path.Contains('*');

    private static bool IsKnownReader(Reader reader) => reader.HasArrived && reader.Read.Kind is ReadKind.Value or ReadKind.Binding or ReadKind.Library;

    private static bool IsAbsent(Setting? setting) =>
        setting is null || (setting is { IsSupplied: false, Text: null, Leaf: null or { Kind: ValueKind.Null } } && setting.Children.TrueForAll(IsAbsent));

    private void Walk(Setting setting, List<Reader> readers)
    {
        var isHere = file.Has(setting);
        if (isHere && setting.Children.Count == 0 && setting.Parent is not null)
        {
            Values++;
            KnownValues += readers.Exists(IsKnownReader) ? 1 : 0;
        }

        // A declared item has the say on its section, also where a binding of a section around it reaches in.
        if (setting.Parent is not null && file.DeclaredSections.Contains(setting.Path, StringComparer.OrdinalIgnoreCase))
        {
            readers = readers.FindAll(reader => reader.Read.Kind == ReadKind.Library);
        }

        if (isHere && values.Judge(setting, readers) is { } mistake && file.Has(mistake))
        {
            Mistakes.Add(mistake);
        }

        var meant = new List<string>();
        foreach (var child in setting.Children)
        {
            List<Reader> below = [.. readers.Select(reader => reader.Enter(child.Name)).OfType<Reader>()];
            if (below.Count == 0 && readers.Count > 0 && file.Has(child) && Unread(child, readers, meant) is { } unread)
            {
                Mistakes.Add(unread);
            }

            Walk(child, below);
        }

        if (isStrict && file.AppliesRequired && !setting.IsSupplied)
        {
            readers.ForEach(reader => AddMissing(setting, reader, meant));
        }
    }

    /// <summary>What there is to say of a key that no reader knows. The key that it is a slip for is added to <paramref name="meant"/>.</summary>
    private Diagnostic? Unread(Setting key, List<Reader> readers, List<string> meant)
    {
        var named = readers.FindAll(reader => reader.Read.Site is not null || reader.Read.Kind != ReadKind.Library);
        var absent = named.SelectMany(reader => reader.Names).Where(name => key.Parent!.Child(name) is not { } other || !file.Has(other));
        var nearest = NearMiss.FindSlip(key.Name, [.. absent]);
        var bound = named.FindAll(reader => reader is { Type.Kind: BoundKind.Class, Read.IsSelective: false });
        if (bound.Count > 0 && bound.TrueForAll(reader => reader.Read.RefusesUnknownKeys) && !bound[0].TakesAnything)
        {
            var refusal = $"{bound[0].Type!.Name.Display()} has no such property, and ErrorOnUnknownConfiguration is set";
            var severity = bound[0].Read.IsGuarded ? Severity.Warning : Severity.Error;
            return HostingRules.AtKey(key, Codes.PropertyNotAllowed, refusal + NearMiss.Suggest(nearest) + program.NoteOn(bound[0].Read), severity);
        }

        // Every key is below the root, so binding that says nothing of the others.
        var isInBoundSection = isStrict && bound.Count > 0 && key.Parent!.Parent is not null && key.Parent.Holder?.Kind != ValueKind.Array;
        if ((nearest is null && !isInBoundSection) || Placeholders.AreIn(key.Name) || program.Code.Mentions(key.Name))
        {
            return null;
        }

        if (nearest is null)
        {
            return HostingRules.AtKey(key, Codes.UnreadKey, "nothing reads this key" + program.NoteOn(bound[0].Read));
        }

        meant.Add(nearest);
        var reader = named.Find(reader => reader.Names.Contains(nearest))!;
        return HostingRules.AtKey(key, Codes.MistypedKey, "nothing reads this key" + NearMiss.Suggest(nearest) + program.NoteOn(reader.Read));
    }

    private void AddMissing(Setting section, Reader reader, List<string> meant)
    {
        if (reader.Read is { Kind: ReadKind.Section, IsRequired: true } && reader.HasArrived && IsAbsent(section) && section.Parent is not null)
        {
            AddMissing(section.Parent, section.Name, reader);
        }

        // The binder makes no object of a section with nothing in it, but options are made anyway.
        var isMade = section.Children.Count > 0 || (reader.Read.Options is not null && reader.Depth == reader.Read.Steps.Length);
        if (!isMade || reader is not { Type.Kind: BoundKind.Class, MayBeFilled: false, Read.IsSelective: false })
        {
            return;
        }

        foreach (var property in reader.Type.Properties)
        {
            var isMissing = property.IsRequired(reader.IsValidated) && IsAbsent(section.Child(property.Key)) && !meant.Contains(property.Key);
            if (isMissing && (property.IsDemanded || !program.Code.Assigns(property.Owner, property.Name)))
            {
                AddMissing(section, property.Key, reader);
            }
        }
    }

    private void AddMissing(Setting section, string key, Reader reader)
    {
        var detail = $"the required key {SafeText.Quote(key)} is missing; if it arrives at run time, name it in Supplied{program.NoteOn(reader.Read)}";
        Mistakes.Add(HostingRules.AtKey(section, Codes.MissingProperty, detail));
    }
}
