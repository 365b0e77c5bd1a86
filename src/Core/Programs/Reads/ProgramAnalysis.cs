using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Programs;

/// <summary>Finds what a program reads from configuration, by interpreting its IL from the entry point. None of its code runs.</summary>
internal static class ProgramAnalysis
{
    public static void Run(AssemblySet assemblies, Summaries summaries, ProgramReads found, CancellationToken cancellation)
    {
        try
        {
            if (assemblies.Own is not { HasCode: true, EntryPoint: { } main } program)
            {
                found.GiveUp("the assembly has no entry point that can be read");
                return;
            }

            if (!summaries.Of(program.Name).IsEmpty)
            {
                Interpret(new Interpreter(summaries, found, cancellation), main, summaries);
                found.Complete();
            }
        }
        catch (BudgetSpentException)
        {
            found.GiveUp($"following the code takes more than the limit of {StepBudget.MostSteps} steps");
        }
        catch (Exception failure) when (failure is DiagnosticException || AssemblyFile.ShowsDamage(failure))
        {
            found.GiveUp("an assembly cannot be read");
        }
    }

    private static void Interpret(Interpreter interpreter, DefinedMethod main, Summaries summaries)
    {
        var arguments = Array.ConvertAll(main.Signature.Parameters, AbstractValue (type) => new UnknownValue(type));
        interpreter.Enter(new MethodCall(new MethodInstance(main.Member, main.Member.Owner, []), arguments, null));
        interpreter.Callbacks.Add(() => AddPagesAndControllers(interpreter, main.Assembly, summaries));
        interpreter.Callbacks.RunAll();
    }

    private static void AddPagesAndControllers(Interpreter interpreter, AssemblyFile program, Summaries summaries)
    {
        var parts = program.Annotations.FindAll(annotation => annotation.Name == Platform.Web + "Mvc.ApplicationParts.ApplicationPartAttribute");
        foreach (var name in (string[])[program.Name, .. parts.ConvertAll(part => part.Arguments is [string assembly] ? assembly : "")])
        {
            foreach (var key in summaries.Of(name).Keys)
            {
                if (!key.Contains("::", StringComparison.Ordinal) && program.Set.Find(name, key) is { IsAbstract: false } type && IsFoundByConvention(type))
                {
                    interpreter.Container.AddByConvention(type.Name);
                }
            }
        }
    }

    private static bool IsFoundByConvention(DefinedType type)
    {
        for (var (next, depth) = (type, 0); next is not null && depth < StepBudget.DeepestCall; (next, depth) = (next.Base.Define(), depth + 1))
        {
            if (next.Base.IsOfTheRuntime || next.Base.Name.StartsWith(Platform.Web, StringComparison.Ordinal))
            {
                return !next.Base.IsOfTheRuntime && next.Base.ShortName.Split('`')[0] is "ControllerBase" or "Controller" or "PageModel" or "Page"
                    or "RazorPage" or "ViewComponent" or "TagHelper" or "ComponentBase" or "LayoutComponentBase" or "OwningComponentBase";
            }
        }

        return false;
    }
}
