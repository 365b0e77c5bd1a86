using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Loads Compose files into services: later files over earlier ones, with <c>include</c> and <c>extends</c>.</summary>
internal sealed class ComposeProject(DeploymentFiles files)
{
    // Of includes within includes, of services that extend one another, and of files that add to one service.
    private const int MostLayers = 100;

    private readonly List<string> including = [];
    private readonly HashSet<string> included = new(Paths.Comparer);
    private readonly Dictionary<(Document, int), Dictionary<string, (Value Key, Value Body)>> servicesByRoot = [];

    /// <summary>As <c>docker compose -f A -f B</c> does. The services of every profile are there.</summary>
    public static List<ServiceDefinition> Load(string folder, List<string> paths, DeploymentFiles files)
    {
        var project = new ComposeProject(files);
        return [.. project.Merge(paths, project.ScopeOf(folder, null, null), null).Values];
    }

    /// <summary>As <c>docker compose</c> does in a folder, where <c>.env</c> may name other files than the usual ones.</summary>
    public static List<ServiceDefinition> LoadFolder(string folder, List<string> usual, DeploymentFiles files)
    {
        var project = new ComposeProject(files);
        var scope = project.ScopeOf(folder, null, null);
        string[] separators = scope.Lookup("COMPOSE_PATH_SEPARATOR") is { } separator ? [separator] : [":", ";"];
        var named = Unknown.Known(scope.Lookup("COMPOSE_FILE"))?.Split(separators, StringSplitOptions.RemoveEmptyEntries);
        if (named is not [_, ..])
        {
            return [.. project.Merge(usual, scope, null).Values];
        }

        var paths = named.Select(name => Paths.Full(folder, name)).ToList();
        return [.. project.Merge(paths, scope with { Folder = Path.GetDirectoryName(paths[0]) ?? folder }, null).Values];
    }

    private static void Lay(ServiceDefinition service, Dictionary<string, ServiceDefinition> services)
    {
        if (service.Body.IsReset)
        {
            services.Remove(service.Name);
        }
        else if (!service.Body.Replaces && services.TryGetValue(service.Name, out var earlier))
        {
            CheckLayers(earlier.Layers.Count(), service.Body);
            services[service.Name] = service with { Place = earlier.Place, Below = [earlier, .. service.Below] };
        }
        else
        {
            services[service.Name] = service;
        }
    }

    private static void CheckLayers(int count, ComposeNode at)
    {
        if (count >= MostLayers)
        {
            var message = $"extends, include and override files go deeper here than the limit of {MostLayers} levels";
            throw new DiagnosticException(Codes.NestingTooDeep, at.Value.Location, message);
        }
    }

    private static DiagnosticException Circle(ComposeNode at, string keyword, IEnumerable<string> names) =>
        new(Codes.ComposeCycle, at.Value.Location, $"{keyword} goes in a circle: {string.Join(" -> ", names.Select(SafeText.Quote))}");

    private ComposeScope ScopeOf(string folder, ComposeScope? outer, List<string>? envFiles)
    {
        var variables = new Dictionary<string, string>();
        var sources = (envFiles ?? [Path.Combine(folder, ".env")]).Select(files.Text).OfType<SourceText>().ToList();
        var inherited = outer?.Lookup ?? (_ => null);
        sources.ForEach(source => EnvFile.Read(source, inherited, variables));
        Lookup lookup = name => inherited(name) ?? variables.GetValueOrDefault(name);
        List<string> paths = [.. outer?.EnvFiles ?? [], .. sources.Select(source => source.Name)];
        return new ComposeScope(folder, lookup, paths, outer?.Names ?? new NamePool()) { Outer = outer };
    }

    private Dictionary<string, ServiceDefinition> Merge(List<string> paths, ComposeScope scope, ComposeNode? namedAt)
    {
        var services = new Dictionary<string, ServiceDefinition>();
        foreach (var path in paths)
        {
            including.Add(path);
            foreach (var root in Open(path, namedAt).Select(value => new ComposeNode(value, scope)))
            {
                foreach (var service in (root["include"]?.Items ?? []).SelectMany(Include))
                {
                    Lay(service, services);
                }

                foreach (var name in ServicesOf(root).Keys)
                {
                    Lay(Define(root, name, []), services);
                }
            }

            including.RemoveAt(including.Count - 1);
        }

        return services;
    }

    private IReadOnlyList<Value> Open(string path, ComposeNode? namedAt)
    {
        if (files.Document(path, DataFormat.Yaml) is not { } document)
        {
            var place = namedAt?.Value.Location ?? Location.StartOf(path);
            throw new DiagnosticException(Codes.MissingFile, place, $"the Compose file {path} does not exist");
        }

        return document.Diagnostics is [var first, ..] ? throw new DiagnosticException(first) : document.Roots;
    }

    private IEnumerable<ServiceDefinition> Include(ComposeNode entry)
    {
        var paths = (entry.IsMapping ? entry["path"]?.Items ?? [] : [entry]).Select(item => item.Path).ToList();
        if (paths.Count == 0 || paths.Contains(null))
        {
            return [];
        }

        if (paths.Find(path => including.Contains(path, Paths.Comparer)) is { } again)
        {
            var circle = including.SkipWhile(path => !Paths.Comparer.Equals(path, again)).Append(again);
            throw Circle(entry, "include", circle.Select(path => Path.GetFileName(path)));
        }

        CheckLayers(including.Count, entry);
        var folder = entry["project_directory"]?.Path ?? Path.GetDirectoryName(paths[0]) ?? entry.Scope.Folder;
        var envFiles = entry["env_file"]?.Items.Select(item => item.Path).OfType<string>().ToList();

        // Two files may include a third, which then counts once.
        var isNew = included.Add(string.Join('\n', [folder, .. paths, .. envFiles ?? []]));
        return isNew ? Merge(paths!, ScopeOf(folder, entry.Scope, envFiles), entry).Values : [];
    }

    private Dictionary<string, (Value Key, Value Body)> ServicesOf(ComposeNode root)
    {
        if (servicesByRoot.TryGetValue((root.Value.Document, root.Value.Index), out var services))
        {
            return services;
        }

        if (root["services"] is { IsMapping: false, IsNull: false } wrong)
        {
            throw wrong.Refusal("services must be a mapping from names to services");
        }

        var properties = root.Value["services"]?.Properties ?? [];
        return servicesByRoot[(root.Value.Document, root.Value.Index)] = properties.ToDictionary(property => property.Key.Text);
    }

    private ServiceDefinition Define(ComposeNode root, string name, List<Value> extending)
    {
        var (key, value) = ServicesOf(root)[name];
        var body = root with { Value = value };
        if (body is { IsMapping: false, IsNull: false, IsReset: false })
        {
            throw body.Refusal("a service must be a mapping, with keys such as image or build");
        }

        var service = new ServiceDefinition(name, key.Span, body, []);
        if (body["extends"] is not { IsNull: false } extends)
        {
            return service;
        }

        var target = (extends.IsMapping ? extends["service"] : extends) ?? throw extends.Refusal("extends needs the name of a service");
        var path = extends["file"]?.Path;
        if (Unknown.Known(target.Text) is not { } baseName || (extends["file"] is not null && path is null))
        {
            return service with { HasUnknownBase = true };
        }

        var scope = path is null ? root.Scope : root.Scope with { Folder = Path.GetDirectoryName(path) ?? path };
        var baseRoot = path is null ? root : new ComposeNode(Open(path, extends["file"])[^1], scope);
        if (!ServicesOf(baseRoot).TryGetValue(baseName, out var found))
        {
            var suggestion = NearMiss.Suggest(baseName, ServicesOf(baseRoot).Keys);
            throw target.Refusal($"there is no service {SafeText.Quote(baseName)} to extend{suggestion}");
        }

        extending.Add(key);
        if (extending.FindIndex(each => each.Span == found.Key.Span) is >= 0 and var first)
        {
            throw Circle(target, "extends", extending.Skip(first).Append(found.Key).Select(each => each.Text));
        }

        CheckLayers(extending.Count, target);
        return service with { Below = [Define(baseRoot, baseName, extending)] };
    }
}
