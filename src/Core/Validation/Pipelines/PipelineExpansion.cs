using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Copies a pipeline with every scalar as text and its <c>${{ }}</c> keys taken out. Which conditions hold is not known, so
/// each branch is checked: an object with branches is written once for each, under the same key or in the same list.
/// </summary>
internal sealed class PipelineExpansion(Document written)
{
    private const int MostExtraNodes = 1_000_000;

    private readonly DocumentBuilder builder = new(written.Source);
    private readonly Dictionary<int, Uncertainty> uncertainties = [];

    private bool HasRoom => builder.Count < written.Count + MostExtraNodes;

    public Document Expand()
    {
        foreach (var root in written.Roots)
        {
            Write(root, null, isItem: false);
        }

        var expanded = builder.Build();
        expanded.Uncertainties = new Uncertainty[expanded.Count];
        foreach (var (index, uncertainty) in uncertainties)
        {
            expanded.Uncertainties[index] = uncertainty;
        }

        return expanded;
    }

    private static bool HasExpression(Value key) => key.Document.Text(key.Index).IndexOf("${{"u8) >= 0;

    private static bool IsDirective(Value key) => key.Text is ['$', '{', '{', .. var inside, '}', '}']
        && inside.TrimStart().Split(' ', '(')[0] is "if" or "elseif" or "else" or "each" or "insert";

    private static bool HasBranches(Value value) => value.Properties.Any(property => IsDirective(property.Key));

    private static bool IsOnlyBranches(Value value) => value.Count > 0 && value.Kind == ValueKind.Object
        && value.Properties.All(property => IsDirective(property.Key));

    private static Uncertainty UncertaintyOf(string text) => text.Trim() switch
    {
        ['$', '{', '{', .., '}', '}'] => Uncertainty.AnyValue,
        ['$', '[', .., ']'] => Uncertainty.AnyScalar,
        _ =>
            text.Contains("${{", StringComparison.Ordinal) || text.Contains("$(", StringComparison.Ordinal)
                ? Uncertainty.AnyScalar
                : Uncertainty.None,
    };

    private static string TextOf(Value scalar) =>
        scalar.Kind == ValueKind.String
            ? scalar.Text
            : Encoding.UTF8.GetString(scalar.Span.Source.Bytes[scalar.Span.Start..scalar.Span.End]);

    /// <summary>Writes a value, or each of those that it may come to be.</summary>
    private void Write(Value value, Value? key, bool isItem)
    {
        if (written.Uncertainties?[value.Index] == Uncertainty.AnyValue)
        {
            WriteUnknown(value, key);
        }
        else if (IsOnlyBranches(value))
        {
            WriteBranches(value, key, isItem);
        }
        else if (value.Kind == ValueKind.Object)
        {
            WriteObjects([value], key, isFirst: true);
        }
        else if (value.Kind == ValueKind.Array)
        {
            WriteArray(value, key);
        }
        else
        {
            var text = TextOf(value);
            WriteKey(key);
            uncertainties[builder.Add(ValueKind.String, text, value.Span)] = UncertaintyOf(text);
        }
    }

    private void WriteArray(Value array, Value? key)
    {
        WriteKey(key);
        var index = builder.Open(ValueKind.Array, array.Span);
        foreach (var item in array.Items)
        {
            Write(item, null, isItem: true);
            if (HasBranches(item) || UncertaintyOf(item.Text) == Uncertainty.AnyValue)
            {
                uncertainties[index] = Uncertainty.MoreMembers;
            }
        }

        builder.Close();
    }

    private void WriteBranches(Value holder, Value? key, bool isItem)
    {
        foreach (var (_, branch) in holder.Properties)
        {
            if (branch.Kind == ValueKind.Null)
            {
                WriteUnknown(branch, key);
            }
            else if (branch.Kind == ValueKind.Array && isItem)
            {
                foreach (var item in branch.Items)
                {
                    Write(item, null, isItem: true);
                }
            }
            else if (branch.Kind == ValueKind.Object && !IsOnlyBranches(branch))
            {
                WriteObjects([holder, branch], key, isFirst: true);
            }
            else
            {
                Write(branch, key, isItem);
            }
        }
    }

    /// <summary>Writes an object for each way through the branches of the last part. Each part is a branch of the one before.</summary>
    private void WriteObjects(List<Value> parts, Value? key, bool isFirst)
    {
        var branches = parts[^1].Properties.Where(property => IsDirective(property.Key) && property.Value.Kind == ValueKind.Object)
            .ToList();
        if (branches.Count == 0)
        {
            WriteObject(parts, key, isFirst);
        }

        for (var i = 0; i < branches.Count && (i == 0 || HasRoom); i++)
        {
            WriteObjects([.. parts, branches[i].Value], key, isFirst && i == 0);
        }
    }

    private void WriteObject(List<Value> parts, Value? key, bool isFirst)
    {
        WriteKey(key);
        var index = builder.Open(ValueKind.Object, parts[0].Span);
        foreach (var part in parts)
        {
            foreach (var (name, member) in part.Properties)
            {
                if (HasExpression(name) || written.Uncertainties?[name.Index] == Uncertainty.AnyValue)
                {
                    uncertainties[index] = Uncertainty.MoreMembers;
                }
                else if (member.Kind >= ValueKind.Array && !isFirst && part.Index != parts[^1].Index)
                {
                    // What the branches share is checked with the first. Copies of it would multiply at each level.
                    WriteUnknown(member, name);
                }
                else
                {
                    Write(member, name, isItem: false);
                }
            }
        }

        builder.Close();
    }

    private void WriteUnknown(Value value, Value? key)
    {
        WriteKey(key);
        uncertainties[builder.Add(ValueKind.String, "", value.Span)] = Uncertainty.AnyValue;
    }

    private void WriteKey(Value? key)
    {
        if (key is { } name)
        {
            builder.AddKey(name.Text, name.Span);
        }
    }
}
