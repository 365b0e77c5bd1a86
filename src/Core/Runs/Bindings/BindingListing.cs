using System.Globalization;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Runs;

/// <summary>Words for what a program reads, and for what could not be followed.</summary>
internal static class BindingListing
{
    public static List<string> Of(AnalysedProgram program, List<BoundFile> files, RunRequest request)
    {
        var found = program.Found;
        if (found.WhyNone is { } why)
        {
            return ["No bindings were looked for, because " + why];
        }

        // Packages read dozens of texts by themselves, such as OpenTelemetry's variables, of which nothing is checked.
        var reads = found.Reads.Where(read => read.Kind == ReadKind.Value
            ? read.Type is not null || IsReachedFromOwnCode(read.Site, program)
            : read.Kind is ReadKind.Binding or ReadKind.Library);
        var doubts = found.Doubts.Select(doubt => $"Not followed at {program.PlaceOf(doubt.Site)}: {doubt.Reason}");
        return
        [
            .. reads.OrderBy(read => read.Path, StringComparer.OrdinalIgnoreCase).Select(read => Describe(read, program)).Distinct(),
            .. doubts.Distinct(),
            .. files.Select(file => string.Create(
                CultureInfo.InvariantCulture, $"{request.Relative(file.Path)}: {file.KnownValues} of {file.Values} keys have a known reader")),
        ];
    }

    private static bool IsReachedFromOwnCode(CallSite? site, AnalysedProgram program) =>
        site is not null && (program.IsOwnCode(site.Method.Assembly.Name) || IsReachedFromOwnCode(site.Caller, program));

    private static string Describe(Read read, AnalysedProgram program)
    {
        var key = read.Steps.Length == 0 ? "The root" : read.Path;
        var files = read.Root == program.Found.Host ? null : string.Join(", ", read.Root.Files.Select(Path.GetFileName).DefaultIfEmpty("no file"));
        var origin = files is null ? "" : $" of a configuration with {files.Replace(TextValue.Hole, '*')}";
        var use = read.Kind switch
        {
            ReadKind.Binding => $"bound to {read.Type!.Display()}{(read.IsValidated ? " and validated" : "")}",
            ReadKind.Library => "read by " + Library.Of(read).Name,
            _ => "read as " + (read.Type?.Display() ?? "text"),
        };
        return $"{key}{origin}: {use}{(read.Site is { } site ? " at " + program.PlaceOf(site) : "")}";
    }
}
