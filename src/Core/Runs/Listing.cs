namespace SchemaBuildTasks.Runs;

/// <summary>What <c>ListSchemas</c> prints. A mistake in the set-up is only a warning here, since the list is how one finds it.</summary>
internal static class Listing
{
    public static List<RunMessage> Of(RunContext run, FileOutcome[] outcomes)
    {
        foreach (var outcome in outcomes.OrderBy(outcome => outcome.Path, StringComparer.Ordinal))
        {
            outcome.Listing.ForEach(line => run.Say(RunMessageKind.Answer, $"{run.Relative(outcome.Path)}: {line}"));
        }

        if (Array.TrueForAll(outcomes, outcome => outcome.Listing.Count == 0))
        {
            run.Say(RunMessageKind.Answer, $"{Path.GetFileName(run.Request.Settings.Include)} has no data files");
        }

        return [.. run.Setup.Diagnostics.DistinctBy(problem => problem.Identity).Select(problem => Report.MessageOf(problem.AsWarning())), .. run.Lines];
    }
}
