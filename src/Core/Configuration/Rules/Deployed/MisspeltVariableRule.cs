using System.Text;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A variable that nothing reads is close to one that the program does read: by a letter, its separators or its prefix.</summary>
/// <param name="model">The program, with all its configurations, since any of them may read a variable.</param>
/// <param name="readers">The readers of the root of each.</param>
/// <param name="files">The settings files of every environment.</param>
internal sealed class MisspeltVariableRule(ProgramModel model, List<Reader> readers, LayerStack files)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    // A short name with no sections is one letter from another by chance.
    private const int ShortestLoneName = 8;

    /// <summary>Those that the program adds last come first.</summary>
    private List<string> Prefixes => field ??=
    [
        .. model.Configurations
            .SelectMany(configuration => configuration.Sources.Reverse())
            .Where(source => source.Kind == SourceKind.Variables)
            .Select(source => source.Name)
            .Distinct(),
    ];

    /// <summary>The keys that are read, by their letters and digits alone.</summary>
    private ILookup<string, string> Keys => field ??= ProgramKeys
        .Under(Setting.Merge([.. files.Layers.Select(layer => layer.Root).OfType<Value>()], []), readers)
        .Where(key => key.IsRead && (key.Setting is not null || key.Readers.Exists(reader => reader.Read.Is(ReadTraits.FromOwnCode))))
        .ToLookup(key => Letters(key.Path), key => key.Path);

    public bool IsRead(Variable variable) => model.Mentions(variable.Name) || ReadersOf(variable).Any();

    public SettingFinding? Check(Variable variable, Deployment deployment)
    {
        if (Prefixes.Count == 0 || CommonVariables.Has(variable.Name) || model.Mentions(variable.Name))
        {
            return null;
        }

        // The host takes whole sections, but only some of the keys in them.
        var takers = ReadersOf(variable).ToList();
        var meant = takers.Count == 0 ? Meant(variable.Name)
            : takers.TrueForAll(reader => reader.Read.Place is null) ? WithOtherSeparators(variable.Name)
            : [];
        meant.RemoveAll(name => deployment.Variables.Any(other => other.Name.Replace(":", "__").Equals(name, AnyCase)));
        if (meant is not [var nearest, ..] || IsReferredTo(variable, deployment))
        {
            return null;
        }

        var isSure = meant.Count == 1 && nearest.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
        var detail = "nothing reads this variable" + NearMiss.Suggest(nearest);
        return new SettingFinding(Codes.MistypedVariable, Effect.Ignores, variable.NameSpan.ToLocation(), detail, variable.Name)
        {
            Fix = isSure && variable.VerbatimName is { } name ? new Fix(name.ToLocation(), nearest) : null,
        };
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string NameOf(string prefix, string key) => (prefix + key).Replace(":", "__");

    private IEnumerable<Reader> ReadersOf(Variable variable) => Prefixes
        .Select(prefix => DeploymentLayers.KeyOf(variable.Name, prefix, model))
        .SelectMany(key => key is null ? [] : ProgramKeys.At(readers, key))
        .Where(ProgramKeys.MayTake);

    private List<string> Meant(string name) =>
        WithOtherSeparators(name) is [_, ..] separated ? separated
        : WithOtherLetters(name) is [_, ..] respelt ? respelt
        : WithAPrefix(name);

    private List<string> WithOtherSeparators(string name)
    {
        var letters = Letters(name);
        var prefixes = Prefixes.Where(prefix => letters.StartsWith(Letters(prefix), StringComparison.Ordinal));
        return [.. prefixes.SelectMany(prefix => Keys[letters[Letters(prefix).Length..]].Select(key => NameOf(prefix, key)))];
    }

    private List<string> WithOtherLetters(string name) =>
    [
        .. from prefix in Prefixes
           let key = DeploymentLayers.KeyOf(name, prefix, model)
           where key is not null && (key.Contains(':') || key.Length >= ShortestLoneName)
           from respelt in Respellings(key)
           select name.Contains("CONNSTR_", AnyCase)
               ? name[..(name.IndexOf('_') + 1)] + respelt.Split(':', 2)[^1]
               : NameOf(prefix, respelt),
    ];

    /// <summary>The keys that are read and differ from this one by a slip in one step.</summary>
    private List<string> Respellings(string key)
    {
        var (steps, above) = (key.Split(':'), readers);
        for (var i = 0; i < steps.Length; i++)
        {
            List<string> names = [.. above.SelectMany(reader => reader.Names).Distinct(StringComparer.OrdinalIgnoreCase)];
            above = Reader.Enter(above, steps[i]);
            if (above.Count == 0)
            {
                var near = names.Where(name => NearMiss.FindSlip(steps[i], [name]) is not null && !model.Mentions(steps[i]));
                var keys = near.Select(name => string.Join(':', [.. steps[..i], name, .. steps[(i + 1)..]]));
                return [.. keys.Where(other => ProgramKeys.At(readers, other).Exists(ProgramKeys.MayTake)).Select(AsTheCodeSpellsIt)];
            }
        }

        return [];
    }

    private string AsTheCodeSpellsIt(string key) => Keys[Letters(key)].FirstOrDefault(known => known.Equals(key, AnyCase)) ?? key;

    /// <summary>For a program that reads only the variables with its prefix. A source that is not known may read the others.</summary>
    private List<string> WithAPrefix(string name)
    {
        var hasUnknownSource = model.Configurations.Any(one => one.Sources.Any(source => source.Kind == SourceKind.Unreadable));
        var isKey = CommonVariables.HasSections(name) || name.Length >= ShortestLoneName;
        return hasUnknownSource || !isKey || Prefixes.Contains("")
            ? []
            : [.. Keys[Letters(name)].Select(key => NameOf(Prefixes[0], key))];
    }

    /// <summary>Whether a value or a settings file is made from it, as in <c>$(DB_HOST)</c> or <c>%DB_HOST%</c>.</summary>
    private bool IsReferredTo(Variable variable, Deployment deployment)
    {
        var own = variable.NameSpan;
        var (start, end) = (own.Source.LineStart(own.Start), Math.Max(own.Source.LineEnd(own.Start), EndOfValue()));
        var sources = deployment.Variables.Select(other => other.NameSpan.Source)
            .Concat(files.Layers.Select(layer => layer.Root?.Document.Source).OfType<SourceText>())
            .Append(deployment.Place.Source)
            .Distinct();
        var references = Array.ConvertAll(["$", "$(", "${", "#{", "{{", "%"], opening => Encoding.UTF8.GetBytes(opening + variable.Name));
        return sources.Any(source => Array.Exists(references, reference => source == own.Source
            ? source.Bytes[..start].IndexOf(reference) >= 0 || source.Bytes[end..].IndexOf(reference) >= 0
            : source.Bytes.IndexOf(reference) >= 0));

        int EndOfValue() => variable.ValueSpan.Source == own.Source ? variable.ValueSpan.End : 0;
    }
}
