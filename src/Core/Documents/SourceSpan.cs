using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Where something is written: byte offsets into a text, the end excluded.</summary>
internal readonly record struct SourceSpan(SourceText Source, int Start, int End)
{
    public Location ToLocation() => Source.Locate(Start, End);
}
