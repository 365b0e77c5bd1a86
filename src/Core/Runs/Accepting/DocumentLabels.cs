using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// Tells the documents of a YAML stream apart by what they hold, so that adding and reordering them changes nothing.
/// A label is a name, as in <c>metadata.name=web</c>, or a short digest of another value, as in <c>host#3fa2</c>.
/// </summary>
internal sealed class DocumentLabels
{
    private const int DeepestLabel = 6;
    private const int MostLabels = 200;
    private const int LongestName = 253;

    private static readonly string[] NamingPaths = ["kind", "metadata.namespace", "metadata.name", "name", "id"];

    private readonly List<int> firstLines = [];
    private readonly List<List<Label>> documents = [];
    private readonly Dictionary<string, HashSet<int>> holders = [];

    private DocumentLabels(Document? stream)
    {
        foreach (var root in stream?.Roots ?? [])
        {
            var labels = LabelsUnder(root, []).Take(MostLabels).ToList();
            foreach (var label in labels)
            {
                holders.TryAdd(label.Text, []);
                holders[label.Text].Add(documents.Count);
            }

            firstLines.Add(root.Location.Line);
            documents.Add(labels);
        }
    }

    public static DocumentLabels Of(Document? file) => new(file is { IsYaml: true } ? file : null);

    /// <summary>Whether the document that a finding is in has all of these labels.</summary>
    public bool Fit(Diagnostic finding, string[] labels) =>
        Array.TrueForAll(labels, label => holders.GetValueOrDefault(label)?.Contains(DocumentOf(finding)) == true);

    /// <summary>For each of a file's findings, the labels of its document. The only document of a file needs none.</summary>
    public Dictionary<Diagnostic, string[]> Identify(IEnumerable<Diagnostic> findings)
    {
        var identities = new Dictionary<Diagnostic, string[]>();
        foreach (var inOne in findings.GroupBy(DocumentOf))
        {
            // Mending one mistake must not bring back the others.
            var wrongPaths = inOne.Select(finding => finding.DataPath).ToHashSet();
            var labels = documents.Count < 2 ? [] : Choose(documents[inOne.Key].FindAll(label => !wrongPaths.Contains(label.Path)));
            inOne.ToList().ForEach(finding => identities[finding] = labels);
        }

        return identities;
    }

    private static IEnumerable<Label> LabelsUnder(Value value, List<(string? Name, int Position)> steps)
    {
        if (value.Kind < ValueKind.Array)
        {
            return Secrets.IsSecretAnywhere(value) ? [] : [LabelOf(PathText.Of(steps), value.Text)];
        }

        var ofItems = value.Items.SelectMany((item, position) => LabelsUnder(item, [.. steps, (null, position)]));
        var ofMembers = value.Properties
            .Where(member => !Secrets.IsSecretMember(value, member.Key.Text))
            .SelectMany(member => LabelsUnder(member.Value, [.. steps, (member.Key.Text, 0)]));
        return steps.Count < DeepestLabel ? ofItems.Concat(ofMembers) : [];
    }

    // A schema may call any value secret, so the digest is too short to confirm a guess.
    private static Label LabelOf(string path, string text) => NamingPaths.Contains(path) && text.Length <= LongestName
        ? new Label(path, $"{path}={text}", IsName: true)
        : new Label(path, $"{path}#{Sha256.Of(Encoding.UTF8.GetBytes(text))[..4]}", IsName: false);

    private int DocumentOf(Diagnostic finding) =>
        firstLines.BinarySearch(finding.Location.Line) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);

    /// <summary>The document's names, and as few of its other labels as set it apart.</summary>
    private string[] Choose(List<Label> labels)
    {
        List<string> chosen = [];
        List<int>? alike = null;
        foreach (var label in labels.OrderBy(label => !label.IsName).ThenBy(label => label.IsName ? 0 : holders[label.Text].Count))
        {
            var having = holders[label.Text];
            var left = alike?.FindAll(having.Contains) ?? [.. having];
            if (label.IsName || left.Count < (alike?.Count ?? documents.Count))
            {
                chosen.Add(label.Text);
                alike = left;
            }
        }

        return [.. chosen];
    }

    private sealed record Label(string Path, string Text, bool IsName);
}
