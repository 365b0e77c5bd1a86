using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// The summary of each assembly that is asked about. One from an earlier run stands while its file and its references' summaries do.
/// </summary>
internal sealed class Summaries
{
    private const int LongestChain = 200;

    private readonly AssemblySet assemblies;
    private readonly Predicate<string> isOwnCode;
    private readonly Dictionary<string, AssemblySummary> earlier = [];
    private readonly Dictionary<string, AssemblySummary> current = [];
    private int depth;

    /// <summary><paramref name="stored"/> reads what <see cref="Write"/> wrote.</summary>
    public Summaries(AssemblySet assemblies, Predicate<string> isOwnCode, BinaryReader? stored)
    {
        this.assemblies = assemblies;
        this.isOwnCode = isOwnCode;
        for (var count = stored?.ReadInt32() ?? 0; count > 0; count--)
        {
            earlier[stored!.ReadString()] = AssemblySummary.Read(stored);
        }
    }

    /// <summary>The names of the assemblies whose code this run had to scan.</summary>
    public List<string> Scanned { get; } = [];

    /// <summary>Whether a call matters although its signature has no configuration in it.</summary>
    public Predicate<Member> Matters { get; set; } = _ => false;

    /// <summary>The same, for a call that matters only where the user's own code makes it.</summary>
    public Predicate<Member> MattersInOwnCode { get; set; } = _ => false;

    public bool Reaches(Member method) => Of(method.Owner.Assembly) is { IsEmpty: false } summary && summary.Keys.Contains(method.Key);

    public bool Reaches(TypeName type) => Of(type.Assembly) is { IsEmpty: false } summary && summary.Keys.Contains(type.Name);

    public AssemblySummary Of(string name)
    {
        // The entry stands for an assembly that is still being summarised, in case references go round.
        if (current.TryAdd(name, AssemblySummary.None) && !Platform.Owns(name) && assemblies.PathOf(name) is { } path
            && depth < LongestChain)
        {
            depth++;
            current[name] = Recall(name, assemblies.Stamp(path)) ?? Make(name, assemblies.Stamp(path));
            depth--;
        }

        return current[name];
    }

    public void Write(BinaryWriter writer)
    {
        var names = new List<string>(current.Keys).FindAll(name => current[name] != AssemblySummary.None);
        writer.Write(names.Count);
        foreach (var name in names)
        {
            writer.Write(name);
            current[name].Write(writer);
        }
    }

    private AssemblySummary? Recall(string name, Input stamp) =>
        earlier.TryGetValue(name, out var summary) && summary.Stamp.Equals(stamp) && summary.Basis == BasisOf(summary.References)
            ? summary
            : null;

    private long BasisOf(string[] references)
    {
        long basis = 0;
        foreach (var reference in references)
        {
            basis = ContentHash.Combine(basis, Of(reference).Fingerprint);
        }

        return basis;
    }

    private AssemblySummary Make(string name, Input stamp)
    {
        try
        {
            if (assemblies.Open(name) is not { HasCode: true } assembly)
            {
                return new AssemblySummary(stamp, [], 0);
            }

            var references = assembly.ReferenceNames();
            string[] others = [.. references.FindAll(reference => !Platform.Owns(reference))];
            if (!isOwnCode(name) && !references.Exists(reference => Platform.OffersConfiguration(reference) || !Of(reference).IsEmpty))
            {
                return new AssemblySummary(stamp, others, BasisOf(others));
            }

            Scanned.Add(name);
            var graph = new CallGraph(assembly, this, isOwnCode(name));
            return new AssemblySummary(
                stamp, others, BasisOf(others), string.Join('\n', graph.Reaching()), string.Join('\n', graph.Setters));
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            return new AssemblySummary(stamp, [], 0);
        }
    }
}
