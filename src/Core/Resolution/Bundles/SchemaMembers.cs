using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>One key of a schema object. <paramref name="Keyword"/> is null unless it has an effect there.</summary>
internal sealed record SchemaMember(Value Key, Value Value, KeywordInfo? Keyword);

/// <summary>Reads a subschema's keys as the validator does.</summary>
internal static class SchemaMembers
{
    public static IEnumerable<SchemaMember> Of(Subschema schema)
    {
        var dialect = schema.Resource.Dialect;
        foreach (var (key, value) in Distinct(schema.Value))
        {
            var keyword = dialect.Find(key.Document, key.Index);
            if (keyword is null || !HidesSiblings(schema) || keyword.Keyword is Keyword.Ref or Keyword.Definitions or Keyword.Deprecated)
            {
                yield return new SchemaMember(key, value, keyword);
            }
        }
    }

    public static bool HidesSiblings(Subschema schema) => schema.Resource.Dialect.RefHidesSiblings && schema.References.Length > 0;

    /// <summary>The subschemas that a keyword holds, each with the pointer from the schema to it.</summary>
    public static IEnumerable<(string Step, Subschema Schema)> Children(Subschema schema, SchemaMember member)
    {
        var step = Step(member.Key.Text);
        var places = member.Keyword?.Holds switch
        {
            null or Holds.Nothing => [],
            _ when member.Value.Kind == ValueKind.Array => member.Value.Items.Select((item, i) => ($"{step}/{i}", item)),
            Holds.SchemasByName => Distinct(member.Value).Select(named => (step + Step(named.Key.Text), named.Value)),
            _ => [(step, member.Value)],
        };
        foreach (var (pointer, value) in places)
        {
            if (schema.Tree.At(value.Index) is { } child)
            {
                yield return (pointer, child);
            }
        }
    }

    /// <summary>An object's properties. Someone else's schema may repeat a key, and then the last one counts.</summary>
    public static IEnumerable<(Value Key, Value Value)> Distinct(Value value) =>
        value.Properties.Reverse().DistinctBy(property => property.Key.ToString()).Reverse();

    private static string Step(string name) => "/" + name.Replace("~", "~0").Replace("/", "~1");
}
