using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Explaining;

/// <summary>The keywords with which a schema's author changes how its findings are reported.</summary>
internal static class Annotations
{
    /// <summary>Applies <c>errorMessage</c>, as a string or in ajv-errors' object form, <c>patternErrorMessage</c> and <c>x-severity</c>.</summary>
    public static List<Finding> Apply(Subschema schema, Value value, List<Finding> findings)
    {
        var (message, patternMessage) = (schema.Value["errorMessage"], schema.Value["patternErrorMessage"]);
        if (message is not null || patternMessage is not null)
        {
            findings = findings.ConvertAll(WithAuthorsWords);
        }

        return schema.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn && schema.Value["x-severity"]?.Text == "warning"
            ? findings.ConvertAll(finding => finding with { IsWarning = true })
            : findings;

        Finding WithAuthorsWords(Finding finding) => finding.AuthorsWords is null && Find(finding) is { Length: > 0 } words
            ? finding with { AuthorsWords = Words.Prose(words) }
            : finding;

        string? Find(Finding finding)
        {
            var isOwn = finding.Schema == schema || finding.Index == value.Index;
            if (isOwn && finding.Code == Codes.PatternMismatch && Text(patternMessage) is { } forPattern)
            {
                return forPattern;
            }

            if (message?.Kind != ValueKind.Object)
            {
                return isOwn ? Text(message) : null;
            }

            if (!isOwn)
            {
                return Text(ForProperty(message.Value, finding));
            }

            var forKeyword = message.Value[finding.Keyword];
            return Text(forKeyword) ?? Text(forKeyword?[finding.Name ?? ""]) ?? Text(message.Value["_"]);
        }

        Value? ForProperty(Value messages, Finding finding) => messages["properties"]?.Properties
            .Where(entry => value[entry.Key.Text] is { } member && finding.Index >= member.Index && finding.Index < member.Document.Next(member.Index))
            .Select(entry => (Value?)entry.Value).FirstOrDefault();
    }

    private static string? Text(Value? value) => value?.Kind == ValueKind.String ? value.Value.Text : null;
}
