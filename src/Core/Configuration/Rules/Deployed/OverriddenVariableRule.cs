using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A variable or argument has no effect, because the program adds a file with the same key after it.</summary>
internal static class OverriddenVariableRule
{
    public static IEnumerable<SettingFinding> Check(DeployedContext context)
    {
        foreach (var (key, variable) in context.Environment.IsKnown ? context.Variables : [])
        {
            var setting = context.Settings.Root.Find(key);
            var isMeantForTheKey = !CommonVariables.Has(variable.Name) || key.ToUpperInvariant() is "URLS" or "HTTP_PORTS" or "HTTPS_PORTS";
            var isReadDirectly = variable.Name != key && context.Model.Spells(variable.Name);
            if (!isMeantForTheKey || setting?.Text is not { } text || text == variable.Value || isReadDirectly)
            {
                continue;
            }

            var file = context.Settings.LayerOf(setting.Leaf)?.Source;
            var isAdded = file is { Kind: SourceKind.JsonFile, IsCertain: true }
                && context.Settings.Meets(file.Conditions, at: null) == true;
            if (isAdded && ProgramKeys.At(context.OwnReaders, key).Exists(ProgramKeys.MayTake))
            {
                var name = Path.GetFileName(setting.Leaf!.Value.Document.Name);
                var detail = $"this has no effect, because {name} sets the same key and {Remedy(file!, key, context)}";
                yield return new(Codes.OverriddenVariable, Effect.Ignores, variable.NameSpan.ToLocation(), detail, variable.Name);
            }
        }
    }

    private static string Remedy(ConfigurationSource file, string key, DeployedContext context) => file.Place is { } place
        ? $"the code at {place} adds it later; remove that call, or call AddEnvironmentVariables and AddCommandLine after it"
        : "wins over variables with this prefix; name it "
            + DeploymentLayers.VariableFor(key, context.Model.Configurations[context.Configuration]);
}
