using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Takes one data file through its checks. Many run at once.</summary>
internal sealed class FileChecker(RunContext run, SchemaSet schemas, SchemaChooser chooser, OutputSet outputs, DataFile file)
{
    private readonly FileOutcome outcome = new(file.Path, isListed: run.Settings.Mode == RunMode.List);
    private bool isValid = true;

    public FileOutcome Run()
    {
        run.Host.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (new FileOpener(run, chooser, file, outcome).Read() is { } content)
            {
                var judgements = file.Checks.ConvertAll(check => Apply(check, content));
                for (var i = 0; i < judgements.Count && !outcome.IsDeferred; i++)
                {
                    OfferOutput(file.Checks[i], judgements[i]);
                }
            }
        }
        catch (DiagnosticException failure)
        {
            outcome.NotChecked(failure.Diagnostic.Detail);
            outcome.Mistakes.Add(file.Checks.TrueForAll(check => check.OnlyWarns || !check.IsDeclared) ? failure.Diagnostic.AsWarning() : failure.Diagnostic);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            outcome.NotChecked(fault.Message);
            outcome.Mistakes.Add(Report.Fault(file.Path, fault));
        }

        return outcome;
    }

    /// <summary>Null when the check could not be made.</summary>
    private Judgement? Apply(Check check, DataContent content)
    {
        var choice = chooser.Choose(check, content);
        var schema = choice is null ? null : schemas.Get(choice.Name, check.Dialect);
        if (choice is null ? !StandsAlone(check, content) : !IsReady(check, choice, schema, content))
        {
            isValid = false;
            return null;
        }

        outcome.List(choice is null ? "its own MON types" : Describe(check, choice));
        if (run.Settings.Mode != RunMode.Validate)
        {
            return null;
        }

        var judgement = new Judgement(run, schemas, check, content, choice?.Name, schema?.Fingerprint ?? 0);
        var replayed = judgement.Replay();
        Record(check, choice, replayed ?? judgement.Make(), replayed is null ? FileStatus.Validated : FileStatus.UpToDate);
        return judgement;
    }

    private bool StandsAlone(Check check, DataContent content)
    {
        if (check.Format == DataFormat.Mon)
        {
            return true;
        }

        outcome.NotChecked(FileOutcome.NoSchema);
        if (content.Parse(check.Format, check.IsConfiguration) is { Count: 0, Diagnostics: [_, ..] unreadable })
        {
            outcome.Mistakes.AddRange(unreadable);
        }
        else
        {
            outcome.Obstacles.Add(Diagnostic.Error(Codes.NoSchema, run.Host.Locate(check.Item),
                $"{run.Relative(file.Path)} has no schema; give this item a Schema, or name one in the file with \"$schema\""));
        }

        return false;
    }

    private bool IsReady(Check check, Choice choice, KnownSchema? schema, DataContent content)
    {
        var problems = schema?.Diagnostics ?? [];
        if (!check.IsDeclared && problems.Find(problem => Caution.IsOutOfReach(problem, choice.Name)) is { } outOfReach)
        {
            outcome.NotChecked(outOfReach.Detail);
            return false;
        }

        foreach (var problem in problems)
        {
            var placed = problem.Location != SchemaLinker.Unplaced ? problem : problem.At(choice.NamedAt ?? run.Host.Locate(check.Item, "Schema")).Adding(choice.Note);
            outcome.Obstacles.Add(check.IsDeclared ? placed : Caution.OfSchema(placed));
        }

        if (schema is { IsUsable: true })
        {
            return true;
        }

        var error = problems.Find(problem => problem.Severity == Severity.Error);
        outcome.Reach(FileStatus.NotChecked);
        outcome.IsDeferred |= schema is { UsesTypes: true } && error is null;
        outcome.List(Describe(check, choice) + (outcome.IsDeferred ? "; checked after the compiler" : $"; not checked: {error?.Detail ?? "a resolver could not be set up"}"));
        if (error is not null && check.IsDeclared && run.Settings.Mode == RunMode.Validate)
        {
            // Its syntax does not depend on the schema, and one build should show every mistake.
            outcome.Mistakes.AddRange(content.Parse(check.Format, check.IsConfiguration).Diagnostics.Select(mistake => check.OnlyWarns ? mistake.AsWarning() : mistake));
        }

        return false;
    }

    private void Record(Check check, Choice? choice, ValidationResult verdict, FileStatus status)
    {
        // Tools accept schemas that their draft does not, so one that is only lying there cannot fail the build.
        outcome.IsSchema = !check.IsDeclared && choice is { Name.IsMetaSchema: true };
        var onlyWarns = check.OnlyWarns || outcome.IsSchema;
        foreach (var found in verdict.Diagnostics)
        {
            isValid &= found.Severity != Severity.Error;
            if (verdict.WasStopped && found.Code.StartsWith("SBT2", StringComparison.Ordinal))
            {
                // The data led into a broken part of someone else's schema.
                status = FileStatus.NotChecked;
                outcome.Obstacles.AddRange(check.IsDeclared ? [found] : Caution.IsOutOfReach(found, choice!.Name) ? [] : [Caution.OfSchema(found)]);
                continue;
            }

            var mistake = choice is { IsWellKnown: true } && !check.IsDeclared ? Caution.OfWellKnownFile(found, file.Path) : found;
            outcome.Mistakes.Add((onlyWarns ? mistake.AsWarning() : mistake).Adding(choice?.Note ?? ""));
        }

        outcome.Reach(status);
        outcome.Omitted += verdict.Omitted;
        outcome.OmitsErrors |= verdict.OmitsErrors && !onlyWarns;
    }

    private void OfferOutput(Check check, Judgement? judgement)
    {
        if (check.OutputFile is not { } path || judgement is null)
        {
            return;
        }

        if (isValid)
        {
            outputs.Offer(ContentHash.Combine(ContentHash.Of(path), judgement.Key), check.Item, product => product.Add(path, judgement.ToJson()));
        }
        else if (check.OnlyWarns && File.Exists(path))
        {
            outcome.Obstacles.Add(Diagnostic.Warning(Codes.OutputNotWritten, run.Host.Locate(check.Item, "OutputFile"),
                $"{run.Relative(path)} is out of date, because {run.Relative(file.Path)} is not valid"));
        }
    }

    private string Describe(Check check, Choice choice) => run.Settings.Mode != RunMode.List ? ""
        : $"{run.Relative(Uris.Display(choice.Name.Key.Namespace))}{(choice.Name.Key.Fragment.Length > 0 ? "#" : "")}{choice.Name.Key.Fragment}"
            + $"{(check.Section.Length > 0 ? " for the section " + check.Section : "")}, because {choice.Reason}";
}
