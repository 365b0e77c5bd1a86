namespace SchemaBuildTasks.Programs;

/// <summary>When a call's code runs.</summary>
internal enum Timing
{
    /// <summary>In the call itself.</summary>
    AtOnce,

    /// <summary>Later, in every run.</summary>
    Later,

    /// <summary>Later, or never.</summary>
    OnDemand,
}

/// <summary>An instruction on one run of its method, and the calls that led to it.</summary>
internal sealed record CallSite(ControlFlow Flow, int Index, Trace Trace, int Block, CallSite? Caller)
{
    public DefinedMethod Method => Flow.Method;

    public int Offset => Flow.Code[Index].Offset;

    /// <summary>Other than at once where the instruction only hands over the code that runs.</summary>
    public Timing Timing { get; init; }

    /// <summary>The tests that must come out so for the call to have the arguments that it is followed with.</summary>
    public TestValue[] Premises { get; init; } = [];

    /// <summary>The same for each run that gets here through the same instructions.</summary>
    public long Route { get; } = Files.ContentHash.Combine(Caller?.Route ?? 0, ((long)Flow.Number << 32) + Index);

    /// <summary>This site and those of its callers, from the inside out.</summary>
    public IEnumerable<CallSite> Chain
    {
        get
        {
            for (var site = this; site is not null; site = site.Caller)
            {
                yield return site;
            }
        }
    }

    /// <summary>The handlers around it after which the program goes on.</summary>
    public IEnumerable<Handler> Handlers => Chain.SelectMany(site => site.Flow.HandlersOf(site.Index)).Where(handler => handler.Recovers);

    /// <summary>Whether it runs in a task that is not awaited at once. Its exception may be caught elsewhere, or never be seen.</summary>
    public bool IsInATaskSetAside => Chain.Any(site => site.Timing == Timing.AtOnce && site.Flow.SetsATaskAside(site.Index));

    /// <summary>The tests that must come out so for a run to get here. Ask only when the analysis has ended.</summary>
    public IEnumerable<TestValue> Conditions =>
        Chain.SelectMany(site => site.Trace.GuardOf(site.Block).Conditions.Concat(site.Premises)).Distinct();

    /// <summary>Whether nothing but the <see cref="Conditions"/> keeps the code around it from getting here.</summary>
    public bool IsUnavoidable => Chain.All(site => site.Trace.GuardOf(site.Block).IsUnavoidable);

    /// <summary>Whether every run gets here when the <see cref="Conditions"/> hold.</summary>
    public bool IsCertain => IsUnavoidable && Chain.All(site => site.Timing != Timing.OnDemand);

    public bool Equals(CallSite? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Index;
}
