namespace SchemaBuildTasks.Deployments;

/// <summary>What is known of Microsoft's images of .NET from their names. The registry is ignored, since it may be a mirror.</summary>
internal static class BaseImages
{
    public static bool IsWindows(string image) =>
        image.Contains("nanoserver", StringComparison.Ordinal) || image.Contains("servercore", StringComparison.Ordinal);

    /// <summary>Each variable has the span of the image's name.</summary>
    public static List<Variable> VariablesOf(Word image)
    {
        if (MajorVersionOf(image.Text) is not { } major)
        {
            return [];
        }

        var address = major >= 8 ? Set("ASPNETCORE_HTTP_PORTS", "8080") : Set("ASPNETCORE_URLS", "http://+:80");
        return [address, Set("DOTNET_RUNNING_IN_CONTAINER", "true")];

        Variable Set(string name, string value) => new(name, value, image.Span, image.Span);
    }

    private static int? MajorVersionOf(string image)
    {
        var path = image.Split('@')[0].Split('/');
        var isDotNet = path is [.., "dotnet", _] or [.., "dotnet", "core" or "nightly", _];
        var nameAndTag = path[^1].Split(':');
        if (!isDotNet || nameAndTag[0] is not ("aspnet" or "runtime" or "runtime-deps"))
        {
            return null;
        }

        if (nameAndTag is [_] or [_, "latest"])
        {
            return image.Contains('@') ? null : int.MaxValue;
        }

        return int.TryParse(nameAndTag[1].Split('.')[0], out var major) ? major : null;
    }
}
