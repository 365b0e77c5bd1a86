using System.Reflection;
using System.Runtime.Loader;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Gives <c>null</c> to each version of the real binder, and to the checks of a project that uses that version.</summary>
public sealed class NullAgreementTests
{
    private static readonly string[] Types =
        ["int", "int?", "double", "decimal", "bool", "bool?", "TimeSpan", "TimeSpan?", "DayOfWeek", "DayOfWeek?", "Guid", "string", "Uri", "int[]", "Inner"];

    private static readonly string Classes = $$"""
        public class Inner { public int A { get; set; } }
        public class All { {{string.Concat(Types.Select((type, i) => $"public {type} {NameOf(i)} {{ get; set; }} "))}} }
        """;

    [Theory]
    [InlineData("8", false)]
    [InlineData("9", false)]
    [InlineData("10", false)]
    [InlineData("8", true)]
    [InlineData("10", true)]
    public void Null_is_an_error_exactly_where_that_version_throws(string version, bool isDeclared)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "binders", version);
        string[] assemblies = version == "10" ? [] : Directory.GetFiles(folder);
        using var app = new ProgramProject(isDeclared ? "" : "config.Get<All>();", Classes);
        app.Overrides.AddRange(assemblies);
        app.Settings("{}");
        if (isDeclared)
        {
            app.Project.Data("appsettings.json", "Schema=dotnet:type:All");
        }

        var binder = new Binder(assemblies);
        foreach (var json in Types.Select((_, i) => $$"""{"{{NameOf(i)}}": null}"""))
        {
            var built = app.Settings(json).Build();
            Assert.True(binder.Throws(json) == built.Diagnostics.Exists(found => found.Severity == Severity.Error), $"{json} {built.Text}");
        }

        Assert.Equal(version != "10", binder.Throws($$"""{"{{NameOf(0)}}": null}"""));
    }

    private static string NameOf(int index) => new((char)('A' + index), 5);

    private sealed class Binder : AssemblyLoadContext
    {
        private const string Prefix = "Microsoft.Extensions.Configuration";

        private readonly string[] assemblies;
        private readonly Type bound;

        public Binder(string[] assemblies)
        {
            this.assemblies = assemblies;
            using var code = new CompiledCode(Classes);
            bound = LoadFromStream(new MemoryStream(File.ReadAllBytes(code.File))).GetType("All")!;
        }

        public bool Throws(string json)
        {
            var builder = Activator.CreateInstance(Find("", ".ConfigurationBuilder"))!;
            var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json));
            Find(".Json", ".JsonConfigurationExtensions").GetMethod("AddJsonStream")!.Invoke(null, [builder, stream]);
            var configuration = builder.GetType().GetMethod("Build")!.Invoke(builder, []);
            var get = Find(".Binder", ".ConfigurationBinder").GetMethod("Get", [Find(".Abstractions", ".IConfiguration"), typeof(Type)])!;
            return Record.Exception(() => get.Invoke(null, [configuration, bound])) is not null;
        }

        protected override Assembly? Load(AssemblyName assemblyName) =>
            Array.Find(assemblies, path => Path.GetFileNameWithoutExtension(path) == assemblyName.Name) is { } found ? LoadFromAssemblyPath(found) : null;

        private Type Find(string assembly, string type) => LoadFromAssemblyName(new AssemblyName(Prefix + assembly)).GetType(Prefix + type)!;
    }
}
