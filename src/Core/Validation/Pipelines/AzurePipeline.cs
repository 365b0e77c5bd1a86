using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>Turns YAML into what Azure Pipelines makes of it, which is what its schema describes.</summary>
internal static class AzurePipeline
{
    private const string Name = "azure-pipelines";

    /// <summary>Whether a YAML file has a pipeline's usual name, or the schema is the one that Azure publishes.</summary>
    public static bool Is(Document document, Subschema schema) =>
        Path.GetFileName(document.Name.AsSpan()).TrimStart('.').StartsWith(Name, StringComparison.OrdinalIgnoreCase)
        || schema.Resource.Uri.Contains($"/microsoft/{Name}-vscode/", StringComparison.OrdinalIgnoreCase);

    public static Document Read(Document written, ResolvedSchema schema, CancellationToken cancellation)
    {
        var expanded = new PipelineExpansion(written).Expand();
        var evaluator = new Evaluator(schema.Closure, expanded, assertFormats: false) { Budget = { Cancellation = cancellation } };
        var spellings = new PipelineSpelling(evaluator).Find(schema.Root!);
        var text = Copy(expanded, spellings, isTyped: false);
        text.Uncertainties = expanded.Uncertainties;
        text.Typed = Copy(expanded, spellings, isTyped: true);
        text.Copies = new Copies(text);
        text.IsYaml = true;
        return text;
    }

    private static Document Copy(Document from, Dictionary<int, string> spellings, bool isTyped)
    {
        var builder = new DocumentBuilder(from.Source, from.Count);
        foreach (var root in from.Roots)
        {
            Add(root);
        }

        return builder.Build();

        string TextOf(Value value) => spellings.GetValueOrDefault(value.Index) ?? value.Text;

        void Add(Value value)
        {
            if (value.Kind < ValueKind.Array)
            {
                var text = TextOf(value);
                var kind = isTyped ? YamlScalars.Resolve(ref text, MayBeTyped(text), null, value.Span) : ValueKind.String;
                builder.Add(kind, text, value.Span);
                return;
            }

            builder.Open(value.Kind, value.Span);
            foreach (var item in value.Items)
            {
                Add(item);
            }

            foreach (var (key, member) in value.Properties)
            {
                builder.AddKey(TextOf(key), key.Span);
                Add(member);
            }

            builder.Close();
        }
    }

    // Longer text, such as the hash of a commit, could be taken for a number that is past the limits.
    private static bool MayBeTyped(string text) => text.Length <= Limits.ExponentDigits;
}
