namespace SchemaBuildTasks.Resolution;

/// <summary>One link of the chain that finds schemas. The first resolver that answers wins.</summary>
public interface ISchemaResolver
{
    /// <summary>
    /// The schema document at the request's URI, or null to let the next resolver try. A chain asks for each URI once,
    /// and for one URI at a time.
    /// </summary>
    SchemaContent? Resolve(SchemaRequest request);
}
