using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>A <c>pattern</c>, or a key of <c>patternProperties</c> with its subschema.</summary>
internal sealed class PatternRule
{
    internal readonly Pattern? Pattern;
    internal readonly string? Problem;

    public PatternRule(Value written, Subschema? schema)
    {
        Written = written;
        Schema = schema;
        Pattern = Pattern.TryCreate(written.Text, out Problem);
    }

    public Value Written { get; }

    public Subschema? Schema { get; }

    public Reporting.Diagnostic Invalid() =>
        Reporting.Diagnostic.Error(Reporting.Codes.InvalidPattern, Written.Location, $"this is not a valid regular expression: {Problem}");
}
