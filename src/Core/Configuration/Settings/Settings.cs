using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>The value in effect of each key, in one environment.</summary>
/// <param name="stack">The layers of all environments.</param>
/// <param name="environment">Empty for any that has no file.</param>
/// <param name="layers">Those that it loads, lowest first.</param>
internal sealed class Settings(LayerStack stack, string environment, List<Layer> layers)
{
    public LayerStack Stack => stack;

    public string Environment => environment;

    public List<Layer> Layers => layers;

    /// <summary>The content of the layers that can be read.</summary>
    public List<Value> Roots => [.. layers.Where(layer => layer.Root is not null).Select(layer => layer.Root!.Value)];

    public Setting Root => field ??= Merge();

    /// <summary>Where the values of Kubernetes Secrets and of user secrets are written.</summary>
    public IEnumerable<SourceSpan> SecretValues => layers.SelectMany(layer => layer.Source?.Kind == SourceKind.UserSecrets
        ? ValuesUnder(layer.Keys).Select(setting => setting.Leaf!.Value.Span)
        : layer.Variables.Where(one => one.Variable.IsSecret).Select(one => one.Variable.ValueSpan));

    /// <summary>Whether these layers are all that some environment gets, so that what they lack is missing.</summary>
    public bool IsWhole =>
        layers.TrueForAll(layer => layer.Root is not null) && (environment.Length > 0 || !stack.HasFileFor(LayerStack.Production));

    /// <summary>Whether some usual environment gets just these layers.</summary>
    public bool IsInUse => environment.Length > 0 || !stack.HasFileFor(LayerStack.Production) || !stack.HasFileFor("Development");

    /// <summary>
    /// Whether code that has these conditions runs; null when that is not known. <paramref name="at"/> is the setting that it reads.
    /// </summary>
    public bool? Meets(IReadOnlyList<Condition> conditions, Setting? at)
    {
        bool? all = true;
        foreach (var condition in conditions)
        {
            all &= condition.Question == Question.IsEnvironment
                ? MayBeIn(condition)
                : AnswerTo(condition, at) is { } answer ? answer == condition.Answer
                : null;
        }

        return all;
    }

    public Layer? LayerOf(Value? value) => value is null ? null : layers.Find(layer => layer.Root?.Document == value.Value.Document);

    /// <summary>Whether the configuration has a source that is in no layer, and so may supply any key.</summary>
    public bool HasUnknownSource(ProgramModel model, int configuration, bool hasUserSecrets) =>
        model.Configurations[configuration].Sources.Any(source => Meets(source.Conditions, at: null) != false && source.Kind switch
        {
            SourceKind.Unreadable => true,
            SourceKind.UserSecrets => hasUserSecrets && model.Has(HostTraits.HasUserSecrets) && !IsLaid(source),

            // A file in another folder, which the project lacks, is mounted or put there at run time.
            SourceKind.JsonFile => source.Place is not null && Path.GetDirectoryName(source.Name) is not ("" or ".") && !IsLaid(source),
            _ => false,
        });

    private static IEnumerable<Setting> ValuesUnder(Setting section) =>
        section.Children.SelectMany(child => child.Leaf is null ? ValuesUnder(child) : ValuesUnder(child).Prepend(child));

    private bool IsLaid(ConfigurationSource source) => stack.Layers.Exists(layer => layer.Source == source);

    private Setting Merge()
    {
        var root = Setting.Merge(Roots, layers.SelectMany(layer => layer.Supplied));
        foreach (var layer in layers)
        {
            foreach (var (key, variable) in layer.Variables)
            {
                var setting = root.Reach(key);
                setting.IsMarkedSecret |= variable.IsSecret;
                setting.IsSupplied |= variable.Value is null && setting.Leaf?.Span == variable.ValueSpan;
            }

            foreach (var secret in layer.Source?.Kind == SourceKind.UserSecrets ? ValuesUnder(layer.Keys) : [])
            {
                root.Reach(secret.Path).IsMarkedSecret = true;
            }
        }

        return root;
    }

    private static bool? AnswerTo(Condition condition, string text) => condition.Question switch
    {
        Question.IsSet => true,
        Question.IsNotBlank => !string.IsNullOrWhiteSpace(text),
        _ when Placeholders.AreIn(text) || Placeholders.AsksToBeFilled(text) => null,
        Question.Equals => text == condition.Text,

        // A number may stand for an enum's member.
        _ => text.Trim().Equals(condition.Text, StringComparison.OrdinalIgnoreCase) ? true : int.TryParse(text, out _) ? null : false,
    };

    private bool MayBeIn(Condition condition) => environment.Length == 0
        ? !condition.Answer || !stack.HasFileFor(condition.Text)
        : environment.Split('.')[0].Equals(condition.Text, StringComparison.OrdinalIgnoreCase) == condition.Answer;

    private bool? AnswerTo(Condition condition, Setting? at)
    {
        var own = at?.Path.Split(':') ?? [];
        var steps = condition.Key.Split(':').Select((step, i) => step == Read.AnyKey ? own.ElementAtOrDefault(i) : step).ToList();
        return steps.Contains(null) ? null : (condition.Key.Length == 0 ? Root : Root.Find(string.Join(':', steps))) switch
        {
            { IsSupplied: true } => condition.Question <= Question.IsNotBlank ? true : null,
            { Text: { } text } => AnswerTo(condition, text),
            { Children.Count: > 0 } when condition.Question == Question.IsSet => true,
            _ => condition.WhenAbsent,
        };
    }
}
