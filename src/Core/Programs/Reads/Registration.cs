namespace SchemaBuildTasks.Programs;

/// <summary>
/// A call that tells dependency injection of a type, such as <c>AddScoped</c>, <c>AddHostedService</c> or <c>UseMiddleware</c>.
/// </summary>
/// <param name="Service">The type that is asked for.</param>
/// <param name="Implementation">The type that answers.</param>
/// <param name="Supplied">The instance or factory that the call gives; null when the container makes the object.</param>
internal sealed record Registration(TypeName Service, TypeName Implementation, AbstractValue? Supplied)
{
    private const string Logging = "Microsoft.Extensions.Logging.";

    private static readonly string[] Verbs = ["Add", "TryAdd", "Use", "Map", "Register", "Decorate", "ConfigureOptions"];

    /// <summary>Whether it gives a logger factory other than the one that the host would make, which reads <c>Logging</c>.</summary>
    public bool ReplacesLogging => Service.Name == Logging + "ILoggerFactory" && Implementation.Name != Logging + "LoggerFactory";

    /// <summary>Null for any other call.</summary>
    public static Registration? Of(Call call)
    {
        List<TypeName> types = [.. call.Method.TypeArguments];
        Array.ForEach(call.Arguments, argument => types.AddRange(argument is TypeValue type ? [type.Named] : []));
        if (types.Count == 0 || !Registers(call))
        {
            return null;
        }

        // The key of a keyed service is an object too, and comes before the instance.
        var parameters = call.Method.Parameters;
        var objects = Array.FindAll(parameters, parameter => parameter.Name == "System.Object").Length;
        var takesObject = objects > (call.Name.Contains("Keyed", StringComparison.Ordinal) ? 1 : 0);
        var supplied = Array.FindLastIndex(parameters, parameter =>
            types.Contains(parameter) || IsFactory(parameter) || (takesObject && IsObject(parameter)));
        return new Registration(
            types[0], types[^1], supplied < 0 ? null : call.Arguments[supplied + call.Arguments.Length - parameters.Length]);

        bool IsFactory(TypeName type) =>
            type.Name.StartsWith("System.Func`", StringComparison.Ordinal)
            && type.Arguments is [.., var made]
            && (types.Contains(made) || IsObject(made));
    }

    /// <summary>The options whose annotations a class enforces, when the options validation generator wrote it.</summary>
    public static List<OptionsName> ValidatedBy(TypeName validator)
    {
        if (validator.Define() is not { } defined
            || !defined.Annotations.Exists(one => one.Name == Platform.Options + "OptionsValidatorAttribute"))
        {
            return [];
        }

        var validations = defined.Interfaces.FindAll(type => type.Name == Platform.Options + "IValidateOptions`1");
        return validations.ConvertAll(type => new OptionsName(type.Arguments[0], null));
    }

    private static bool IsObject(TypeName type) => type.Name == "System.Object";

    private static bool Registers(Call call)
    {
        if (call.Owner is Platform.Injection + "ServiceDescriptor" or Platform.Injection + "ActivatorUtilities")
        {
            return true;
        }

        // These take a type only to find its assembly, or to map an object to it.
        var isOtherUse = call.Name is "Map" or "AddUserSecrets" || call.Name.Contains("Assembl", StringComparison.Ordinal);
        return !call.Method.Owner.IsOfTheRuntime
            && !isOtherUse
            && Array.Exists(Verbs, verb => call.Name.StartsWith(verb, StringComparison.Ordinal));
    }
}
