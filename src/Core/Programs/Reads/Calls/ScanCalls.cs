namespace SchemaBuildTasks.Programs;

/// <summary>The calls by which a library scans the program for classes, and registers them as services.</summary>
internal static class ScanCalls
{
    /// <summary>The methods, and how the names of the interfaces and base classes start that the library looks for.</summary>
    private static readonly (string Methods, string Contracts)[] Scans =
    [
        ("AddMediatR", "MediatR."),
        ("AddMediator", "Mediator."),
        ("AddMassTransit", "MassTransit.IConsumer"),
        ("AddValidatorsFromAssembly AddValidatorsFromAssemblies AddValidatorsFromAssemblyContaining", "FluentValidation."),
        ("AddCarter", "Carter."),
        ("AddFastEndpoints", "FastEndpoints."),
    ];

    private static readonly string[] Pages =
    [
        "ControllerBase", "Controller", "PageModel", "Page", "RazorPage", "ViewComponent", "TagHelper",
        "ComponentBase", "LayoutComponentBase", "OwningComponentBase",
    ];

    public static void AddTo(ProgramReader reader)
    {
        foreach (var (methods, contracts) in Scans)
        {
            reader.AddSeed(KnownCalls.Any, methods, call =>
                Register(reader, call, type => Has(type, one => one.Name.StartsWith(contracts, StringComparison.Ordinal))));
        }

        // Scrutor takes the classes that pass its filter.
        reader.AddSeed("Scrutor.IImplementationTypeSelector", "AddClasses", call =>
            call.ArgumentOf("System.Action`1") is null ? Register(reader, call, type => type.AllInterfaces.Any()) : null);
        reader.AddSeed("Scrutor.IImplementationTypeFilter", "AssignableTo", call =>
            Register(reader, call, type => Has(type, one => one.Name == call.TypeArgument.Name)));
    }

    /// <summary>ASP.NET Core finds these by itself, in the program and in its parts.</summary>
    public static void AddPagesAndControllers(ProgramReader reader, AssemblyFile program)
    {
        var parts = program.Annotations.FindAll(annotation =>
            annotation.Name == Platform.Web + "Mvc.ApplicationParts.ApplicationPartAttribute");
        foreach (var name in (string[])[program.Name, .. parts.ConvertAll(part => part.Arguments is [string assembly] ? assembly : "")])
        {
            foreach (var key in reader.Summaries.Of(name).Keys.Where(key => !key.Contains("::", StringComparison.Ordinal)))
            {
                if (program.Set.Find(name, key) is { IsAbstract: false } type && type.Lineage().Exists(one => IsPage(one.Base)))
                {
                    reader.Container.AddByConvention(type.Name, null);
                }
            }
        }
    }

    private static bool IsPage(TypeName type) =>
        type.Name.StartsWith(Platform.Web, StringComparison.Ordinal) && Pages.Contains(type.ShortName.Split('`')[0]);

    private static bool Has(DefinedType type, Func<TypeName, bool> isContract) =>
        type.Lineage().Exists(one => one.Interfaces.Append(one.Base).Any(isContract));

    /// <summary>The call is then made as any other.</summary>
    private static AbstractValue? Register(ProgramReader reader, Call call, Predicate<DefinedType> isFound)
    {
        reader.Container.RelevantClasses.FindAll(isFound).ForEach(type => reader.Container.AddByConvention(type.Name, call.Site));
        return null;
    }
}
