using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Offers the fixes that diagnostics carry.</summary>
internal static class QuickFixes
{
    public static List<CodeAction> In(OpenFile file, TextRange range, List<Diagnostic> found, OpenFiles files)
    {
        var touched =
            found.Where(one => one.Fix is not null && ReferenceEquals(files.At(one.Location.File), file) && Touches(one.Location));
        return [.. touched.DistinctBy(one => (one.Fix!.Span.ToString(), one.Fix.Text)).Select(one => ActionOf(one, one.Fix!, files))];

        bool Touches(Location location) => TextRange.Of(location) is var (start, end)
            && file.OffsetOf(start) <= file.OffsetOf(range.End)
            && file.OffsetOf(range.Start) <= file.OffsetOf(end);
    }

    private static CodeAction ActionOf(Diagnostic found, Fix fix, OpenFiles files)
    {
        var edit = new WorkspaceEdit(new() { [files.UriOf(fix.Span.File)] = [new(TextRange.Of(fix.Span), fix.Text)] });
        return new(fix.Description, [EditorDiagnostic.Of(found)], edit);
    }
}
