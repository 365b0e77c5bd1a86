using System.Runtime.CompilerServices;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Most of a small run in a new process is the runtime loading types. While the run is planned, a second core loads those
/// that come later, by checking a sample against a schema. Nothing uses the result.
/// </summary>
/// <remarks>Without it, the first build of five files takes a fifth longer.</remarks>
internal static class Preloading
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(TryCheckSample) { IsBackground = true }.Start();
        }
    }

    /// <summary>Apart from its caller, so that a library that cannot be loaded throws inside the guard.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ValidationResult CheckSample()
    {
        var loader = new SchemaLoader(new SchemaRegistryOptions { Resolvers = { new SampleSchema() } }, SchemaCheck.Run);
        var schema = loader.Resolve(new SchemaKey("urn:sample", ""));
        var result = Validator.Validate(schema, DocumentReader.Parse("", """{"names": ["a", "b"]}"""), new ValidationOptions());
        result.Diagnostics.AddRange(SchemaLint.Of(schema.Closure));
        return result;
    }

    private static void TryCheckSample()
    {
        try
        {
            CheckSample();
        }
        catch (SystemException)
        {
            // On this thread it would end the process. The run meets the same damaged package or lack of memory, and reports it.
        }
    }

    private sealed class SampleSchema : ISchemaResolver
    {
        private const string Text = """
            {
              "$schema": "http://json-schema.org/draft-07/schema#",
              "properties": {"names": {"type": "array", "items": {"$ref": "#/definitions/name"}}},
              "definitions": {"name": {"type": "string", "pattern": "^[a-z]+$", "default": "a"}}
            }
            """;

        public SchemaContent? Resolve(SchemaRequest request) => request.Uri == "urn:sample" ? new(DocumentReader.Parse("", Text), SchemaOrigin.Own) : null;
    }
}
