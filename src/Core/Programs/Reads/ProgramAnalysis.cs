namespace SchemaBuildTasks.Programs;

/// <summary>Finds what a program does with its configuration, by interpreting its IL from the entry point. None of its code runs.</summary>
internal static class ProgramAnalysis
{
    /// <summary>Throws a <see cref="Reporting.DiagnosticException"/> when an assembly cannot be opened.</summary>
    public static ProgramModel Run(ProgramFiles program, Summaries summaries, CancellationToken cancellation)
    {
        try
        {
            if (program.Assemblies.Own is not { HasCode: true, EntryPoint: { } main } assembly)
            {
                // A project with its own CoreCompile may make no assembly, and then has no code that could be left out.
                return File.Exists(program.Assemblies.OwnPath) ? Unread(program, "it has no entry point that can be read") : new();
            }

            var reader = new ProgramReader(program, summaries, cancellation);
            if (!summaries.Of(assembly.Name).IsEmpty)
            {
                var arguments = Array.ConvertAll(main.Signature.Parameters, AbstractValue (type) => new UnknownValue(type));
                reader.Interpreter.Enter(new Call(new MethodInstance(main.Member, main.Member.Owner, []), arguments, null));
                reader.Callbacks.Add(() => ScanCalls.AddPagesAndControllers(reader, assembly));
                reader.Callbacks.RunAll();
            }

            if (reader.Interpreter.Budget.Spent >= StepBudget.MostSteps)
            {
                reader.Seen.Gaps.Add(
                    new ObservedGap(null, "following the program takes more steps than the limit") { LeftCall = main.Member });
            }

            // A converter may have been added after its type was first met.
            var converted = reader.Seen.Converted;
            var types = converted.Count == 0 ? reader.Types.Value
                : program.NewTypeReader(summaries, type => converted.Contains(type) || converted.Contains(TypeName.Unknown), cancellation);
            return new ModelBuilder(reader, types).Build();
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            return Unread(program, "one of its assemblies is damaged");
        }
    }

    private static ProgramModel Unread(ProgramFiles program, string reason) => new()
    {
        Gaps = [new Gap(new CodePlace(Path.GetFileName(program.Assemblies.OwnPath)), reason) { CutsTheCheckShort = true, MayReadAnything = true }],
    };
}
