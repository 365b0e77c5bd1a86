using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>A declared file, with the kind that its name or else its content shows.</summary>
internal sealed record RecognizedFile(DeclaredFile Item, DeploymentKind Kind, SourceText Source, Document? Document)
{
    public string FileName => Path.GetFileName(Item.Path);

    /// <summary>Null for a file that is missing, broken or of no known kind.</summary>
    public static RecognizedFile? Of(DeclaredFile item, DeploymentFiles files, List<Diagnostic> diagnostics)
    {
        if (files.Text(item.Path) is not { } source)
        {
            var problem = Directory.Exists(item.Path) ? "is a folder; name each file in it" : "does not exist";
            diagnostics.Add(Diagnostic.Error(Codes.MissingFile, item.Place, $"the deployment file {item.Path} {problem}"));
            return null;
        }

        var name = Path.GetFileName(item.Path).ToLowerInvariant();
        var format = DataFormats.OfExtension(name);
        var firstLine = format is null ? FirstLine(source) : "";
        if (format is null && (KindOfName(name) ?? KindOfLine(firstLine)) is { } plain)
        {
            return new RecognizedFile(item, plain, source, null);
        }

        var isJson = format == DataFormat.Json || firstLine is ['[' or '{', ..];
        var document = files.Document(item.Path, isJson ? DataFormat.Json : DataFormat.Yaml)!;
        var isMeantAsData = format is DataFormat.Json or DataFormat.Yaml || !Path.HasExtension(name);
        var kind = document.Count == 0 ? null : KindOfData(name, document.Roots);
        if (document.Diagnostics.Count > 0 && (isMeantAsData || kind is not null))
        {
            diagnostics.AddRange(document.Diagnostics);
            return null;
        }

        if (kind is null)
        {
            const string Kinds = "a Compose file, a Kubernetes manifest, a .env file, a Dockerfile or App Service's list of settings";
            diagnostics.Add(Diagnostic.Error(Codes.UnknownDeploymentKind, Location.StartOf(item.Path), "this file is not " + Kinds));
            return null;
        }

        return new RecognizedFile(item, kind.Value, document.Source, document);
    }

    private static DeploymentKind? KindOfName(string name)
    {
        var parts = name.Split('.');
        return parts.Contains("env") ? DeploymentKind.EnvFile
            : parts.Contains("dockerfile") || parts.Contains("containerfile") ? DeploymentKind.Dockerfile
            : null;
    }

    private static DeploymentKind? KindOfLine(string line)
    {
        var word = line[..Substitution.NameLength(line, 0)];
        return (word.ToUpperInvariant(), line[word.Length..]) switch
        {
            ("FROM" or "ARG", [' ' or '\t', ..]) => DeploymentKind.Dockerfile,
            ("EXPORT", [' ', ..]) => DeploymentKind.EnvFile,
            (not "", var rest) when rest.Split(' ')[0].Contains('=') => DeploymentKind.EnvFile,
            _ => null,
        };
    }

    private static DeploymentKind? KindOfData(string name, IReadOnlyList<Value> roots)
    {
        // A folder of manifests may hold a kustomization that leaves out its kind, and files that are all comments.
        var startsNothing = name.StartsWith("kustomization.", StringComparison.Ordinal) || roots.All(root => root.Kind == ValueKind.Null);
        return startsNothing || roots.Any(root => root["kind"] is { Kind: ValueKind.String }) ? DeploymentKind.Kubernetes
            : roots.Any(root => root["services"] is not null || root["include"] is not null) ? DeploymentKind.Compose
            : roots is [var list] && AppServiceSettings.IsList(list) ? DeploymentKind.AppService
            : null;
    }

    /// <summary>The first line that is neither blank nor a comment.</summary>
    private static string FirstLine(SourceText source)
    {
        for (var at = 0; at < source.Bytes.Length; at = source.NextLine(source.LineEnd(at)))
        {
            if (source.Bytes[at..source.LineEnd(at)].Trim(" \t"u8) is [not (byte)'#', ..] line)
            {
                return Encoding.UTF8.GetString(line);
            }
        }

        return "";
    }
}
