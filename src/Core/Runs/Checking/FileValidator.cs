using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Makes the checks of a file that are ready, and its outputs if it passes them all. Thread-safe.</summary>
internal sealed class FileValidator(
    RunRequest request, DataFiles files, SchemaSet schemas, InputSet inputs, ResultCache cache, Exceptions exceptions, ProgramState program)
{
    public FileResult Validate(DataFile file, AssignedFile assigned)
    {
        var result = FileResult.Of(assigned);
        try
        {
            if (assigned.Content is { } content)
            {
                Validate(assigned.Assignments, content, result);
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            result.Reach(FileStatus.NotChecked);
            result.Mistakes.Add(FileResult.Explain(failure, file));
        }

        return result;
    }

    private static void Add(FileResult result, Assignment assignment, ValidationResult found, FileStatus status)
    {
        var (check, choice) = (assignment.Check, assignment.Choice);
        foreach (var diagnostic in found.Diagnostics)
        {
            var isInSchema = found.WasStopped && diagnostic.Code.StartsWith("SBT2", StringComparison.Ordinal);
            if (!isInSchema)
            {
                result.Mistakes.Add(Severities.OfMistake(diagnostic, check, choice).Adding(choice?.Note ?? ""));
                continue;
            }

            // The data led into a broken part of someone else's schema.
            status = FileStatus.NotChecked;
            if (Severities.OfSchemaProblem(diagnostic, check, choice!.Name) is { } problem)
            {
                result.Problems.Add(problem);
            }
        }

        result.Reach(status);
        result.LacksACheck |= found.WasStopped;
        result.Omitted += found.Omitted;
        result.OmitsErrors |= found.OmitsErrors && !Severities.OnlyWarns(check, choice);
    }

    /// <summary>The result for a file that tests its schema. It must be readable, and be refused.</summary>
    private static ValidationResult Inverted(ValidationResult found, DataContent content)
    {
        if (found.WasStopped)
        {
            return found;
        }

        var inverted = new ValidationResult();
        inverted.Diagnostics.AddRange(found.Diagnostics.FindAll(diagnostic => diagnostic.Code[3] != '3'));
        if (!found.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error))
        {
            const string Detail = "this file is expected to be invalid, but its schema accepts it";
            inverted.Diagnostics.Add(Diagnostic.Error(Codes.UnexpectedlyValid, Location.StartOf(content.Path), Detail));
        }

        return inverted;
    }

    private void Validate(List<Assignment> assignments, DataContent content, FileResult result)
    {
        var isValid = assignments.TrueForAll(assignment => assignment.Readiness == Readiness.Ready);
        var most = exceptions.MayApplyTo(content) ? int.MaxValue : request.MaxErrors;
        var validations = new List<CachedValidation>();
        foreach (var assignment in assignments)
        {
            var check = assignment.Check;
            if (assignment.Readiness == Readiness.Ready)
            {
                var validation = new CachedValidation(request, assignment, content, files, schemas, most);
                var recalled = validation.Recall(cache);
                if ((recalled ?? validation.Run(cache, inputs, program)) is not { } found)
                {
                    result.WaitsForCompiler = true;
                    result.Reach(FileStatus.NotChecked);
                    continue;
                }

                var status = recalled is null ? FileStatus.Validated : FileStatus.UpToDate;
                Add(result, assignment, check.Item.ExpectsInvalid ? Inverted(found, content) : found, status);
                isValid &= !found.Diagnostics.Exists(diagnostic =>
                    diagnostic.Severity == Severity.Error && !IsAccepted(diagnostic, assignment));
                validations.Add(validation);
            }
            else if (assignment.Readiness == Readiness.BrokenSchema && check.IsDeclared)
            {
                // Its syntax does not depend on the schema, and one build should show every mistake.
                var unreadable = content.Parse(check.Format, check.IsConfiguration).Diagnostics;
                result.Mistakes.AddRange(unreadable.Select(mistake => Severities.OfMistake(mistake, check, null)));
            }
        }

        if (!result.WaitsForCompiler)
        {
            validations.ForEach(validation => AddOutput(validation, isValid, result));
        }
    }

    // A build that passes must not leave an output stale.
    private bool IsAccepted(Diagnostic mistake, Assignment assignment) =>
        Baseline.CanHold(mistake) && exceptions.Silence(mistake.Adding(assignment.Choice?.Note ?? "")) is not null;

    private void AddOutput(CachedValidation validation, bool isValid, FileResult result)
    {
        var item = validation.Check.Item;
        if (item.OutputFile is not { } path)
        {
            return;
        }

        if (isValid)
        {
            var key = ContentHash.Combine(ContentHash.Of(path), validation.Key);
            result.Products.Add(Product.RecallOrMake(cache, key, item.Declaration, product => product.Add(path, validation.ToJson())));
        }
        else if (item.OnlyWarns && File.Exists(path))
        {
            var detail = $"{request.Relative(path)} is out of date, because {request.Relative(item.Path)} is not valid";
            result.Problems.Add(Diagnostic.Warning(Codes.OutputNotWritten, item.Declaration(nameof(item.OutputFile)), detail));
        }
    }
}
