using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>The way from a root to one node. It moves only forwards, so that all the findings of a document take one pass.</summary>
internal sealed class DataPath
{
    private readonly Applicable applicable;
    private readonly List<Step> steps;

    public DataPath(Evaluator evaluator, Subschema schema, int root)
    {
        Document = evaluator.Document;
        applicable = new Applicable(evaluator);
        steps = [new Step(root, isProperty: false, 0)];
        Resolve(steps[0], () => [schema], isSecret: false);
    }

    public Document Document { get; }

    /// <summary>The key of the current value, or -1.</summary>
    public int Key => steps[^1].IsProperty ? steps[^1].Value - 1 : -1;

    /// <summary>Whether the value is under a secret-looking key, or any subschema on the way calls it write-only or a password.</summary>
    public bool IsSecret => steps[^1].IsSecret;

    public static bool MarksSecret(Subschema schema) => schema.Value["writeOnly"]?.Kind == ValueKind.True || schema.Value["format"]?.Text == "password";

    /// <summary>Whether a property is secret by its name, or by what these subschemas of its object say of it.</summary>
    public static bool IsSecretProperty(Applicable applicable, IEnumerable<Subschema> schemas, int owner, Value value)
    {
        if (Secrets.IsSecretKey(value.Document.String(value.Index - 1)))
        {
            return true;
        }

        var ofOwner = applicable.Around(schemas, owner, everyBranch: true);
        var ofProperty = applicable.OfMember(ofOwner, owner, value.Index, 0);
        return applicable.Around(ofProperty, value.Index, everyBranch: true).Exists(MarksSecret);
    }

    /// <summary>The step to the current value, for zero, or to one that holds it; null above the root.</summary>
    public Step? Up(int levels) => levels < steps.Count ? steps[^(levels + 1)] : null;

    public Value ValueOf(Step step) => new(Document, step.Value);

    /// <summary>A subschema and all that it may apply to the same value; nothing when the budget has run out.</summary>
    public List<Subschema> Unfold(Subschema schema) => Around(() => [schema], steps[^1].Value) ?? [];

    /// <summary>Every subschema that may apply to a property of the object at a step.</summary>
    public List<Subschema> SchemasOf(Step owner, Value property) =>
        Around(() => applicable.OfMember(owner.Schemas, owner.Value, property.Index, 0), property.Index) ?? [];

    /// <summary>Moves to a value, or to the value of a key, that is not before the current one.</summary>
    public void MoveTo(int index)
    {
        var depth = 0;
        for (; index > steps[depth].Value; depth++)
        {
            var owner = steps[depth];
            var keys = Document.Nodes[owner.Value].Kind == ValueKind.Object ? 1 : 0;
            var known = depth + 1 < steps.Count ? steps[depth + 1] : null;
            var (member, position) = known is null ? (owner.Value + 1 + keys, 0) : (known.Value, known.Position);
            for (; Document.Next(member) <= index; position++)
            {
                member = Document.Next(member) + keys;
            }

            if (member != known?.Value)
            {
                steps.RemoveRange(depth + 1, steps.Count - depth - 1);
                steps.Add(new Step(member, keys == 1, position));
                var isSecret = owner.IsSecret || (keys == 1 && Secrets.IsSecretMember(ValueOf(owner), Document.String(member - 1)));
                Resolve(steps[^1], () => applicable.OfMember(owner.Schemas, owner.Value, member, position), isSecret);
            }
        }

        steps.RemoveRange(depth + 1, steps.Count - depth - 1);
    }

    public override string ToString() => PathText.Of(steps.Skip(1).Select(step => (step.IsProperty ? Document.String(step.Value - 1) : null, step.Position)));

    /// <summary>A value whose subschemas cannot be listed is taken to be secret.</summary>
    private void Resolve(Step step, Func<List<Subschema>> schemas, bool isSecret)
    {
        var around = Around(schemas, step.Value);
        step.Schemas = around ?? [];
        step.IsSecret = isSecret || around is null || around.Exists(MarksSecret);
    }

    private List<Subschema>? Around(Func<List<Subschema>> schemas, int index)
    {
        try
        {
            return applicable.Around(schemas(), index, everyBranch: true);
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>One value on the way, with every subschema that may apply to it.</summary>
    internal sealed class Step(int value, bool isProperty, int position)
    {
        public int Value { get; } = value;

        public bool IsProperty { get; } = isProperty;

        public int Position { get; } = position;

        public List<Subschema> Schemas { get; set; } = [];

        public bool IsSecret { get; set; }
    }
}
