namespace SchemaBuildTasks.Programs;

/// <summary>The parts of .NET whose code is never read, because what matters of it is known by name.</summary>
internal static class Platform
{
    public const string Configuration = "Microsoft.Extensions.Configuration.";
    public const string Injection = "Microsoft.Extensions.DependencyInjection.";
    public const string Hosting = "Microsoft.Extensions.Hosting.";
    public const string Options = "Microsoft.Extensions.Options.";
    public const string Web = "Microsoft.AspNetCore.";

    /// <summary>The namespace of the code that the binding source generator puts in the place of the binder's.</summary>
    public const string GeneratedBinder = Configuration + "Binder.SourceGeneration.";

    private const string Extensions = "Microsoft.Extensions.";

    public static bool Owns(string assembly)
    {
        if (assembly.StartsWith(Extensions, StringComparison.Ordinal))
        {
            return assembly[Extensions.Length..].Split('.')[0]
                is "Configuration" or "DependencyInjection" or "Diagnostics" or "FileProviders" or "Hosting" or "Logging" or "Options"
                    or "Primitives";
        }

        return assembly is "" or "System" or "mscorlib" or "netstandard" || assembly.StartsWith("System.", StringComparison.Ordinal);
    }

    /// <summary>Whether an assembly that refers to this one may read configuration, or decide where it comes from.</summary>
    public static bool OffersConfiguration(string assembly) => (assembly + ".").StartsWith(Configuration, StringComparison.Ordinal)
        || assembly is Options + "ConfigurationExtensions" or Options + "DataAnnotations" or Extensions + "Hosting"
            or "Microsoft.AspNetCore";

    /// <summary>Whether a service of this type hands out options.</summary>
    public static bool GivesOptions(string type) =>
        type is Options + "IOptions`1" or Options + "IOptionsSnapshot`1" or Options + "IOptionsMonitor`1";

    /// <summary>Whether a value of this type is configuration, or is about to become it.</summary>
    public static bool IsConfiguration(string type) => type
        is Configuration + "IConfiguration" or Configuration + "IConfigurationRoot" or Configuration + "IConfigurationSection"
        or Configuration + "IConfigurationBuilder" or Configuration + "IConfigurationManager"
        or Configuration + "ConfigurationManager" or Configuration + "ConfigurationBuilder"
        or Web + "Components.WebAssembly.Hosting.WebAssemblyHostConfiguration";
}
