using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>Reads a service's <c>environment</c>, <c>env_file</c> and build <c>args</c>.</summary>
internal static class ComposeVariables
{
    /// <summary>Each assignment of the parts, which are mappings or lists of <c>NAME=value</c>, in order.</summary>
    public static List<Variable> Read(List<ComposeNode> parts)
    {
        var variables = new List<Variable>(parts.Sum(part => part.Value.Count));
        foreach (var (part, position) in parts.Select((part, position) => (part, position)))
        {
            if (part.IsMapping)
            {
                // Compose can't reset one variable of a list, and it merges two parts into a list.
                ReadMapping(part, variables, canReset: position == 1 && parts[0].IsMapping);
            }
            else if (part.Value.Kind is ValueKind.Array or ValueKind.Null)
            {
                ReadList(part, variables);
            }
            else
            {
                throw part.Refusal("variables must be a mapping, or a list of NAME=value");
            }
        }

        return variables;
    }

    /// <summary>The variables of each <c>env_file</c>. <paramref name="paths"/> gets each path, or null for an absent file.</summary>
    public static List<Variable> ReadFiles(
        ServiceDefinition service, List<Variable> environment, DeploymentFiles files, List<string?> paths)
    {
        var (variables, earlier) = (new List<Variable>(), new Dictionary<string, string>());
        Dictionary<string, string>? own = null;
        foreach (var entries in service.Items("env_file").GroupBy(entry => (entry.IsMapping ? entry["path"] : entry)?.Path))
        {
            // An absent file that is not required may still be there where the service is deployed.
            var source = entries.Key is null ? null : files.Text(entries.Key);
            paths.Add(source?.Name);
            if (source is null)
            {
                continue;
            }

            own ??= ValuesOf(environment);
            var entry = entries.Last();

            // The .env of an included project does not reach its env_file.
            Lookup outer = name => entry.Scope.Outermost.Lookup(name) ?? own.GetValueOrDefault(name);
            var read = entry["format"]?.Text == "raw" ? EnvFile.ReadRaw(source, outer) : EnvFile.Read(source, outer, earlier);
            read.ForEach(variable => earlier[variable.Name] = variable.Value ?? Unknown.Text);
            variables.AddRange(read);
        }

        return variables;
    }

    public static Dictionary<string, string> ValuesOf(List<Variable> variables) =>
        Variable.InEffect(variables).ToDictionary(variable => variable.Name, variable => variable.Value ?? Unknown.Text);

    private static void ReadMapping(ComposeNode mapping, List<Variable> variables, bool canReset)
    {
        var (document, names) = (mapping.Value.Document, mapping.Scope.Names);
        for (int at = mapping.Value.Index + 1, end = document.Next(mapping.Value.Index); at < end; at = document.Next(at + 1))
        {
            var (key, value) = (new Value(document, at), new Value(document, at + 1));
            var (name, node) = (names.Of(document.Text(at)), mapping with { Value = value });
            if (IsLiteral(value))
            {
                variables.Add(new Variable(name, value.Text, key.Span, value.Span));
            }
            else if (!node.IsReset)
            {
                var text = node.IsNull ? mapping.Scope.Lookup(name) : node.Text;
                variables.Add(new Variable(name, Unknown.Known(text), key.Span, node.IsNull ? key.Span : value.Span));
            }
            else if (canReset)
            {
                variables.RemoveAll(variable => variable.Name == name);
            }
        }
    }

    private static void ReadList(ComposeNode list, List<Variable> variables)
    {
        var document = list.Value.Document;
        for (int at = list.Value.Index + 1, end = document.Next(list.Value.Index); at < end; at = document.Next(at))
        {
            var value = new Value(document, at);
            var item = list with { Value = value };
            var text = IsLiteral(value) ? document.Text(at) : [];
            if (text.IndexOf((byte)'=') is >= 0 and var sign)
            {
                var (nameSpan, valueSpan) = Word.SplitAtSign(value.Span);
                var name = list.Scope.Names.Of(text[..sign]);
                variables.Add(new Variable(name, Encoding.UTF8.GetString(text[(sign + 1)..]), nameSpan, valueSpan));
            }
            else if (!item.IsReset)
            {
                var word = item.IsMapping ? throw item.Refusal("an item of this list must be NAME=value, not NAME: value") : item.ToWord();
                var variable = word.ToVariable();
                variables.Add(word.Text.Contains('=') ? variable : variable with { Value = Unknown.Known(list.Scope.Lookup(word.Text)) });
            }
        }
    }

    /// <summary>Most values are text that Compose leaves as it is, and so go from the document to a string in one step.</summary>
    private static bool IsLiteral(Value value) =>
        value is { Kind: ValueKind.String, Tag: null }
        && value.Document.Text(value.Index) is [> (byte)'9', ..] text
        && !text.ContainsAny((byte)'$', (byte)0);
}
