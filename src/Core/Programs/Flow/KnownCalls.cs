namespace SchemaBuildTasks.Programs;

/// <summary>What a method does to its values. Null says that the row is not about these arguments.</summary>
internal delegate AbstractValue? CallEffect(Call call);

/// <summary>One row of <see cref="KnownCalls"/>.</summary>
/// <param name="Effect">What the method does.</param>
/// <param name="TakesSets">Whether it is given sets as they are, and not each of their members in turn.</param>
internal sealed record KnownCall(CallEffect Effect, bool TakesSets);

/// <summary>The methods whose code is not read, because a row says what they do.</summary>
internal sealed class KnownCalls
{
    /// <summary>Stands for every type, or for every method of a type.</summary>
    public const string Any = "*";

    private readonly Dictionary<string, List<KnownCall>> rows = [];
    private readonly Dictionary<Member, List<KnownCall>> found = [];

    /// <summary><paramref name="owners"/> and <paramref name="methods"/> each have names with spaces between them.</summary>
    public void Add(string owners, string methods, CallEffect effect, bool takesSets = false)
    {
        var row = new KnownCall(effect, takesSets);
        foreach (var owner in owners.Split(' '))
        {
            foreach (var method in methods.Split(' '))
            {
                var key = owner + "::" + method;
                rows.TryAdd(key, []);
                rows[key].Add(row);
            }
        }
    }

    /// <summary>The rows for a method, the most exact first.</summary>
    public List<KnownCall> Of(Member method) => found.TryGetValue(method, out var known)
        ? known
        : found[method] = [.. Under(method.Key), .. Under($"{method.Owner.Name}::{Any}"), .. Under($"{Any}::{method.Name}")];

    private List<KnownCall> Under(string key) => rows.GetValueOrDefault(key) ?? [];
}
