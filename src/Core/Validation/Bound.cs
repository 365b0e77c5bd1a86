using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Validation;

/// <summary>A number in a schema, and for a minimum or maximum the side on which values must lie.</summary>
internal sealed class Bound(Value written, bool isMinimum, bool isExclusive)
{
    internal readonly ExactNumber Number = ExactNumber.Parse(written.Document.Text(written.Index));

    public Value Written { get; } = written;

    public bool IsMinimum { get; } = isMinimum;

    public bool IsExclusive { get; } = isExclusive;

    public bool Admits(in ExactNumber number) =>
        !number.IsNaN && number.CompareTo(Number) is var order && (order == 0 ? !IsExclusive : order > 0 == IsMinimum);
}
