namespace SchemaBuildTasks.Documents;

/// <summary>
/// What a diagnostic must know of a value that aliases may have copied, and that the way to one copy does not tell.
/// Copies share a span. Nothing is worked out until it is asked for. Thread-safe.
/// </summary>
internal class Copies(Document document)
{
    private Survey? survey;

    /// <summary>Where a missing property of an object is reported: at the key that it is written under, or else at its start.</summary>
    public virtual SourceSpan HeadingOf(Value value) =>
        (survey ??= new Survey(document)).Keys.TryGetValue(value.Span, out var key) ? key : document.FirstCharacter(value.Index);

    /// <summary>Whether any copy of a scalar is under a secret-looking key.</summary>
    public virtual bool IsUnderSecretKey(Value value) => (survey ??= new Survey(document)).SecretValues.Contains(value.Span);

    private sealed class Survey
    {
        // Copies of a key share a span, so each is judged once.
        private readonly Dictionary<SourceSpan, bool> judgedKeys = [];

        public Survey(Document document)
        {
            var secret = new bool[document.Count];
            for (var index = 0; index < document.Count; index++)
            {
                var kind = document.Nodes[index].Kind;
                if (kind < ValueKind.Array && secret[index])
                {
                    SecretValues.Add(document.Span(index));
                }

                for (var key = index + 1; kind == ValueKind.Object && key < document.Next(index); key = document.Next(key + 1))
                {
                    var (written, value) = (document.Span(key), document.Span(key + 1));
                    if (!secret[index] && IsSecretKey(document, key))
                    {
                        secret.AsSpan(key + 1, document.Nodes[key + 1].Size).Fill(true);
                    }

                    // The key of a YAML alias comes after its anchor.
                    if (document.Nodes[key + 1].Kind == ValueKind.Object && written.Start < value.Start)
                    {
                        Keys.TryAdd(value, written);
                    }
                }
            }
        }

        public Dictionary<SourceSpan, SourceSpan> Keys { get; } = [];

        public HashSet<SourceSpan> SecretValues { get; } = [];

        private bool IsSecretKey(Document document, int key)
        {
            var written = document.Span(key);
            if (!judgedKeys.TryGetValue(written, out var isSecret))
            {
                judgedKeys[written] = isSecret = Secrets.IsSecretKey(document.String(key));
            }

            return isSecret;
        }
    }
}
