using System.Text;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Deployments;

/// <summary>A repository in memory, whose project is App/App.csproj.</summary>
internal sealed class DeployedRepository
{
    public const string Base = "FROM registry.example/dotnet/aspnet:10.0\n";
    public const string Dockerfile = Base + "ENTRYPOINT [\"dotnet\", \"App.dll\"]\n";
    public const string Service = "services:\n  api:\n    build: {context: ., dockerfile: App/Dockerfile}\n";

    private static readonly string Root = Path.GetFullPath("/repository");

    private readonly Dictionary<string, string> files = new() { [PathOf("App/Dockerfile")] = Dockerfile };

    public static DeployedProject Project { get; } = new(PathOf("App"), PathOf("App/App.csproj"), "App");

    /// <summary>Each path that was asked for.</summary>
    public List<string> Asked { get; } = [];

    public string this[string name]
    {
        get => files[PathOf(name)];
        set => files[PathOf(name)] = value;
    }

    public static string PathOf(string name) => Path.GetFullPath(Path.Combine(Root, name));

    public static DeclaredFile Declared(string name, string? service = null, string? group = null) =>
        new(PathOf(name), Location.StartOf(PathOf("App/App.csproj"))) { Service = service, Name = group };

    public FoundDeployments Find() => FoundDeployments.Find(Project, Root, Read);

    public Deployment FindOne() => Assert.Single(Find().Deployments);

    public DeclaredDeployments Declare(params DeclaredFile[] items) => DeclaredDeployments.Read(items, Project, Read);

    public Deployment DeclareOne(params DeclaredFile[] items)
    {
        var declared = Declare(items);
        Assert.Empty(declared.Diagnostics);
        return Assert.Single(declared.Deployments);
    }

    private byte[]? Read(string path)
    {
        Asked.Add(path);
        return files.TryGetValue(path, out var text) ? Encoding.UTF8.GetBytes(new MarkedText(text).Text) : null;
    }
}

internal static class DeploymentText
{
    /// <summary>The variables in order of name, with ? for a value that is unknown.</summary>
    public static string Listed(this IEnumerable<Variable> variables) =>
        string.Join(" ", variables.OrderBy(each => each.Name, StringComparer.Ordinal).Select(each => $"{each.Name}={each.Value ?? "?"}"));

    public static string Listed(this IEnumerable<Argument> arguments) => string.Join("|", arguments.Select(each => each.Text ?? "?"));

    public static string Written(this SourceSpan span) => Encoding.UTF8.GetString(span.Bytes());
}
