using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>Tells when a subschema can be copied into a schema of another draft. Most can, and then editors need not know of two drafts in one file.</summary>
internal static class Portability
{
    /// <summary>Whether its own keywords mean the same in <paramref name="to"/>, given that keys with no effect are left out.</summary>
    public static bool KeepsMeaning(Subschema schema, Dialect to)
    {
        var from = schema.Resource.Dialect.Standard;
        if (from == to)
        {
            return true;
        }

        // Draft 4 has no boolean schemas, and its own integers and exclusive bounds.
        var crossesDraft4 = from.IntegersHaveNoFraction != to.IntegersHaveNoFraction;
        var applied = SchemaMembers.Of(schema).Where(AffectsValidation).ToList();
        return (schema.Value.Kind == ValueKind.Object || !to.IntegersHaveNoFraction)
            && !(to.RefHidesSiblings && schema.References.Length > 0 && applied.Count > 1)
            && applied.TrueForAll(member => to.Find(member.Key.Document, member.Key.Index) is not null && member.Keyword!.Keyword switch
            {
                Keyword.Items => member.Value.Kind != ValueKind.Array || to != Dialect.Latest,
                Keyword.Dependencies => from.RefHidesSiblings == to.RefHidesSiblings && !to.IntegersHaveNoFraction,
                Keyword.Contains => from.ContainsEvaluates == to.ContainsEvaluates,
                Keyword.ExclusiveMinimum or Keyword.ExclusiveMaximum => !crossesDraft4,
                Keyword.Type => !crossesDraft4 || !member.Value.ToString().Contains("integer", StringComparison.Ordinal),
                Keyword.Required or Keyword.Enum => member.Value.Count > 0 || !to.IntegersHaveNoFraction,
                Keyword.MinLength or Keyword.MaxLength or Keyword.MinItems or Keyword.MaxItems or Keyword.MinProperties or Keyword.MaxProperties =>
                    !to.IntegersHaveNoFraction || member.Value.Text.All(char.IsAsciiDigit),
                _ => true,
            });
    }

    private static bool AffectsValidation(SchemaMember member) => member.Keyword?.Keyword switch
    {
        null or Keyword.Definitions or Keyword.Deprecated => false,

        // It is written as part of the type.
        Keyword.Nullable => false,
        Keyword.Id or Keyword.Anchor or Keyword.DynamicAnchor or Keyword.RecursiveAnchor => false,
        _ => true,
    };
}
