namespace SchemaBuildTasks.Programs;

/// <summary>Decides which calls are worth following, and who pays for them.</summary>
internal sealed class FollowingPolicy(ProgramFiles program, Summaries summaries, Interpreter interpreter)
{
    /// <summary>For each call that the entry point or the framework makes into the user's code.</summary>
    public const int StepsOfOwnCall = 2_500_000;

    /// <summary>For all the calls into one package's assembly.</summary>
    public const int StepsOfLibrary = 200_000;

    // Constructors and methods that only work out a name may call others, but not far.
    private const int DeepestDetour = 6;
    private const int DeepestDetourInAPackage = 2;

    // A call that is given no configuration mostly reads what the same call did before. So a large program costs no more than its size.
    private const int MostAlike = 3;
    private const int MostDetoursAlike = 48;

    private readonly Dictionary<string, object> counts = [];
    private readonly Dictionary<string, Allowance> libraries = [];
    private readonly HashSet<Allowance> ofOwnCalls = [];

    public bool Follows(Call call)
    {
        var assembly = call.Method.Owner.Assembly;
        if (Has(call, value => value is SectionValue or OptionsBuilderValue))
        {
            return true;
        }

        if (call.Name == ".ctor" && call.Owner.EndsWith("Exception", StringComparison.Ordinal))
        {
            return false;
        }

        var isOwnCode = program.IsOwnCode(assembly);
        if (isOwnCode && Has(call, IsOfInterest))
        {
            return true;
        }

        var mayMatter = (summaries.Reaches(call.Method.Member) || HandsOnRelevantCode(call)) && (isOwnCode || GetsSomethingOfOurs(call));
        return mayMatter
            ? Has(call, HoldsASection) || IsAmongTheFirst(call, MostAlike)
            : IsWorthADetour(call, isOwnCode) && IsAmongTheFirst(call, MostDetoursAlike);
    }

    public Allowance? AllowanceFor(Call call)
    {
        var assembly = call.Method.Member.Definition?.Assembly.Name ?? "";
        if (!program.IsOwnCode(assembly))
        {
            return libraries.TryGetValue(assembly, out var known) ? known : libraries[assembly] = new Allowance(StepsOfLibrary);
        }

        if (ofOwnCalls.Contains(interpreter.Budget.Current))
        {
            return null;
        }

        // What the entry point calls pays for itself, so that the rest of the entry point is followed whatever becomes of one call.
        var allowance = new Allowance(StepsOfOwnCall);
        ofOwnCalls.UnionWith(IsEntryPoint(call) ? [] : [allowance]);
        return allowance;
    }

    private static bool IsEntryPoint(Call call) => call.Name.Contains("Main") || call.Method.Owner.ShortName.Contains("<Main>");

    private static bool IsConstant(AbstractValue value) =>
        Array.TrueForAll(value.Members, member =>
            member is TextValue or TypeValue or NumberValue or NullValue or ObjectValue or ItemsValue);

    private static bool IsOfInterest(AbstractValue value) =>
        value is SettingValue or BoundValue or TypeValue or AssemblyValue or SourcesValue;

    private static string? KeyOf(AbstractValue argument) => argument switch
    {
        TextValue text => text.Text,
        DelegateValue callback => callback.Method.Member.Key,
        _ => argument.Type.Name,
    };

    private bool HoldsASection(AbstractValue value) =>
        value is ObjectValue { Object: var held }
        && held.Fields.Exists(field => interpreter.Heap.Memory[field] is SectionValue { Path: not "" });

    /// <summary>Calls are alike when they have the same method, types, names and lambdas.</summary>
    private bool IsAmongTheFirst(Call call, int most)
    {
        var types = string.Join(' ', call.Method.Owner.Arguments.Concat(call.Method.TypeArguments));
        var key = $"{call.Method.Member.Key} {types} {string.Join(' ', call.Arguments.Select(KeyOf))}";
        return (int)(counts[key] = (int)counts.GetValueOrDefault(key, 0) + 1) <= most;
    }

    /// <summary>Whether an argument passes a test, or may be a value that does, or is a list of such.</summary>
    private bool Has(Call call, Predicate<AbstractValue> test)
    {
        foreach (var argument in call.Arguments)
        {
            foreach (var member in argument.Members)
            {
                var items = member is ObjectValue list ? interpreter.Heap.Memory[list.Object.Items] as ItemsValue : null;
                if (test(member) || (items?.All is [var first, ..] && test(first)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// A package that is given only constants and its own objects, as a credential's constructor is, cannot reach our configuration.
    /// </summary>
    private bool GetsSomethingOfOurs(Call call) => Has(call, value => value switch
    {
        UnknownValue { Type: var type } => !type.IsOfTheRuntime || type.Name is "System.Object" or "System.IServiceProvider",
        ObjectValue { Object: var held } =>
            program.IsOwnCode(held.Type.Assembly) || held.Type.IsGenerated || held.Fields.Exists(HoldsSomething),
        _ => value is DelegateValue or AddressValue,
    });

    private bool HoldsSomething(Cell field) =>
        interpreter.Heap.Memory[field] is SectionValue or UnknownValue { Type.IsOfTheRuntime: false, Type.IsKnown: true };

    private bool HandsOnRelevantCode(Call call) =>
        !summaries.Of(call.Method.Owner.Assembly).IsEmpty
        && (Array.Exists(call.Method.TypeArguments, summaries.Reaches) || Array.Exists(call.Arguments, IsRelevantCode));

    private bool IsRelevantCode(AbstractValue value) => value switch
    {
        DelegateValue callback => summaries.Reaches(callback.Method.Member),
        TypeValue type => summaries.Reaches(type.Named),
        _ => false,
    };

    private bool IsWorthADetour(Call call, bool isOwnCode)
    {
        // A lambda or a local function may assign the variables that it captures.
        var hasClosure = Array.Exists(call.Arguments, argument =>
            interpreter.Heap.Behind(argument) is ObjectValue { Type.IsGenerated: true, Object.Fields.Count: > 0 });
        var isAccessor = call.First is ObjectValue && call.Name is ".ctor" or ['g' or 's', 'e', 't', '_', ..];
        var result = call.Method.Signature.Result;
        var givesAName = result.Name is TextCalls.Text or "System.Type"
            || (isOwnCode && result is { Name: "System.Boolean" } or { Arguments: [_] });
        var writesAName = isOwnCode
            && Array.Exists(call.Method.Signature.Parameters, type => type is { Name: "&", Arguments: [{ Name: TextCalls.Text }] });
        var isWorthIt = hasClosure || writesAName
            || (givesAName && Array.TrueForAll(call.Arguments, IsConstant))
            || (isAccessor && (isOwnCode || !summaries.Of(call.Method.Owner.Assembly).IsEmpty));
        return isWorthIt && DetoursTo(call) < (isOwnCode || givesAName ? DeepestDetour : DeepestDetourInAPackage);
    }

    private int DetoursTo(Call call) =>
        call.Site?.Chain.TakeWhile(site => site.Timing == Timing.AtOnce && !summaries.Reaches(site.Method.Member)).Count() ?? 0;
}
