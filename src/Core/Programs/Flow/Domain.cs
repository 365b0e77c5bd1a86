namespace SchemaBuildTasks.Programs;

/// <summary>Why a call was not followed to its end.</summary>
internal enum Hindrance
{
    TooManySteps,
    TooDeep,
    Damage,
}

/// <summary>What one analysis is about: which code is worth following, and what it means when some is not.</summary>
internal abstract class Domain
{
    /// <summary>The assemblies that a scan covers when it does not say which.</summary>
    public virtual List<AssemblyFile> OwnAssemblies => [];

    /// <summary>Whether to interpret a method's body.</summary>
    public abstract bool Follows(Call call);

    /// <summary>Whether the static fields of a type are worth running its initialiser for.</summary>
    public abstract bool FollowsStatics(Member field, TypeName type);

    /// <summary>Who pays for a call that is followed; null for whoever pays for its caller.</summary>
    public virtual Allowance? AllowanceFor(Call call) => null;

    /// <summary>Is asked about each call that has no row. Null leaves it to the engine.</summary>
    public virtual AbstractValue? Intercept(Call call) => null;

    /// <summary>The result of a call that is not followed. Null leaves it to the engine, which lets every argument escape.</summary>
    public virtual AbstractValue? PassOver(Call call) => null;

    /// <summary>Code that is not followed has got hold of a value, through <paramref name="call"/> unless that is null.</summary>
    public abstract void Escaped(AbstractValue value, Call? call);

    /// <summary>A call that was to be followed could not be.</summary>
    public virtual void GaveUp(Call call, Hindrance hindrance)
    {
    }

    /// <summary>The result of <c>as</c> for one of the domain's own values.</summary>
    public virtual AbstractValue Cast(AbstractValue value, TypeName type) => ValueSet.Union(value, AbstractValue.Null);
}
