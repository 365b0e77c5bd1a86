using System.Globalization;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Runs;

/// <summary>Words for what a program reads, for what could not be followed, and for the keys that have no reader.</summary>
internal static class BindingListing
{
    private const int MostUnreadKeys = 40;

    public static List<string> Of(ProgramModel model, ProgramCheck check, RunRequest request)
    {
        // Packages read dozens of texts by themselves, such as OpenTelemetry's variables, of which nothing is checked.
        var reads = model.Reads.Where(read => read.Kind switch
        {
            ReadKind.Section or ReadKind.Escape => false,
            ReadKind.Text or ReadKind.Choice => read.Is(ReadTraits.FromOwnCode),
            ReadKind.Call => read.Name.Length > 0,
            _ => true,
        });
        return
        [
            .. reads.OrderBy(read => read.Path, StringComparer.OrdinalIgnoreCase).Select(read => Describe(read, model)).Distinct(),
            .. model.Gaps.Where(gap => gap.Library.Length == 0).Select(gap => $"Not followed at {gap.Place}: {gap.Reason}").Distinct(),
            .. InLibraries([.. model.Gaps.Where(gap => gap.Library.Length > 0)]),
            .. check.Values.Keys.SelectMany(file => Describe(request.Relative(file), check.Values[file])),
        ];
    }

    private static List<string> InLibraries(List<Gap> gaps) => gaps.Count == 0
        ? []
        : [$"Not followed at {Words.Count(gaps.Count, "place")} in {Words.ShortList([.. gaps.Select(gap => gap.Library).Distinct().Order()], "and")}"];

    private static IEnumerable<string> Describe(string file, Dictionary<string, object> values)
    {
        List<string> unread = [.. values.Keys.Where(key => values[key] is Knowledge.None)];
        var judged = values.Values.Count(knowledge => knowledge is Knowledge.Checked);
        yield return string.Create(
            CultureInfo.InvariantCulture, $"{file}: {values.Count - unread.Count} of {values.Count} keys have a known reader, and {judged} are checked");
        if (unread.Count > 0)
        {
            var more = unread.Count > MostUnreadKeys ? $", and {unread.Count - MostUnreadKeys} more" : "";
            yield return $"{file}: no reader is known for {string.Join(", ", unread.Take(MostUnreadKeys))}{more}";
        }
    }

    private static string Describe(Read read, ProgramModel model)
    {
        var key = read.Key.Length == 0 ? "The root" : read.Path;
        var files = model.Configurations[read.Configuration].Files.Select(file =>
            Path.GetFileName(file.Name).Replace(ConfigurationSource.AnyEnvironment, '*'));
        var origin = read.Configuration == 0 ? "" : $" of a configuration with {string.Join(", ", files.DefaultIfEmpty("no file"))}";
        var use = read.Kind switch
        {
            ReadKind.Binding => $"bound to {read.Type!.Display}{(read.Validation is null ? "" : " and validated")}",
            ReadKind.Library => "read by " + read.Name,
            ReadKind.Choice => "compared with " + Words.Names(read.Texts, "and"),
            ReadKind.Call => "used as " + Grammar.Named(read.Name)!.Purpose,
            _ => "read as " + (read.Type?.Display ?? "text"),
        };
        return $"{key}{origin}: {(read.Is(ReadTraits.Guess) ? "perhaps " : "")}{use}{(read.Place is { } place ? " at " + place : "")}";
    }
}
