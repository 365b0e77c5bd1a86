using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Reporting;

/// <summary>The way from a root to one node. It moves only forwards, so that all the findings of a document take one pass.</summary>
internal sealed class DataPath
{
    private const int LongestPath = 200;

    private readonly Document document;
    private readonly Applicable applicable;
    private readonly List<Step> steps;

    public DataPath(Evaluator evaluator, Subschema schema, int root)
    {
        document = evaluator.Document;
        applicable = new Applicable(evaluator);
        steps = [new Step(root, isProperty: false, 0)];
        Resolve(steps[0], [schema], isSecret: false);
    }

    /// <summary>The key of the current value, or -1.</summary>
    public int Key => steps[^1].IsProperty ? steps[^1].Value - 1 : -1;

    /// <summary>Whether the value is under a secret-looking key, or any subschema on the way calls it write-only or a password.</summary>
    public bool IsSecret => steps[^1].IsSecret;

    public static bool MarksSecret(Subschema schema) => schema.Value["writeOnly"]?.Kind == ValueKind.True || schema.Value["format"]?.Text == "password";

    /// <summary>Moves to a value, or to the value of a key, that is not before the current one.</summary>
    public void MoveTo(int index)
    {
        var depth = 0;
        for (; index > steps[depth].Value; depth++)
        {
            var owner = steps[depth];
            var keys = document.Nodes[owner.Value].Kind == ValueKind.Object ? 1 : 0;
            var known = depth + 1 < steps.Count ? steps[depth + 1] : null;
            var (member, position) = known is null ? (owner.Value + 1 + keys, 0) : (known.Value, known.Position);
            for (; document.Next(member) <= index; position++)
            {
                member = document.Next(member) + keys;
            }

            if (member != known?.Value)
            {
                steps.RemoveRange(depth + 1, steps.Count - depth - 1);
                steps.Add(new Step(member, keys == 1, position));
                Resolve(steps[^1], applicable.OfMember(owner.Schemas, owner.Value, member, position), owner.IsSecret || (keys == 1 && Secrets.IsSecretKey(document.String(member - 1))));
            }
        }

        steps.RemoveRange(depth + 1, steps.Count - depth - 1);
    }

    /// <summary>The path, as in <c>servers[0].port</c> or <c>labels["app.name"]</c>.</summary>
    public override string ToString()
    {
        var path = new StringBuilder();
        foreach (var step in steps.Skip(1))
        {
            var name = step.IsProperty ? document.String(step.Value - 1) : null;
            var isPlain = name is { Length: > 0 and <= 60 } && !name.Any(character => character is '.' or '[' or ']' or '"' or ':' || char.IsWhiteSpace(character));
            path.Append(name is null ? $"[{step.Position}]" : !isPlain ? $"[{SafeText.Quote(name)}]" : path.Length == 0 ? name : "." + name);
        }

        return path.Length > LongestPath ? "..." + path.ToString(path.Length - LongestPath, LongestPath) : path.ToString();
    }

    private void Resolve(Step step, List<Subschema> schemas, bool isSecret)
    {
        step.Schemas = isSecret ? [] : applicable.Around(schemas, step.Value, everyBranch: true);
        step.IsSecret = isSecret || step.Schemas.Exists(MarksSecret);
    }

    private sealed class Step(int value, bool isProperty, int position)
    {
        public int Value { get; } = value;

        public bool IsProperty { get; } = isProperty;

        public int Position { get; } = position;

        public List<Subschema> Schemas { get; set; } = [];

        public bool IsSecret { get; set; }
    }
}
