using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Validates the chosen section of one stack of layers.</summary>
internal sealed class SectionCheck(ResolvedSchema schema, ConfigurationOptions options, ValidationOptions validation)
{
    private const int MostRounds = 3;

    private readonly Conversions conversions = new(schema.Closure, validation);

    /// <summary>Throws a <see cref="DiagnosticException"/> at a limit or a broken part of the schema.</summary>
    public ValidationResult Run(List<Value> layers, bool appliesRequired, int mostDiagnostics)
    {
        var section = Merge(layers);
        var nulls = schema.Root!.Value.Document.Root[EmptyNulls.Keyword] is null ? [] : EmptyNulls.Replace(section);
        var result = Run(section, appliesRequired, mostDiagnostics);
        if (section.Parent is not null && MistypedSection(section) is { } typo)
        {
            // What the section lacks follows from the typo.
            var fails = result.Diagnostics.Exists(found => found.Severity == Severity.Error);
            return new ValidationResult { Diagnostics = { fails ? typo.AsError() : typo } };
        }

        for (var i = 0; i < result.Diagnostics.Count && nulls.Count > 0; i++)
        {
            var found = result.Diagnostics[i];
            result.Diagnostics[i] = nulls.Contains(found.Location.ToString()) ? found.Adding(EmptyNulls.Note) : found;
        }

        return result;
    }

    public ValidationResult Run(Setting section, bool appliesRequired, int mostDiagnostics)
    {
        var meant = new Dictionary<Setting, Subschema>();
        for (var round = 1; ; round++)
        {
            var view = new BoundView(section, schema, conversions, meant);
            var evaluator = new Evaluator(schema.Closure, view.Document, validation.AssertFormats)
            {
                Budget = { Cancellation = validation.Cancellation },
            };
            var isValid = evaluator.IsValid(schema.Root!, 0);
            var known = meant.Count;
            var result = isValid && !evaluator.MayWarn
                ? new ValidationResult()
                : Explain(view, evaluator, isValid, appliesRequired, meant, mostDiagnostics);
            if (meant.Count == known || round == MostRounds)
            {
                if (section.Parent is not null)
                {
                    PlaceInFile(result.Diagnostics, section);
                }

                return result;
            }
        }
    }

    /// <summary>Starts each diagnostic's path at the root of the file.</summary>
    private static void PlaceInFile(List<Diagnostic> diagnostics, Setting section)
    {
        for (var i = 0; i < diagnostics.Count; i++)
        {
            var (found, inner) = (diagnostics[i], diagnostics[i].DataPath);
            var location = found.Code == Codes.MissingProperty && inner.Length == 0 ? section.KeySpan.ToLocation() : found.Location;
            var separator = inner is "" or ['[', ..] ? "" : ".";
            var dataPath = section.DataPath + separator + inner;
            diagnostics[i] = new Diagnostic(found.Code, found.Severity, location, found.Detail, dataPath);
        }
    }

    /// <summary>A warning at a key that is almost the absent section's, or null.</summary>
    private static Diagnostic? MistypedSection(Setting section)
    {
        var absent = section;
        while (absent.Parent is { Place: null })
        {
            absent = absent.Parent;
        }

        var written = absent.Parent!.Children.FindAll(child => child.Place is not null).ConvertAll(child => child.Name);
        return absent.Place is null && NearMiss.FindSlip(absent.Name, written) is { } typed
            ? Policy.Weigh(absent.Parent.Child(typed)!.SlipFor(absent.Name, "this is not a known key", []))
            : null;
    }

    private Setting Merge(List<Value> layers)
    {
        var root = Setting.Merge(layers, options.Supplied);
        return options.Section.Length == 0 ? root : root.Reach(options.Section);
    }

    /// <summary>
    /// Words the findings, and notes in <paramref name="meant"/> the values that are to be read again for the alternative that applies.
    /// </summary>
    private ValidationResult Explain(
        BoundView view, Evaluator evaluator, bool isValid, bool appliesRequired, Dictionary<Setting, Subschema> meant, int mostDiagnostics)
    {
        var leniency = new Leniency(view, appliesRequired);
        var result = new ValidationResult();
        Explanation.Add(result, evaluator, schema.Root!, 0, isValid, new ValidationOptions
        {
            MostDiagnostics = mostDiagnostics,
            Keep = validation.Keep,
            RootIsAbsent = view.Settings[0] is { Parent: not null, Place: null },
            Revise = finding =>
            {
                if (finding.Code is Codes.WrongType or Codes.ValueNotAllowed && view.Contested.Contains(view.Settings[finding.Index]))
                {
                    meant.TryAdd(view.Settings[finding.Index], finding.Schema);
                }

                return leniency.Revise(finding);
            },
        });
        return result;
    }
}
