using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Works out a container's variables as the kubelet does: each <c>envFrom</c>, and then each <c>env</c>, in order.</summary>
internal sealed class ContainerEnvironment(ConfigSources sources, string? inNamespace, HashSet<Diagnostic> diagnostics)
{
    private readonly Dictionary<string, Variable> variables = [];

    public List<Variable> Variables => [.. variables.Values];

    /// <summary>Whether an <c>envFrom</c> names something that can't be read.</summary>
    public bool MaySetMore { get; private set; }

    public void AddAll(Value envFrom)
    {
        var entries = envFrom["secretRef"] is { } secret ? Read("Secret", secret) : Read("ConfigMap", envFrom["configMapRef"]);
        var prefix = envFrom["prefix"] is { Kind: ValueKind.String } text ? text.Text : "";
        MaySetMore |= entries is null;
        foreach (var (key, entry) in entries ?? [])
        {
            variables[prefix + key] = entry with { Name = prefix + key };
        }
    }

    public void Add(Value env)
    {
        if (env["name"] is not { Kind: ValueKind.String } name)
        {
            diagnostics.Add(Diagnostic.Error(Codes.InvalidDeployment, env.Location, "each item of env needs a name and a value"));
            return;
        }

        var unset = new Variable(name.Text, "", name.Span, name.Span);
        var variable = env["valueFrom"] is { Kind: ValueKind.Object } from ? Refer(unset, from)
            : env["value"] is { } value ? Fill(unset, value)
            : unset;
        if (variable is not null)
        {
            variables[name.Text] = variable;
        }
    }

    /// <summary>Fills in each <c>$(NAME)</c> of an argument. What comes from a Secret is unknown, so nothing shows it.</summary>
    public Word Expand(Value argument) =>
        new(Expand(ConfigSources.TextOf(argument, diagnostics), each => each.IsSecret ? null : each.Value), argument.Span);

    public Dictionary<string, Variable>? Read(string kind, Value? reference) =>
        sources.Read(kind, reference?["name"] ?? reference?["secretName"], inNamespace, diagnostics);

    private Variable Fill(Variable variable, Value value)
    {
        var isSecret = false;
        var text = Expand(ConfigSources.TextOf(value, diagnostics), each =>
        {
            isSecret |= each.IsSecret;
            return each.Value;
        });
        return variable with { Value = Unknown.Known(text), ValueSpan = value.Span, IsSecret = isSecret };
    }

    /// <summary>Null for an optional key that its ConfigMap or Secret lacks.</summary>
    private Variable? Refer(Variable variable, Value from)
    {
        var isSecret = from["secretKeyRef"] is not null;
        var reference = from["secretKeyRef"] ?? from["configMapKeyRef"];
        var entries = reference is null ? null : Read(isSecret ? "Secret" : "ConfigMap", reference);
        if (entries?.GetValueOrDefault(reference?["key"]?.Text ?? "") is { } entry)
        {
            return entry with { Name = variable.Name, NameSpan = variable.NameSpan };
        }

        var isLeftOut = entries is not null && reference?["optional"]?.Kind == ValueKind.True;

        // Only a warning, since an overlay may add the key. A Secret in a repository is often just a skeleton.
        if (entries is not null && !isLeftOut && !isSecret && reference?["key"] is { } key && Unknown.Known(key.Text) is not null)
        {
            var detail = $"the ConfigMap has no key {SafeText.Quote(key.Text)}, so the container will not start";
            var nearest = NearMiss.Find(key.Text, entries.Keys);
            diagnostics.Add(Diagnostic.Warning(Codes.InvalidDeployment, key.Location, detail + NearMiss.Suggest(nearest)));
        }

        return isLeftOut ? null : variable with { Value = null, IsSecret = isSecret };
    }

    private string Expand(string? text, Func<Variable, string?> valueOf)
    {
        if (text is null || !text.Contains('$'))
        {
            return text ?? Unknown.Text;
        }

        var (expanded, lastClose) = (new StringBuilder(), text.LastIndexOf(')'));
        for (var at = 0; at < text.Length; at++)
        {
            if (at < lastClose && text.AsSpan(at) is ['$', '(', ..])
            {
                var name = text[(at + 2)..text.IndexOf(')', at)];
                var value = variables.TryGetValue(name, out var variable) ? valueOf(variable) : MayBeSet(name) ? null : $"$({name})";
                Unknown.Append(expanded, value ?? Unknown.Text);
                at += name.Length + 2;
            }
            else
            {
                expanded.Append(text[at]);
                at += text.AsSpan(at) is ['$', '$', ..] ? 1 : 0;
            }
        }

        return expanded.ToString();
    }

    // The cluster adds variables for each Service, such as REDIS_SERVICE_HOST and REDIS_PORT.
    private bool MayBeSet(string name) =>
        MaySetMore || name.Contains("_SERVICE_", StringComparison.Ordinal) || name.Contains("_PORT", StringComparison.Ordinal);
}
