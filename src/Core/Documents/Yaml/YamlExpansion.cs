using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Copies a YAML document as it is written into one where aliases and merge keys are replaced by what they stand for.
/// A copy shares the text of its original and keeps its position.
/// </summary>
internal sealed class YamlExpansion(Document written, Dictionary<int, int> aliases, HashSet<int> mergeKeys, int capacity)
{
    private readonly Node[] nodes = new Node[capacity];
    private readonly int[] origins = new int[capacity];
    private readonly Uncertainty[]? uncertainties = written.Uncertainties is null ? null : new Uncertainty[capacity];
    private int count;

    public Document Expand()
    {
        for (var root = 0; root < written.Count; root = written.Next(root))
        {
            Copy(root, 0);
        }

        var expanded = written.Rearranged(nodes, count, origins);
        expanded.Copies = new Copies(expanded);
        (expanded.Uncertainties, expanded.IsYaml) = (uncertainties, true);
        return expanded;
    }

    private int Target(int index) =>
        written.Nodes[index].Kind == ValueKind.Null && aliases.TryGetValue(index, out var target) ? target : index;

    private bool IsUnknown(int index) => written.Uncertainties?[index] == Uncertainty.AnyValue;

    private void Copy(int index, int depth)
    {
        index = Target(index);
        var (node, copy) = (written.Nodes[index], count++);
        (nodes[copy], origins[copy]) = (node, index);
        uncertainties?[copy] = written.Uncertainties![index];
        if (node.Kind < ValueKind.Array)
        {
            return;
        }

        if (depth == Limits.Nesting)
        {
            throw new DiagnosticException(Limits.NestingTooDeep(written.FirstCharacter(index)));
        }

        var length = node.Length;
        if (HasMergeKey(index))
        {
            length = CopyMerged(index, copy, depth + 1);
        }
        else
        {
            for (int at = index + 1, end = written.Next(index); at < end; at = written.Next(at))
            {
                Copy(at, depth + 1);
            }
        }

        nodes[copy] = new Node(node.Kind, 0, length, count - copy);
    }

    private bool HasMergeKey(int index)
    {
        for (var key = index + 1; written.Nodes[index].Kind == ValueKind.Object && key < written.Next(index); key = written.Next(key + 1))
        {
            if (IsMergeKey(key))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsMergeKey(int key) => written.Nodes[key].Length == "<<".Length && mergeKeys.Contains(key);

    private int CopyMerged(int index, int copy, int depth)
    {
        var keys = KeysByPrecedence(index, out var mergesUnknown);
        if (mergesUnknown && uncertainties![copy] == Uncertainty.None)
        {
            uncertainties[copy] = Uncertainty.MoreMembers;
        }

        var seen = new ValueTable(written, keys.Count);
        foreach (var key in keys)
        {
            var known = seen.Count;
            if (seen.Add(key) == known)
            {
                Copy(key, depth);
                Copy(key + 1, depth);
            }
        }

        return seen.Count;
    }

    // An object's own keys win, then those of each merged object in turn. Merges can chain further than the call stack.
    private List<int> KeysByPrecedence(int index, out bool mergesUnknown)
    {
        mergesUnknown = false;
        List<int> keys = [], pending = [index];
        while (pending.Count > 0)
        {
            var from = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (from != index && IsUnknown(from))
            {
                mergesUnknown = true;
                continue;
            }

            var first = pending.Count;
            for (var key = from + 1; key < written.Next(from); key = written.Next(key + 1))
            {
                if (IsMergeKey(key))
                {
                    AddMergedObjects(key + 1, pending);
                }
                else
                {
                    keys.Add(key);
                }
            }

            pending.Reverse(first, pending.Count - first);
        }

        return keys;
    }

    private void AddMergedObjects(int value, List<int> objects)
    {
        var list = Target(value);
        if (written.Nodes[list].Kind != ValueKind.Array || IsUnknown(list))
        {
            objects.Add(MergedObject(value, value));
            return;
        }

        for (var item = list + 1; item < written.Next(list); item = written.Next(item))
        {
            objects.Add(MergedObject(item, list == value ? item : value));
        }
    }

    private int MergedObject(int value, int blamed)
    {
        var target = Target(value);
        if (written.Nodes[target].Kind != ValueKind.Object && !IsUnknown(target))
        {
            const string Message = "<< merges an object or a list of objects, as in <<: *defaults, but this is neither";
            throw new DiagnosticException(Codes.WrongSpread, written.Span(blamed).ToLocation(), Message);
        }

        return target;
    }
}
