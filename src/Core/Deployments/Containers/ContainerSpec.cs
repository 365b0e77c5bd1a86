using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Deployments;

/// <summary>A Compose service or a Kubernetes container: what it sets, laid over its image. Each part is read when it is needed.</summary>
internal abstract class ContainerSpec(string name, SourceSpan place, DeployedProject project, DeploymentFiles files)
{
    private StartCommand? command;

    public string Name => name;

    public SourceSpan Place => place;

    /// <summary>The image of a Dockerfile that is declared with it, for when it builds none.</summary>
    public Image? DeclaredImage { get; set; }

    protected DeploymentFiles Files => files;

    protected virtual Image? BuiltImage => null;

    /// <summary>Null where the image's applies, as for <see cref="Command"/> and <see cref="WorkingFolder"/>.</summary>
    protected virtual List<Word>? Entrypoint => null;

    protected virtual List<Word>? Command => null;

    protected virtual string? WorkingFolder => null;

    /// <summary>The paths in the container at which something is mounted.</summary>
    protected virtual IEnumerable<string> Mounts => [];

    private Image? Image => BuiltImage ?? DeclaredImage;

    private Deployment Own => field ??= ReadOwn();

    private Start Start => field ??= FollowCommand();

    private string Folder => (WorkingFolder ?? Image?.WorkingFolder ?? "/app").TrimEnd('/');

    public virtual bool IsAlsoCalled(string service) => false;

    /// <summary>Null if it starts the project, and otherwise words to follow "because".</summary>
    public virtual string? WhyNotTheProject() =>
        Start.WhyNot ?? (BuiltImage is { } image ? BuildContext.WhyAnotherProject(image, project, files) : null);

    /// <summary><paramref name="below"/> are variables that win over the image's, and lose to its own.</summary>
    public virtual Deployment ToDeployment(List<Variable> below)
    {
        var (start, image) = (Start, Image);
        var variables = Variable.InEffect(image?.Variables ?? [], below, Own.Variables, start.Variables);
        var hasUnknownName = variables.RemoveAll(variable => Unknown.Known(variable.Name) is null) > 0;
        if (command?.Assigned is { Count: > 0 } assigned)
        {
            variables = variables.ConvertAll(variable => assigned.ContainsKey(variable.Name) ? variable with { Value = null } : variable);
        }

        var arguments = start.Arguments.ConvertAll(word => word.ToArgument());
        var hasUnknownArgument = arguments.Exists(argument => argument.Text is null);
        var sources = Own.Files.Concat(image is null ? [] : [image.File]).Concat(command?.Scripts ?? []);
        return Own with
        {
            IsContainer = Own.IsContainer && !(image is not null && BaseImages.IsWindows(image.Base.Text)),
            Variables = variables,
            Arguments = arguments,
            MaySetMore = Own.MaySetMore || start.IsIndirect || hasUnknownName || hasUnknownArgument || Mounts.Any(MayHoldSettings),
            Files = [.. sources.Distinct(Paths.Comparer)],
            BaseImage = Unknown.Known(image?.Base.Text),
            ImageVariables = image?.BaseVariables ?? [],
        };
    }

    /// <summary>What it sets itself. Its variables are each assignment, in order.</summary>
    protected abstract Deployment ReadOwn();

    private Start FollowCommand()
    {
        var (entrypoint, image) = (Entrypoint, Image);

        // An entrypoint of its own also drops the image's command.
        var words = (entrypoint ?? image?.Entrypoint ?? []).Concat(Command ?? (entrypoint is null ? image?.Command : null) ?? []).ToList();
        command = new StartCommand(project, Find, FindScript, IsInProjectFolder);
        var start = command.Follow(words);

        // An image that can't be read is taken to start the program, which then gets the command as its arguments.
        var isArguments = entrypoint is null && image is null && !start.IsDotNet && !words.Take(1).Any(IsProgram);
        return isArguments ? new Start("its image does not show which program it starts") { Arguments = words } : start;
    }

    private static bool IsProgram(Word word) =>
        word.Text is "sh" or "bash" or "dotnet" or [.., '.', 's', 'h'] || (word.Text is ['/' or '.', ..] && !word.Text.Contains('='));

    private SourceText? FindScript(string script) => Image is { } image ? BuildContext.FindScript(image, script, project, files) : null;

    private bool IsInProjectFolder() =>
        Paths.Comparer.Equals(Image?.Context, project.Folder) || Path.GetFileName(Folder) == Path.GetFileName(project.Folder);

    private string? Find(string variable)
    {
        var found = (Image?.Variables ?? []).Concat(Own.Variables).LastOrDefault(each => each.Name == variable);
        return found is null ? null : found is { IsSecret: false, Value: { } value } ? value : Unknown.Text;
    }

    private bool MayHoldSettings(string mount)
    {
        var path = mount.TrimEnd('/');
        var last = Path.GetFileName(path).ToLowerInvariant();
        return Unknown.Known(path) is null
            || (Folder + "/").StartsWith(path + "/", StringComparison.Ordinal)
            || Path.GetExtension(last) is ".json" or ".yaml" or ".yml" or ".ini" or ".env"
            || last.Contains("config") || last.Contains("settings") || last.Contains("secrets");
    }
}
