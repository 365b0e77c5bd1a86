using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

internal sealed record SerilogParameter(string Name, TypeName Type, bool IsOptional);

/// <summary>A method that an entry of a list such as <c>WriteTo</c> can name. Its parameters are those after the receiver.</summary>
internal sealed record SerilogMethod(string List, string Name, string Assembly, List<SerilogParameter> Parameters)
{
    public SerilogParameter? Find(string name) =>
        Parameters.Find(parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>Finds in metadata the sinks, enrichers and filters that Serilog finds by reflection.</summary>
/// <param name="assemblies">The program's.</param>
/// <param name="used">The assemblies that the settings name under <c>Using</c>.</param>
/// <param name="handover">The call that gives Serilog the configuration.</param>
internal sealed class SerilogMethods(AssemblySet assemblies, List<string> used, Read handover)
{
    /// <summary>The assembly that reads the section.</summary>
    public const string Reader = "Serilog.Settings.Configuration";

    public static readonly string[] Lists = ["WriteTo", "AuditTo", "Enrich", "Filter", "Destructure"];

    // Serilog's own instance methods are reached through static ones of this class.
    private const string Surrogates = Reader + ".SurrogateConfigurationMethods";

    /// <summary>Those that Serilog searches by itself, and those that it is told to.</summary>
    public List<string> AssemblyNames { get; } =
        [.. assemblies.Names.Where(name => IsSearchedByDefault(name) || used.Contains(name, StringComparer.OrdinalIgnoreCase))];

    /// <summary>Whether the code may give Serilog more assemblies, or let it call internal methods.</summary>
    public bool MayFindMore { get; } = handover.Is(ReadTraits.Customised);

    /// <summary>Whether the reader's own code is at hand. Without it, even <c>FromLogContext</c> would seem unknown.</summary>
    public bool AreKnown => All.Exists(method => method.Name == "FromLogContext");

    /// <summary>From 10.0.1 on, an absent <c>params</c> argument is an empty one.</summary>
    private bool FillsParams => assemblies.Open(Reader)?.Reader.GetAssemblyDefinition().Version >= new Version(10, 0, 1);

    private List<SerilogMethod> All => field ??= [.. AssemblyNames.SelectMany(name => MethodsOf(name, publicOnly: true))];

    /// <summary>The list whose entries configure a class such as <c>LoggerSinkConfiguration</c>, or null.</summary>
    public static string? ListOf(TypeName receiver) => receiver.Name switch
    {
        "Serilog.Configuration.LoggerSinkConfiguration" => "WriteTo",
        "Serilog.Configuration.LoggerAuditSinkConfiguration" => "AuditTo",
        "Serilog.Configuration.LoggerEnrichmentConfiguration" => "Enrich",
        "Serilog.Configuration.LoggerFilterConfiguration" => "Filter",
        "Serilog.Configuration.LoggerDestructuringConfiguration" => "Destructure",
        _ => null,
    };

    /// <summary>The package that usually has a method, or null.</summary>
    public static string? PackageOf(string list, string name) => (list, name) switch
    {
        (_, "ByExcluding" or "ByIncludingOnly" or "ControlledBy" or "Conditional" or "When" or "WithComputed") => "Serilog.Expressions",
        (_, "WithMachineName" or "WithEnvironmentName" or "WithEnvironmentUserName" or "WithEnvironmentVariable") =>
            "Serilog.Enrichers.Environment",
        (_, "WithThreadId" or "WithThreadName") => "Serilog.Enrichers.Thread",
        (_, "WithProcessId" or "WithProcessName") => "Serilog.Enrichers.Process",
        (_, "WithClientIp" or "WithCorrelationId" or "WithRequestHeader") => "Serilog.Enrichers.ClientInfo",
        (_, "WithExceptionDetails") => "Serilog.Exceptions",
        ("WriteTo" or "AuditTo", "ApplicationInsights" or "Async" or "Console" or "Debug" or "Elasticsearch" or "Email" or "EventLog" or "File") =>
            "Serilog.Sinks." + name,
        ("WriteTo" or "AuditTo", "Http" or "Map" or "MSSqlServer" or "OpenTelemetry" or "Seq") => "Serilog.Sinks." + name,
        _ => null,
    };

    public List<SerilogMethod> In(string list) => All.FindAll(method => method.List == list);

    /// <summary>
    /// A method of this name that Serilog does not find by itself. This reads every assembly, so it is asked only before a warning.
    /// </summary>
    public SerilogMethod? FindElsewhere(string list, string name) => assemblies.UsersOf("Serilog")
        .SelectMany(assembly => MethodsOf(assembly.Name, publicOnly: !MayFindMore))
        .FirstOrDefault(method => method.List == list && method.Name == name);

    private static bool IsSearchedByDefault(string assembly) => assembly.Contains("serilog", StringComparison.OrdinalIgnoreCase);

    private static bool IsExtension(DefinedMethod method) =>
        method.Annotations.Exists(annotation => annotation.Name == "System.Runtime.CompilerServices.ExtensionAttribute");

    private SerilogParameter ParameterOf(DefinedMethod method, int index)
    {
        var (type, row) = (method.Signature.Parameters[index], method.ParameterAt(index + 1));
        var isImplied = type.Name == Platform.Configuration + "IConfiguration" || (method.IsParams(index + 1) && FillsParams);
        return new SerilogParameter(row?.Name ?? "", type, row?.IsOptional == true || isImplied);
    }

    private IEnumerable<SerilogMethod> MethodsOf(string assemblyName, bool publicOnly)
    {
        var assembly = assemblies.Open(assemblyName);
        foreach (var typeName in assembly?.TypeNames(publicOnly).Append(Surrogates) ?? [])
        {
            foreach (var method in assembly!.Find(typeName) is { IsStatic: true } type ? type.Methods : [])
            {
                var parameters = method.Signature.Parameters;
                if (parameters is [var receiver, ..] && ListOf(receiver) is { } list
                    && (typeName == Surrogates || ((method.IsPublic || !publicOnly) && IsExtension(method))))
                {
                    yield return new(
                        list,
                        method.Name,
                        assemblyName,
                        [.. Enumerable.Range(1, parameters.Length - 1).Select(i => ParameterOf(method, i))]);
                }
            }
        }
    }
}
