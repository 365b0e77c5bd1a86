using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>The ConfigMaps and Secrets that a container can name: those of its own files, or else of a file beside them.</summary>
internal sealed class ConfigSources(List<Manifest> own, IEnumerable<Manifest> beside)
{
    private readonly Dictionary<Resource, (Dictionary<string, Variable> Entries, List<Diagnostic> Mistakes)> known =
        new(ReferenceEqualityComparer.Instance);

    /// <summary>A variable for each key, or null if the object is absent, or several other files have one of its name.</summary>
    public Dictionary<string, Variable>? Read(string kind, Value? name, string? inNamespace, HashSet<Diagnostic> diagnostics)
    {
        if (name is null || (Matches(own).LastOrDefault() ?? (Matches(beside) is [var only] ? only : null)) is not { } resource)
        {
            return null;
        }

        if (!known.TryGetValue(resource, out var read))
        {
            var mistakes = new List<Diagnostic>();
            known[resource] = read = (EntriesOf(resource, mistakes), mistakes);
        }

        diagnostics.UnionWith(read.Mistakes);
        return read.Entries;

        List<Resource> Matches(IEnumerable<Manifest> manifests) =>
            [.. manifests.Select(manifest => manifest.Find(kind, name.Value.Text, inNamespace)).OfType<Resource>()];
    }

    /// <summary>The text of a field that the API takes only as a string; null after reporting anything else.</summary>
    public static string? TextOf(Value value, ICollection<Diagnostic> diagnostics)
    {
        if (value.Tag?.StartsWith('!') == true)
        {
            return null;
        }

        if (value.Kind is not (ValueKind.String or ValueKind.Null))
        {
            const string Message = "Kubernetes takes only a string here; put the value in quotes";
            diagnostics.Add(Diagnostic.Error(Codes.InvalidDeployment, value.Location, Message));
            return null;
        }

        return value.Kind == ValueKind.Null ? "" : value.Text;
    }

    private static Dictionary<string, Variable> EntriesOf(Resource resource, List<Diagnostic> diagnostics)
    {
        var entries = new Dictionary<string, Variable>();
        var (isSecret, isEncrypted) = (resource.Kind == "Secret", resource.Body["sops"] is not null);
        foreach (var field in isSecret ? ["data", "stringData"] : (string[])["data"])
        {
            foreach (var (key, value) in resource.Body[field]?.Properties ?? [])
            {
                var text = isEncrypted ? null : TextOf(value, diagnostics);
                text = text is not null && isSecret && field == "data" ? Decode(text, value, diagnostics) : text;
                entries[key.Text] = new Variable(key.Text, Unknown.Known(text), key.Span, value.Span) { IsSecret = isSecret };
            }
        }

        return entries;
    }

    private static string? Decode(string text, Value value, List<Diagnostic> diagnostics)
    {
        var bytes = new byte[text.Length];
        if (Convert.TryFromBase64String(text, bytes, out var length))
        {
            return Encoding.UTF8.GetString(bytes, 0, length);
        }

        // A pipeline may still fill in ${NAME}, #{Name}#, <value> or __NAME__.
        if (text.AsSpan().IndexOfAny("${<%_") < 0)
        {
            const string Message = "a Secret's data must be base64; encode the value, or move it to stringData";
            diagnostics.Add(Diagnostic.Error(Codes.InvalidDeployment, value.Location, Message));
        }

        return null;
    }
}
