using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Picks the services or containers that a declaration is about.</summary>
internal static class ServiceChoice
{
    private const int MostListed = 20;

    public static List<ContainerSpec> Choose(List<ContainerSpec> containers, DeclaredFile item, List<Diagnostic> diagnostics)
    {
        var names = containers.Select(container => container.Name).Distinct().ToList();
        var chosen = item.Service is { } service ? Named(containers, service)
            : names.Count == 1 ? containers
            : containers.FindAll(container => container.WhyNotTheProject() is null);
        if (chosen.Count == 0)
        {
            diagnostics.Add(Explain(item, names));
        }

        return chosen;
    }

    private static List<ContainerSpec> Named(List<ContainerSpec> containers, string service)
    {
        var named = containers.FindAll(container => container.Name == service);
        return named.Count > 0 ? named : containers.FindAll(container => container.IsAlsoCalled(service));
    }

    private static Diagnostic Explain(DeclaredFile item, List<string> names)
    {
        if (names.Count == 0)
        {
            var message = $"{Path.GetFileName(item.Path)} has no service or container; declare the file that starts the program too";
            return Diagnostic.Error(Codes.ServiceNotFound, item.Place, message);
        }

        var list = string.Join(", ", names.Take(MostListed).Select(SafeText.Quote));
        list += names.Count > MostListed ? $" and {names.Count - MostListed} more" : "";
        if (item.Service is { } service)
        {
            var message = $"the deployment has no service or container {SafeText.Quote(service)}, only {list}";
            return Diagnostic.Error(Codes.ServiceNotFound, item.Place, message + NearMiss.Suggest(service, names));
        }

        var several = $"the deployment has several services or containers, and none leads to this project; set Service to one of {list}";
        return Diagnostic.Error(Codes.SeveralServices, item.Place, several);
    }
}
