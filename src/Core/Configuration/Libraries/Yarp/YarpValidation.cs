using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Takes the findings of YARP's validators. These run after the program's filters, which may change any route or cluster.
/// </summary>
internal sealed class YarpValidation(RuleContext context)
{
    public RuleContext Context => context;

    /// <summary>Whether the program may take transforms that YARP does not know.</summary>
    public bool HasOwnTransforms => Contracts.Contains("Yarp.ReverseProxy.Transforms.Builder.ITransformFactory");

    private HashSet<string> Contracts => field ??=
    [
        .. from assembly in context.Assemblies.Value.UsersOf("Yarp.ReverseProxy")
           from name in assembly.TypeNames(publicOnly: false)
           from contract in assembly.Find(name)?.Interfaces ?? []
           select contract.Name,
    ];

    public void Add(SettingFinding? finding) => context.Add(
        finding?.Softened(
            when: finding.Effect == Effect.Throws && Contracts.Contains("Yarp.ReverseProxy.Configuration.IProxyConfigFilter")));

    public void Judge(Setting? setting, Func<Setting, string, SettingFinding?> refusal) => Add(context.Judge(setting, refusal));

    /// <summary>Reports an owner that has none of some keys, in any file. A variable may still give it one.</summary>
    public void Require(Setting owner, string what, params string[] keys)
    {
        if (!keys.Any(key => context.MayHave(owner, key)))
        {
            Add(owner.AtKey(Codes.MissingProperty, Effect.Unproven, $"YARP needs {what}{LibraryValues.IfSupplied}"));
        }
    }

    /// <summary>The same for one key, which must not be empty either.</summary>
    public void RequireText(Setting owner, string key)
    {
        Require(owner, key, key);
        Judge(owner.Child(key), NotEmpty);
    }

    public void RequirePositive(Setting? duration) => Judge(duration, (setting, text) =>
        YarpValues.AsDuration(text) <= TimeSpan.Zero ? setting.Expecting(Codes.NumberOutOfRange, "a duration greater than zero") : null);

    public static SettingFinding? NotEmpty(Setting setting, string text) =>
        text.Length == 0 ? setting.Expecting(Codes.WrongLength, "a string that is not empty") : null;

    /// <summary>The items of a list. YARP passes over a single value in its place.</summary>
    public List<Setting> Items(Setting? list)
    {
        if (list is { Children.Count: 0 } && RuleContext.TextOf(list) is not null)
        {
            context.Add(list.AtValue(Codes.IgnoredSetting, Effect.Ignores, "YARP reads only a list here; put it in square brackets"));
        }

        return list?.Children ?? [];
    }
}
