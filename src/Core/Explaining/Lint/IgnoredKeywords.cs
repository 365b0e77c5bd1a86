using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds the keys of one subschema that look like rules and check nothing.</summary>
internal sealed class IgnoredKeywords(Subschema schema, Evaluator evaluator, List<Diagnostic> warnings)
{
    private readonly Document document = evaluator.Document;
    private readonly Dialect dialect = schema.Resource.Dialect;

    public void Report()
    {
        for (var key = schema.Index + 1; key < document.Next(schema.Index); key = document.Next(key + 1))
        {
            if (Describe(document.String(key), new Value(document, key + 1)) is { } problem)
            {
                warnings.Add(Diagnostic.Warning(Codes.IgnoredKeyword, document.Span(key).ToLocation(), problem));
            }
        }
    }

    /// <summary>The type of the values that a keyword is about.</summary>
    private static Types SubjectOf(Keyword keyword) => keyword switch
    {
        >= Keyword.Properties and <= Keyword.MaxProperties => Types.Object,
        >= Keyword.PrefixItems and <= Keyword.UniqueItems => Types.Array,
        >= Keyword.MultipleOf and <= Keyword.ExclusiveMaximum => Types.Number | Types.Integer,
        >= Keyword.MinLength and <= Keyword.Pattern => Types.String,
        _ => Types.Any,
    };

    /// <summary>Whether a keyword could refuse anything if it did apply.</summary>
    private static bool Restricts(Keyword keyword, Value value) => keyword switch
    {
        Keyword.DynamicRef or Keyword.RecursiveRef or Keyword.Const or Keyword.Enum or Keyword.Not or Keyword.Contains or Keyword.If => true,
        < Keyword.AllOf or > Keyword.Format => false,
        Keyword.UniqueItems or Keyword.Nullable => value.Kind == ValueKind.True,
        Keyword.MinLength or Keyword.MinItems or Keyword.MinProperties => value.Text != "0",
        _ => value.Kind < ValueKind.Array ? value.Kind != ValueKind.True : value.Count > 0,
    };

    private static string Counterpart(Keyword keyword, Types types) => (keyword, types & ~Types.Null) switch
    {
        (Keyword.Minimum or Keyword.MinItems, Types.String) => "minLength",
        (Keyword.Maximum or Keyword.MaxItems, Types.String) => "maxLength",
        (Keyword.Minimum or Keyword.MinLength, Types.Array) => "minItems",
        (Keyword.Maximum or Keyword.MaxLength, Types.Array) => "maxItems",
        (Keyword.MinItems or Keyword.MinLength, Types.Object) => "minProperties",
        (Keyword.MaxItems or Keyword.MaxLength, Types.Object) => "maxProperties",
        (Keyword.MinLength, Types.Integer or Types.Number) => "minimum",
        (Keyword.MaxLength, Types.Integer or Types.Number) => "maximum",
        _ => "",
    };

    private string? Describe(string name, Value value)
    {
        if (Keywords.Named(name) is not { } info)
        {
            return MisspeltKeywords.Find(name, value, schema) is { } meant
                ? $"{SafeText.Quote(name)} is not a keyword, so it has no effect{NearMiss.Suggest(meant)}"
                : null;
        }

        if (!Restricts(info.Keyword, value))
        {
            return null;
        }

        if (dialect.Find(document, value.Index - 1) is null)
        {
            return OfOtherDialect(name, info);
        }

        if (dialect.RefHidesSiblings && schema.References.Length > 0)
        {
            return IsImpliedByTarget(name, info.Keyword, value) ? null
                : $"\"{name}\" has no effect beside \"$ref\" in {dialect.Name}; put the \"$ref\" inside an \"allOf\"";
        }

        if (info.Keyword is Keyword.Then or Keyword.Else && schema.Value["if"] is null)
        {
            return $"\"{name}\" has no effect without an \"if\" beside it";
        }

        return SubjectOf(info.Keyword) is var subject and not Types.Any && schema.Value["type"] is not null ? OfOtherType(name, info.Keyword, subject) : null;
    }

    private string? OfOtherDialect(string name, KeywordInfo info)
    {
        if (info.Keyword == Keyword.Nullable)
        {
            return schema.Rules.Types.HasFlag(Types.Null) ? null : "\"nullable\" has no effect outside OpenAPI 3.0; add \"null\" to \"type\"";
        }

        // A custom meta-schema may leave out a vocabulary on purpose.
        if (info.IsIn(dialect.Draft, Vocabularies.Standard))
        {
            return null;
        }

        var other = Dialect.All.First(one => info.IsIn(one.Draft, Vocabularies.Standard));
        var advice = dialect == Dialect.OpenApi30 ? "" : ", so name that draft in \"$schema\"";
        return $"\"{name}\" has no effect in {dialect.Name}; it belongs to {other.Name}{advice}";
    }

    private string? OfOtherType(string name, Keyword keyword, Types subject)
    {
        var types = schema.Rules.Types;
        if ((types & subject) != 0)
        {
            return null;
        }

        var counterpart = Counterpart(keyword, types);
        var advice = counterpart switch
        {
            not "" when schema.Value[counterpart] is null => NearMiss.Suggest(counterpart),
            "" when types.HasFlag(Types.Array) => "; if it is for the items, put it inside \"items\"",
            _ => "",
        };
        return $"\"{name}\" has no effect on {Expectation.Describe(types)}: it applies only to {Expectation.Describe(subject)}{advice}";
    }

    /// <summary>Whether nothing is lost, because the target of the <c>$ref</c> has the same rule. A type beside one is only a note to the reader.</summary>
    private bool IsImpliedByTarget(string name, Keyword keyword, Value value)
    {
        var targets = new Applicable(evaluator).Around([schema], schema.Index, everyBranch: true).Skip(1);
        if (keyword == Keyword.Type)
        {
            return !targets.Any() || targets.Any(target => target.Rules.HasList || target.Rules.Types != Types.Any);
        }

        return targets.Any(target => target.Value[name] is { } same && ValueTable.AreEqual(same.Document, same.Index, document, value.Index));
    }
}
