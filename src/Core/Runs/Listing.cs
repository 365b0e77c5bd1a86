using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Runs;

/// <summary>Words for each check: its schema and why it has that one, or why it is not made.</summary>
internal static class Listing
{
    public static List<string> Of(AssignedFile[] files, RunRequest request) =>
    [
        .. from file in files.OrderBy(file => file.Path, StringComparer.Ordinal)
           from assignment in file.Assignments
           select $"{request.Relative(file.Path)}: {Describe(assignment, request)}",
    ];

    private static string Describe(Assignment assignment, RunRequest request)
    {
        if (assignment.Choice is not { } choice)
        {
            return assignment.Readiness == Readiness.Ready ? "its own MON types" : "not checked: " + assignment.WhyNot;
        }

        var key = choice.Name.Key;
        var fragment = key.Fragment.Length > 0 ? "#" + key.Fragment : "";
        var section = assignment.Check.Item.Section is { Length: > 0 } name ? " for the section " + name : "";
        var ending = assignment.Readiness switch
        {
            Readiness.Ready => assignment.Schema?.RefusedRemote is { } refused ? "; not checked where it leads further: " + refused.Detail : "",
            Readiness.WaitsForCompiler => "; checked after the compiler",
            _ => "; not checked: " + assignment.WhyNot,
        };
        return $"{request.Relative(Uris.Display(key.Namespace))}{fragment}{section}, because {choice.Reason}{ending}";
    }
}
