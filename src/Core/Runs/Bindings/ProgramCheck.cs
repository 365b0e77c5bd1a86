using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Checks the settings of each environment against the program's model, and sorts what it finds by file.</summary>
internal sealed class ProgramCheck(RunRequest request, ProgramModel model, ProgramSettings settings, DeploymentCheck ofDeployments)
{
    private readonly List<SettingFinding> findings = [];
    private readonly HashSet<string> deploymentFiles = new(Paths.Comparer);

    /// <summary>For each settings file, what is known of the reader of each value, by its path.</summary>
    public Dictionary<string, Dictionary<string, object>> Values { get; } = new(Paths.Comparer);

    public List<FileResult> Run(List<Deployment> deployments)
    {
        List<DeployedContext> deployed = [.. deployments.SelectMany(settings.ContextsOf)];
        foreach (var configuration in settings.Distinct())
        {
            var stack = settings.Stacks[configuration];
            stack.Environments.ForEach(environment => Check(configuration, stack.For(environment), deployed));
        }

        findings.AddRange(settings.Loaded.Select(NotCopied).OfType<SettingFinding>());
        findings.AddRange(UnreadSuppliedNames());
        findings.AddRange(EnvironmentRule.MisspeltFiles(settings.Stacks[0], model, deployed.ConvertAll(one => one.Environment)));
        var ofFilesAlone = findings.ToHashSet();
        foreach (var deployment in deployments)
        {
            var found = ofDeployments.Run(deployment, deployed.FindAll(one => ReferenceEquals(one.Deployment, deployment)));
            findings.AddRange(found);
            deploymentFiles.UnionWith(deployment.Files.Append(deployment.Place.Source.Name));
        }

        // A value of the base file is judged in each environment, and reported once.
        var distinct = findings.OrderBy(finding => finding.Effect)
            .DistinctBy(finding => $"{finding.Location} {finding.Code} {(finding.Code is Codes.MissingProperty or Codes.MistypedKeyInCode or Codes.UnboundSetting ? finding.DataPath + finding.Detail : "")}")
            .ToHashSet();
        var byFile = findings.Where(distinct.Remove)
            .Where(finding => request.FindsBindings || !ofFilesAlone.Contains(finding))
            .ToLookup(finding => finding.Location.File, Paths.Comparer);
        var paths = settings.Loaded.Where(_ => request.FindsBindings).Select(file => file.Path)
            .Concat(byFile.Select(file => file.Key))
            .Except(deploymentFiles, Paths.Comparer);
        return
        [
            .. paths.Where(path => !settings.IsRemoved(path) && !settings.IsReadOtherwise(path))
                .Select(path => ResultOf(path, byFile[path])),
            .. deploymentFiles.Order(StringComparer.Ordinal).Select(path => ResultOfDeployed(path, byFile[path])),
        ];
    }

    private void Check(int configuration, Settings laid, List<DeployedContext> deployed)
    {
        var context = settings.ContextOf(configuration, laid);
        var check = new SettingsCheck(context);
        check.Run();
        ShorterListRule.Check(context);
        NeededKeyRule.Check(context, configuration, deployed.FindAll(one => one.Configuration == configuration || one.Configuration == 0));
        if (laid.Layers.Find(layer => layer.Source?.Kind == SourceKind.UserSecrets)?.Root is { } secrets)
        {
            var ofSchemas = ofDeployments.OfSchemas(laid, configuration, mayGetMore: true);
            context.Findings.AddRange(ofSchemas.Where(finding => finding.Location.File == secrets.Document.Name));
        }

        findings.AddRange(HiddenValues.Hide(context.Findings, laid));
        foreach (var setting in check.Values.Keys)
        {
            var file = setting.Place!.Value.Document.Name;
            var known = Values.TryGetValue(file, out var earlier) ? earlier : Values[file] = [];
            known[setting.Path] = (Knowledge)Math.Max(
                (int)check.Values[setting], (int)(Knowledge)known.GetValueOrDefault(setting.Path, Knowledge.None));
        }
    }

    private SettingFinding? NotCopied(LoadedFile file)
    {
        // The host finds the same file in the content root, and then the web and worker SDKs copy it.
        if (!file.Source.IsInOutputFolder || request.CopiedFiles is not { } copied || copied.Contains(file.Path, Paths.Comparer))
        {
            return null;
        }

        var detail = $"the code at {file.Source.Place} looks for this file in the output folder, and the build does not copy it there; "
            + "give its item CopyToOutputDirectory=\"PreserveNewest\"";
        return new SettingFinding(Codes.FileNotLoaded, Effect.Ignores, Location.StartOf(file.Path), detail);
    }

    private IEnumerable<SettingFinding> UnreadSuppliedNames()
    {
        var items = settings.Loaded.SelectMany(file => settings.ChecksOf(file.Path)).Where(check => check.Item.Supplied.Length > 0)
            .ToList();

        // A schema of the project's own may be what needs them.
        if (items.Count == 0 || items.Exists(check => check.Schema is not null) || model.Gaps.Any(gap => gap.MayReadAnything))
        {
            return [];
        }

        var readers = settings.ReadersOfAll();
        return from check in items
               from name in check.Item.Supplied
               let steps = name.Split(':', StringSplitOptions.TrimEntries).TakeWhile(step => step != "*").ToList()
               where steps.Aggregate(readers, Reader.Enter).Count == 0 && !model.Mentions(steps.LastOrDefault(""))
               let nearest = NearMiss.FindSlip(
                   steps[^1], [.. steps.SkipLast(1).Aggregate(readers, Reader.Enter).SelectMany(reader => reader.Names)])
               let detail = $"Supplied names {SafeText.Quote(name)}, which nothing reads{NearMiss.Suggest(nearest)}"
               select new SettingFinding(Codes.UnboundSetting, Effect.Ignores, check.Item.Declaration(nameof(DataItem.Supplied)), detail);
    }

    /// <summary>Its comments are not judged, since one may be for the service of another project.</summary>
    private FileResult ResultOfDeployed(string path, IEnumerable<SettingFinding> found)
    {
        var result = new FileResult(path) { IsOfADeployment = true };
        var inOrder = found.OrderBy(finding => (finding.Location.Line, finding.Location.Column));
        result.Mistakes.AddRange(inOrder.Select(finding => Policy.Weigh(finding, request.Strict)).OfType<Diagnostic>());
        result.Reach(Path.IsPathRooted(path) ? FileStatus.Validated : FileStatus.LeftAlone);
        return result;
    }

    private FileResult ResultOf(string path, IEnumerable<SettingFinding> found)
    {
        var document = settings.Documents.GetValueOrDefault(path);
        var result = new FileResult(path) { MayHaveIgnoreComments = document is not null && IgnoreComment.MayBeIn(document.Source.Bytes) };
        var onlyWarns = settings.OnlyWarns(path);

        // The first run has reported on the syntax of a file that it read as configuration.
        var syntax = settings.ChecksOf(path).Exists(check => check.IsConfiguration) ? [] : document?.Diagnostics ?? [];
        result.Mistakes.AddRange(syntax.Select(mistake => onlyWarns ? mistake.AsWarning() : mistake));
        result.Mistakes.AddRange(found.Select(finding => Policy.Weigh(finding, request.Strict, onlyWarns)).OfType<Diagnostic>());
        result.Withheld.AddRange(found.Where(finding => finding.Effect == Effect.Unproven).Select(finding => Policy.Weigh(finding, true)!));
        result.Reach(Values.ContainsKey(path) ? FileStatus.Validated : document is null ? FileStatus.LeftAlone : FileStatus.NotChecked);
        return result;
    }
}
