namespace SchemaBuildTasks.Programs;

/// <summary>The calls that add Microsoft.FeatureManagement, and those that ask it for a flag.</summary>
internal sealed class FeatureCalls(ProgramReader reader)
{
    public const string Library = "Microsoft.FeatureManagement";

    /// <summary>The section of flags that are keyed by their names.</summary>
    public const string Section = "FeatureManagement";

    /// <summary>The section of the newer schema, which has a list of flags.</summary>
    public const string ListSection = "feature_management";

    // The reads share this list, since most flags are asked for after the library is added.
    private readonly List<string> asked = [];

    public static void AddTo(ProgramReader reader) => new FeatureCalls(reader).AddRows();

    private void AddRows()
    {
        const string Managers =
            $"{Library}.IFeatureManager {Library}.IVariantFeatureManager {Library}.FeatureManager {Library}.FeatureManagerExtensions";
        Add(Library + ".ServiceCollectionExtensions", "AddFeatureManagement AddScopedFeatureManagement", AddLibrary);
        Add(Managers, "IsEnabledAsync GetVariantAsync", call =>
        {
            Ask(TextValue.Whole(call.ArgumentOf(TextCalls.Text)));
            return reader.Interpreter.PassOver(call);
        });
    }

    private void Add(string owners, string methods, CallEffect effect)
    {
        reader.Calls.Add(owners, methods, effect);
        reader.FollowOwnCallers(owners, methods);
    }

    private void Ask(string? flag) => asked.AddRange(flag is null || asked.Contains(flag) ? [] : [flag]);

    private AbstractValue? AddLibrary(Call call)
    {
        if ((call.ArgumentOf(Platform.Configuration + "IConfiguration") ?? new SectionValue(reader.Seen.Host)) is not SectionValue given)
        {
            return null;
        }

        SectionValue[] sections = given.Path.Length == 0 ? [given.Below(Section), given.Below(ListSection)] : [given];
        Array.ForEach(sections, section =>
            reader.Seen.Add(new ObservedRead(section, ReadKind.Library, call.Site) { Name = Library, Texts = asked }));
        reader.OwnAssemblies.ForEach(AskForGates);
        return call.Unknown;
    }

    private void AskForGates(AssemblyFile assembly)
    {
        if (!assembly.ReferenceNames().Contains(Library + ".AspNetCore"))
        {
            return;
        }

        var gates = Annotation.AllOf(assembly, assembly.Reader.CustomAttributes)
            .FindAll(one => one.Name == Library + ".Mvc.FeatureGateAttribute");
        foreach (var flag in gates.SelectMany(gate => gate.Items ?? []))
        {
            var number = Convert.ToString(flag.Value, System.Globalization.CultureInfo.InvariantCulture);
            Ask(flag.Value as string ?? reader.Types.Value.Of(flag.Type).Members.FirstOrDefault(member => member.Number == number)?.Name);
        }
    }
}
