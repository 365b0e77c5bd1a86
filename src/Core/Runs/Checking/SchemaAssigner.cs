using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Opens a data file and resolves the schema of each of its checks. Thread-safe.</summary>
internal sealed class SchemaAssigner(RunRequest request, DataFiles files, SchemaSet schemas)
{
    private const string NoSchema = "it names no schema, and neither a well-known name nor a catalog gives it one";

    /// <summary>With <paramref name="memory"/>, the file's content is good only until that is used again.</summary>
    public AssignedFile Assign(DataFile file, ReusedMemory? memory = null)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        try
        {
            return OpenAndAssign(file, memory);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            var mistake = FileResult.Explain(failure, file);
            return Whole(file, Unreadable(file.Checks[0], mistake.Detail) with { Mistakes = [mistake] });
        }
    }

    private static AssignedFile Whole(DataFile file, Assignment assignment) => new(file.Path, [assignment]);

    private static Assignment Unreadable(Check check, string why) =>
        new(check, Readiness.NotChecked) { WhyNot = why, Obstacle = Obstacle.UnreadableFile };

    private static Assignment Schemaless(Check check, Readiness readiness, string why = NoSchema) =>
        new(check, readiness) { WhyNot = why, Obstacle = Obstacle.NoSchema };

    // An item that gives a well-known file other semantics says that it is not that file.
    private static bool KeepsBuiltInCheck(Check check) =>
        !check.Item.ExpectsInvalid && check.IsConfiguration == (check.WellKnown == WellKnownFiles.AppSettings);

    private static Check AsDefault(Check check) =>
        check.IsDeclared ? check with { Origin = CheckOrigin.Default, Item = check.Item with { OutputFile = null } } : check;

    /// <summary>A problem with the name of a schema belongs where the name is written.</summary>
    private static Diagnostic Place(Diagnostic problem, Check check, SchemaChoice choice) => problem.Location == SchemaLinker.Unplaced
        ? problem.At(choice.NamedAt ?? check.Item.Declaration(nameof(DataItem.Schema))).Adding(choice.Note)
        : problem;

    private AssignedFile OpenAndAssign(DataFile file, ReusedMemory? memory)
    {
        var first = file.Checks[0];
        var chooser = new SchemaChooser(file.Path, request, schemas);
        if (first.Origin == CheckOrigin.Hidden && chooser.FromCatalog is null)
        {
            return new AssignedFile(file.Path, []);
        }

        if (first is { IsDeclared: false, Item: { IsNamed: true, Format: null } }
            && DataFormats.OfExtension(file.Path) is null
            && chooser.FromCatalog is null)
        {
            return Whole(file, Schemaless(first, Readiness.LeftAlone, "it is not JSON, YAML, TOML or MON by its name"));
        }

        var isCheckedAnyway = first.IsDeclared || first.Format == DataFormat.Mon || chooser.ByPath(first) is not null;
        if ((isCheckedAnyway ? files.Open(file.Path, memory) : files.OpenIfItNamesASchema(first, memory)) is not { } content)
        {
            return Whole(file, isCheckedAnyway ? Missing(first) : Schemaless(first, Readiness.LeftAlone));
        }

        var slip = file.Checks.Find(check => check.Schema is null) is { } open ? content.FindMalformedComment(open.Format) : null;
        if (slip is not null && !isCheckedAnyway && content.FindMentions(first).Count == 0)
        {
            return Whole(file, Schemaless(first, Readiness.NotChecked) with { Problems = [slip] });
        }

        var assignments = new List<Assignment>();
        foreach (var check in file.Checks)
        {
            var choices = chooser.Choose(check, content);
            foreach (var choice in choices)
            {
                assignments.Add(
                    Assign(choice is { IsConfiguration: true } ? check with { IsConfiguration = true } : check, choice, content));
            }

            if (KeepsBuiltInCheck(check) && chooser.BuiltInBeside(choices[0], check, content) is { } builtIn)
            {
                assignments.Add(Assign(AsDefault(check), builtIn, content));
            }
        }

        if (slip is not null)
        {
            assignments[0] = assignments[0] with { Problems = [slip, .. assignments[0].Problems] };
        }

        return new AssignedFile(file.Path, assignments, content);
    }

    private Assignment Missing(Check check)
    {
        var missing = Unreadable(check, "it does not exist");
        if (!check.IsDeclared)
        {
            return missing;
        }

        var name = request.Relative(check.Item.Path);
        var detail = Directory.Exists(check.Item.Path)
            ? $"{name} is a folder; name its files with a glob, such as {name}/**/*.json"
            : $"the data file {name} does not exist{NearMiss.Suggest(NotFound.NearestFile(check.Item.Path))}";
        return missing with { Problems = [Diagnostic.Error(Codes.MissingFile, check.Item.Declaration(), detail)] };
    }

    private Assignment Assign(Check check, SchemaChoice? choice, DataContent content)
    {
        if (choice is null)
        {
            return check.Format == DataFormat.Mon ? new Assignment(check, Readiness.Ready) : WithoutSchema(check, content);
        }

        if (choice.WhyNot is { } whyNot)
        {
            return new Assignment(check, choice.IsNamedByFile && !check.IsDeclared ? Readiness.LeftAlone : Readiness.NotChecked)
            {
                WhyNot = whyNot,
                Obstacle = choice.IsNamedByFile ? Obstacle.NotData : Obstacle.RivalSchemas,
            };
        }

        if (schemas.Get(choice.Name, check) is not { } schema)
        {
            return new Assignment(check, Readiness.NotChecked) { Choice = choice, WhyNot = "a resolver could not be set up" };
        }

        if (schema.ReasonToPassOver(check, choice.Name) is { } outOfReach)
        {
            var obstacle = outOfReach.Code == Codes.RemoteNotAllowed ? Obstacle.RemoteNotAllowed : Obstacle.UnusableSchema;
            return new Assignment(check, Readiness.NotChecked) { WhyNot = outOfReach.Detail, Obstacle = obstacle };
        }

        var error = schema.Diagnostics.Find(problem => problem.Severity == Severity.Error);
        var readiness = schema.UsesTypes ? Readiness.WaitsForCompiler : Readiness.Ready;
        return new Assignment(check, error is null ? readiness : Readiness.BrokenSchema)
        {
            Choice = choice,
            Schema = schema,
            WhyNot = error is null ? "" : AsReason(error),
            Problems = schema.Diagnostics.ConvertAll(problem =>
                Place(Severities.OfSchemaProblem(problem, check, choice.Name)!, check, choice)),
        };
    }

    private string AsReason(Diagnostic error) =>
        error.Location == SchemaLinker.Unplaced
            ? error.Detail
            : $"line {error.Location.Line} of {request.Relative(error.Location.File)}: {error.Detail}";

    private Assignment WithoutSchema(Check check, DataContent content)
    {
        var without = Schemaless(check, Readiness.NotChecked);
        if (content.Parse(check.Format, check.IsConfiguration) is { Count: 0, Diagnostics: [_, ..] unreadable })
        {
            return without with { Mistakes = unreadable };
        }

        var detail = $"{request.Relative(content.Path)} has no schema; give this item a Schema, or name one in the file with \"$schema\"";
        return without with { Problems = [Diagnostic.Error(Codes.NoSchema, check.Item.Declaration(), detail)] };
    }
}
