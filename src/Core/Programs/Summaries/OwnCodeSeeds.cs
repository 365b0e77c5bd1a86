using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// What else makes a method of the user's own code worth following: it uses a settings object, scans for types or changes a name.
/// </summary>
internal sealed class OwnCodeSeeds
{
    private static readonly string[] Endings = ["Options", "Settings", "Config", "Configuration"];

    private readonly AssemblyFile assembly;
    private readonly bool usesTheExtensions;
    private readonly HashSet<string> optionsClasses = [];
    private readonly Dictionary<int, object> verdicts = [];

    public OwnCodeSeeds(AssemblyFile assembly)
    {
        this.assembly = assembly;
        usesTheExtensions = assembly.ReferenceNames()
            .Exists(name =>
                Platform.OffersConfiguration(name)
                || name + "." == Platform.Options
                || name.StartsWith(Platform.Injection, StringComparison.Ordinal));
        for (var row = 1; row <= assembly.Reader.GetTableRowCount(TableIndex.TypeSpec); row++)
        {
            if (assembly.Signatures.Read(MetadataTokens.TypeSpecificationHandle(row), []) is { Arguments: [var given] } type
                && Platform.GivesOptions(type.Name))
            {
                optionsClasses.Add(given.Name);
            }
        }
    }

    private enum Use
    {
        None,
        Seed,
        Setter,
        StaticText,
        InstanceText,
    }

    /// <summary>The key of each setter that is called outside the constructors of its class.</summary>
    public HashSet<string> Setters { get; } = [];

    /// <summary>Takes note of one instruction, and returns whether it makes its method worth following.</summary>
    public bool Visit(DefinedMethod method, ILOpCode code, int token)
    {
        var use = code is ILOpCode.Call or ILOpCode.Callvirt or ILOpCode.Stsfld ? UseOf(token) : Use.None;
        if (use == Use.Setter && !method.Member.Owner.Name.StartsWith(Platform.GeneratedBinder, StringComparison.Ordinal))
        {
            var setter = MemberAt(token);
            Setters.UnionWith(method.Name == ".ctor" && setter.Owner.Name == method.Member.Owner.Name ? [] : [setter.Key]);
        }

        return use == Use.Seed || (code == ILOpCode.Stsfld && use is Use.StaticText or Use.InstanceText && method.Name != ".cctor");
    }

    /// <summary>Whether a field has text that a class keeps to itself.</summary>
    public bool MayHoldASetting(int token) => UseOf(token) == Use.InstanceText;

    private static bool MayGiveText(Member getter) =>
        getter.Signature?.Result is { } type
        && (type.Name is "System.String" or "System.Uri" || type.Arguments is [{ Name: "System.String" }]);

    private Member MemberAt(int token) => assembly.MemberAt(MetadataTokens.EntityHandle(token));

    private Use UseOf(int token) => (Use)(verdicts.TryGetValue(token, out var known) ? known : verdicts[token] = UseOf(MemberAt(token)));

    private Use UseOf(Member member) => member switch
    {
        { Name: ['s', 'e', 't', '_', ..] } => Use.Setter,
        { Name: ['g', 'e', 't', '_', ..] } when Platform.GivesOptions(member.Owner.Name)
            || (IsSettingsClass(member.Owner) && MayGiveText(member)) =>
            Use.Seed,
        { Owner.Name: "System.Reflection.Assembly" } when ReflectionCalls.Scans.Split(' ').Contains(member.Name) => Use.Seed,
        { FieldType.Name: "System.String" or "System.Uri" } =>
            member.Owner.IsGenerated || member.Name.EndsWith("k__BackingField", StringComparison.Ordinal)
                ? Use.StaticText
                : Use.InstanceText,
        _ => Use.None,
    };

    private bool IsSettingsClass(TypeName type) =>
        optionsClasses.Contains(type.Name)
        || (usesTheExtensions && !type.IsOfTheRuntime && !type.Name.StartsWith("Microsoft.", StringComparison.Ordinal)
            && Array.Exists(Endings, ending => type.Name.EndsWith(ending, StringComparison.Ordinal)));
}
