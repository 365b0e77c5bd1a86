using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Plans the <c>SchemaSource</c> items, and the sources that packages and referenced projects bring.</summary>
internal sealed class SourcePlanner(RunContext run, Plan plan)
{
    private static readonly string[] Names = ["Files", "BaseUri", "OutputFile", "Embed", "Pack", "Dialect"];

    private readonly Setup setup = run.Setup;

    public void AddAll()
    {
        foreach (var item in run.Request.OfType("SchemaSource"))
        {
            Add(item);
        }

        InstalledPackages.AddTo(plan.Packages, run);
        foreach (var package in plan.Packages)
        {
            plan.Sources.AddRange(package.Sources);
        }

        if (plan.Sources.Find(source => source.Pack) is { } packed)
        {
            WarnIfValidatorStaysPrivate(packed.Item);
        }
    }

    private void Add(RunItem item)
    {
        setup.WarnOfMistypedNames(item, Names);
        var source = new Source(item, setup.Full(item.Include), setup.DialectOf(item, "Dialect", run.Settings.Dialect))
        {
            Files = Setup.Split(item["Files"]),
            BaseUri = item["BaseUri"],
            OutputFile = setup.PathOf(item, "OutputFile"),
            Embed = setup.Flag(item, "Embed", false),
            Pack = setup.Flag(item, "Pack", false),
        };
        var isFolder = Directory.Exists(source.Path);
        run.Inputs.Add(Files.Input.Stamp(source.Path));
        if (!isFolder && !File.Exists(source.Path))
        {
            setup.Error(Codes.MissingFile, item, "", Uris.IsWeb(item.Include)
                ? "a SchemaSource is a file or folder; to use a URL, allow it with SchemaRemote and name it in the Schema of a SchemaData"
                : $"the schema source {item.Include} does not exist{NearMiss.Suggest(NotFound.NearestFile(source.Path))}");
        }
        else if (Objection(source, isFolder) is [var name, var why])
        {
            setup.Error(Codes.InvalidSetting, item, name, why);
        }
        else
        {
            plan.Sources.Add(source);
            plan.AddOutput(source.OutputFile, source.Path, item, setup);
        }
    }

    /// <summary>The name of the value that cannot be followed, and why; or nothing.</summary>
    private string[] Objection(Source source, bool isFolder) => source switch
    {
        { Files: not [] } when isFolder => ["Files", "Files needs one schema, but this source is a folder; add a SchemaSource for the schema's file"],
        { OutputFile: not null } when isFolder => ["OutputFile", "a bundle starts from one schema, but this source is a folder; add a SchemaSource for the schema's file"],
        { BaseUri: not "" } when !isFolder => ["BaseUri", "BaseUri makes a folder a mirror, but this source is a file; include its folder"],
        { BaseUri: not "" } when Uris.SchemeLength(source.BaseUri) == 0 => ["BaseUri", $"BaseUri is {SafeText.Quote(source.BaseUri)}, but must be an absolute URI, such as https://example.com/schemas/"],
        { BaseUri: not "", Embed: true } => ["Embed", "a mirror cannot be embedded; what an embedded schema needs from it is embedded with that schema"],
        { Embed: true } when run.Request.Settings["Language"] != "C#" => ["Embed", "Embed generates a C# class, so it needs a C# project; use an EmbeddedResource here"],
        _ when source.Path.EndsWith(".mon", StringComparison.OrdinalIgnoreCase) => ["", $"a SchemaSource is a JSON Schema; to use a MON type, give a SchemaData Schema=\"{source.Item.Include}#TypeName\""],
        _ => [],
    };

    private void WarnIfValidatorStaysPrivate(RunItem packed)
    {
        foreach (var asset in Setup.Split(run.OwnReference?["PrivateAssets"].ToLowerInvariant() ?? ""))
        {
            if (asset is "all" or "buildtransitive")
            {
                setup.Warn(Codes.ValidatorIsPrivate, packed, "Pack",
                    "this schema is packed, but PrivateAssets on the SchemaBuildTasks reference keeps the validator from the projects that use this one, so nothing would check their files; remove PrivateAssets from that reference");
            }
        }
    }
}
