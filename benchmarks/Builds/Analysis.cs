using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>The analysis of a large program, whose classes MediatR, FluentValidation and Scrutor each find by a scan.</summary>
internal static class Analysis
{
    private const int Types = 2000;
    private const int TypesOfAFeature = 5;

    private const string Program = """
        using FluentValidation;

        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddMediatR(options => options.RegisterServicesFromAssemblyContaining<IService>());
        builder.Services.AddValidatorsFromAssemblyContaining<IService>();
        builder.Services.Scan(scan => scan.FromAssemblyOf<IService>().AddClasses(classes => classes.AssignableTo<IService>()).AsImplementedInterfaces());
        builder.Build().Run();

        public interface IService;

        """;

    private static readonly string Packages =
        Bench.Packages("FluentValidation.DependencyInjectionExtensions/12.2.0", "MediatR/12.5.0", "Scrutor/7.0.0");

    public static void Report(Bench bench, int times)
    {
        var (small, large) = (Make(bench, Types), Make(bench, Types * 10));
        var rounds = Rounds.Of(times, () => (Small: Time(small), Large: Time(large)));
        var growth = rounds.Median(round => round.Large.Milliseconds / round.Small.Milliseconds);
        Rounds.StartTable("Types", "The package's tasks", "Found");
        Console.WriteLine($"| {Types:N0} | {rounds.Median(round => round.Small.Milliseconds):F0} ms | {rounds[0].Small.Found} |");
        Console.WriteLine(
            $"| {Types * 10:N0} | {rounds.Median(round => round.Large.Milliseconds):F0} ms, {growth:F1} times that | {rounds[0].Large.Found} |");
    }

    /// <summary>Without the package's state, the next build analyses everything and compiles nothing.</summary>
    private static (double Milliseconds, string Found) Time(string folder)
    {
        var state = Directory.GetDirectories(Path.Combine(folder, "obj"), "*schemas", SearchOption.AllDirectories);
        Array.ForEach(state, one => Directory.Delete(one, recursive: true));
        var (milliseconds, log) = Bench.MeasureTasks(folder, logged: "reads found");
        var isCutShort = log.Contains("warning " + Reporting.Codes.CodeNotFollowed, StringComparison.Ordinal);
        return (milliseconds, Regex.Match(log, @"\d+ reads").Value + (isCutShort ? ", up to a limit" : ""));
    }

    private static string Make(Bench bench, int types)
    {
        var features = Enumerable.Range(0, types / TypesOfAFeature).Select(Feature);
        var name = $"scans{types}";
        var folder = bench.PlainProject(name, hasPackage: true, Program + string.Concat(features), "Microsoft.NET.Sdk.Web", Packages);
        bench.Write(name + "/appsettings.json", """{"Feature0": {"Handler": 1, "Validator": 2, "Service": 3}}""");
        Bench.RequireReads(Bench.Built(folder), "Feature0:Handler", "Feature0:Validator", "Feature0:Service");
        return folder;
    }

    /// <summary>In every tenth, the handler, the validator and the service each read a key.</summary>
    private static string Feature(int n)
    {
        var reads = n % 10 == 0;
        var parameter = reads ? "IConfiguration config" : "TimeProvider clock";
        return $$"""
            public class Query{{n}} : MediatR.IRequest<int> { public int Size { get; set; } }
            public class Handler{{n}}({{parameter}}, IService{{n}} service) : MediatR.IRequestHandler<Query{{n}}, int>
            {
                public Task<int> Handle(Query{{n}} query, CancellationToken token) => Task.FromResult(service.Add(query.Size) + {{Number("Handler")}});
            }
            public class Validator{{n}} : AbstractValidator<Query{{n}}>
            {
                public Validator{{n}}({{parameter}}) => RuleFor(query => query.Size).LessThan({{Number("Validator")}});
            }
            public interface IService{{n}} : IService { int Add(int size); }
            public class Service{{n}}({{parameter}}) : IService{{n}} { public int Add(int size) => size + {{Number("Service")}}; }

            """;

        string Number(string key) => reads ? $"config.GetValue<int>(\"Feature{n}:{key}\")" : "clock.GetUtcNow().Day";
    }
}
