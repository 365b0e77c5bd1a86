using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A web application with only the package reference, built before and after the compiler.</summary>
internal sealed class ProgramProject : IDisposable
{
    public const string Smtp = """
        public enum Security { None, StartTls }
        public class Smtp
        {
            /// <summary>The mail server.</summary>
            [Required] public string Host { get; set; }
            [Range(1, 65535)] public int Port { get; set; } = 25;
            public TimeSpan Timeout { get; set; }
            public Security Security { get; set; }
        }
        """;

    private readonly CompiledCode code;

    /// <summary>The statements have <c>builder</c>, <c>config</c> and <c>services</c>, and start on line 2.</summary>
    public ProgramProject(
        string statements, string types = Smtp, CompiledCode? library = null, bool optimize = false,
        int? generator = null, string[]? packages = null, string usings = "")
    {
        const string Start =
            "using Serilog; var builder = WebApplication.CreateBuilder(args); var (config, services) = (builder.Configuration, builder.Services);";
        var source = $"{usings.ReplaceLineEndings(" ")}{Start}\n{statements}\n{types}";
        code = new CompiledCode(source, library: library, optimize: optimize, generator: generator, packages: packages);
        Project.Properties["OutputType"] = "Exe";
        Project.Properties["Compiles"] = "true";
        Project.Properties["PackageRoot"] = AppContext.BaseDirectory;
        Project.Properties["TargetMoniker"] = ".NETCoreApp,Version=v10.0";
        With("Assembly", "").With("Documentation", "");
    }

    public TestProject Project { get; } = new();

    public string Assembly => code.File;

    public CompiledCode Code => code;

    /// <summary>Assemblies that come before those that it was compiled against.</summary>
    public List<string> Overrides { get; } = [];

    public ProgramProject File(string name, string text, params string[] metadata)
    {
        _ = Project.Items.Exists(item => item.Include == name) ? Project.Write(name, text) : Project.Default(name, text, metadata);
        return this;
    }

    public ProgramProject Settings(string text, params string[] metadata) => File("appsettings.json", text, metadata);

    public ProgramProject With(string property, string value)
    {
        Project.Properties[property] = value;
        return this;
    }

    public Built Build()
    {
        var first = Project.Build();
        if (first.Diagnostics.Exists(found => found.Severity == Severity.Error) || Project.Properties.ContainsKey("Mode"))
        {
            return first;
        }

        With("Assembly", code.File).With("Documentation", code.Documentation);
        Array.ForEach([.. Overrides, .. code.References], path => Project.Add("Assembly", path));
        var second = Project.Build();
        With("Assembly", "").With("Documentation", "");
        Project.Items.RemoveAll(item => item.Type == "Assembly");
        return new Built([.. first.Diagnostics, .. second.Diagnostics], second.Log);
    }

    public Built Expect(params string[] diagnostics) => Project.Check(Build(), diagnostics);

    public void Dispose()
    {
        Project.Dispose();
        code.Dispose();
    }
}
