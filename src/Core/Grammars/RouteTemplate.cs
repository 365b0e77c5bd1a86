namespace SchemaBuildTasks.Grammars;

/// <summary>The templates of ASP.NET Core's routing, such as <c>/orders/{id:int}/{**rest}</c>.</summary>
internal static class RouteTemplate
{
    /// <summary>The rule that a template breaks, or null. One with a constraint's arguments or an escaped brace is not judged.</summary>
    public static string? ProblemWith(string template)
    {
        if (template.Contains('(') || template.Contains("{{", StringComparison.Ordinal)
            || template.Contains("}}", StringComparison.Ordinal))
        {
            return null;
        }

        var braces = string.Concat(template.Where(character => character is '{' or '}'));
        if (braces.Replace("{}", "").Length > 0 || braces.Contains("{{", StringComparison.Ordinal))
        {
            return "each { has its }";
        }

        // Literals and parameters take turns, so a parameter is at each odd position.
        var parts = template.Split('{', '}');
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return parts.Select((part, at) => at % 2 == 0 ? OfLiteral(parts, at) : OfParameter(parts, at, names))
            .FirstOrDefault(problem => problem is not null);
    }

    private static string? OfLiteral(string[] parts, int at) => parts[at] switch
    {
        "" when at > 0 && at < parts.Length - 1 => "some text is between two parameters",
        var text when text.Contains('?') => "there is no query",
        var text when text.Contains("//", StringComparison.Ordinal) => "no two slashes follow each other",
        _ => null,
    };

    private static string? OfParameter(string[] parts, int at, HashSet<string> names)
    {
        var isLastSegment = at == parts.Length - 2 && parts[^1] is "" or "/" && (parts[at - 1].EndsWith('/') || parts is ["", _, _]);
        var name = parts[at].TrimStart('*').Split(':', '=', '?')[0];
        return parts[at].StartsWith('*') && !isLastSegment ? "a catch-all parameter is the whole of the last segment"
            : parts[at].TrimStart('*').Length == 0 ? "each parameter has a name"
            : name.Length > 0 && !names.Add(name) ? "no two parameters have one name"
            : null;
    }
}
