using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Configuration;

/// <summary>Validates one file as .NET configuration: over the files below it, and with only the mistakes that are its to report.</summary>
internal sealed class ConfigurationCheck
{
    // A file's own diagnostics are told from those of the files below only after wording, so more are worded than asked for.
    private const int MostOfOtherFiles = 10_000;

    private readonly Document file;
    private readonly ConfigurationOptions options;
    private readonly Func<string, Document?> readNeighbour;
    private readonly SectionCheck check;

    private ConfigurationCheck(
        ResolvedSchema schema, Document file, ConfigurationOptions options, Func<string, Document?> readNeighbour, ValidationOptions validation)
    {
        this.file = file;
        this.options = options;
        this.readNeighbour = readNeighbour;
        check = new SectionCheck(schema, options, validation);
    }

    /// <summary>
    /// Validates a file that <see cref="ConfigurationFile"/> has read against a usable schema. When every environment lacks
    /// a key of an object that only the base file has, each gives the same diagnostic there, for the caller to print once.
    /// </summary>
    public static ValidationResult Run(
        ResolvedSchema schema, Document file, ConfigurationOptions options, Func<string, Document?> readNeighbour, ValidationOptions validation)
    {
        var result = new ValidationResult();
        try
        {
            var run = new ConfigurationCheck(schema, file, options, readNeighbour, validation);
            for (var root = 0; root < file.Count; root = file.Next(root))
            {
                if (file.Nodes[root].Kind == ValueKind.Object)
                {
                    Append(result, run.Check(new Value(file, root), validation.MostDiagnostics), validation.MostDiagnostics);
                }
            }
        }
        catch (DiagnosticException failure)
        {
            result.Stop(failure.Diagnostic);
        }

        return result;
    }

    private static void Append(ValidationResult result, ValidationResult more, int most)
    {
        var found = more.Diagnostics;
        result.Omitted += more.Omitted;
        result.OmitsErrors |= more.OmitsErrors;
        if (found.Count > most - result.Diagnostics.Count)
        {
            found = [.. found.FindAll(one => one.Severity == Severity.Error), .. found.FindAll(one => one.Severity != Severity.Error)];
        }

        foreach (var diagnostic in found)
        {
            if (result.Diagnostics.Count < most)
            {
                result.Diagnostics.Add(diagnostic);
            }
            else
            {
                result.Omitted++;
                result.OmitsErrors |= diagnostic.Severity == Severity.Error;
            }
        }
    }

    private ValidationResult Check(Value root, int most)
    {
        var stack = LayerStack.Around(root, readNeighbour);
        var settings = stack.For(LayerStack.EnvironmentOf(file.Name) ?? "");

        // Nothing can be called missing while a layer that may have it cannot be read.
        var (layers, appliesRequired) = (settings.Roots, options.AppliesRequired && settings.IsWhole);
        if (layers.Count == 1)
        {
            return check.Run(layers, appliesRequired, most);
        }

        var result = check.Run(layers, appliesRequired, (int)Math.Min(int.MaxValue, (long)most + MostOfOtherFiles));
        if (result.Diagnostics.Exists(found => found.Location.File != file.Name))
        {
            SortOutLowerFiles(result.Diagnostics, settings, appliesRequired);
        }

        return result;
    }

    /// <summary>Drops what the files below report themselves, and names the environment in what is wrong for it alone.</summary>
    private void SortOutLowerFiles(List<Diagnostic> diagnostics, Settings settings, bool appliesRequired)
    {
        var below = settings.Roots[..^1];
        var production = appliesRequired && settings.Stack.HasFileFor(LayerStack.Production)
            ? settings.Stack.For(LayerStack.Production)
            : null;
        var reported = Identities(below, appliesRequired && (production is null || below.Count > 1));
        diagnostics.RemoveAll(found => found.Location.File != file.Name && reported.Contains(found.Identity));

        var shared = production is { IsWhole: true } ? Identities(production.Roots, appliesRequired: true) : [];
        var environment = $"in the environment {SafeText.Quote(settings.Environment)}";
        for (var i = 0; i < diagnostics.Count; i++)
        {
            var found = diagnostics[i];
            if (found.Location.File != file.Name && !shared.Contains(found.Identity))
            {
                diagnostics[i] = new Diagnostic(
                    found.Code, found.Severity, found.Location, $"{environment}, {found.Detail}", found.DataPath);
            }
        }
    }

    private HashSet<string> Identities(List<Value> layers, bool appliesRequired) =>
        [.. check.Run(layers, appliesRequired, int.MaxValue).Diagnostics.ConvertAll(found => found.Identity)];
}
