using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Puts an object together from its pairs and spreads. Its own keys win wherever they stand, a later spread wins over
/// an earlier one, and each key stays where it first appeared.
/// </summary>
internal sealed class ObjectMerge(int capacity)
{
    private const int Own = int.MaxValue;

    private readonly List<Member> members = new(capacity);
    private Dictionary<string, int>? places;
    private List<int>? ranks;
    private int spreads;
    private int lastFailedSpread;

    public void AddOwn(Member member)
    {
        // Most objects have no spread, and the parser has refused their repeated keys.
        if (spreads == 0)
        {
            members.Add(member);
        }
        else
        {
            Add(member, Own);
        }
    }

    public void AddSpread(MonValue source)
    {
        if (spreads++ == 0)
        {
            (places, ranks) = (new(members.Count + source.Members.Count), []);
            for (var i = 0; i < members.Count; i++)
            {
                places.TryAdd(members[i].Key.Text, i);
                ranks.Add(Own);
            }
        }

        lastFailedSpread = source == MonValue.Invalid || source.IsPartial ? spreads : lastFailedSpread;
        foreach (var member in source.Members)
        {
            Add(member, spreads);
        }
    }

    public ContainerValue ToValue(SourceSpan span, SourceSpan heading)
    {
        // A spread that failed might have replaced whatever an earlier one brought.
        for (var i = 0; i < members.Count && lastFailedSpread > 0; i++)
        {
            members[i] = ranks![i] < lastFailedSpread ? members[i] with { Value = MonValue.Invalid } : members[i];
        }

        return new ContainerValue(members, span, heading, isPartial: lastFailedSpread > 0);
    }

    private void Add(Member member, int rank)
    {
        if (!places!.TryGetValue(member.Key.Text, out var place))
        {
            places.Add(member.Key.Text, members.Count);
            members.Add(member);
            ranks!.Add(rank);
        }
        else if (rank > ranks![place])
        {
            (members[place], ranks[place]) = (member, rank);
        }
    }
}
