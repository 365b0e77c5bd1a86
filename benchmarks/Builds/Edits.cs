namespace SchemaBuildTasks.Benchmarks;

/// <summary>
/// What an edit costs in an application with the packages that most have: EF Core, Serilog, JWT bearer and Azure.Identity.
/// </summary>
internal static class Edits
{
    private const string Web = "Microsoft.NET.Sdk.Web";

    private const string ReadsNothing = "WebApplication.CreateBuilder(args).Build().Run();\n";

    private const string Program = """
        using Azure.Core;
        using Azure.Identity;
        using Microsoft.EntityFrameworkCore;
        using Serilog;

        var builder = WebApplication.CreateBuilder(args);
        var (config, services) = (builder.Configuration, builder.Services);
        builder.Host.UseSerilog((context, logger) => logger.ReadFrom.Configuration(context.Configuration));
        services.AddDbContext<Shop>(options => options.UseSqlServer(config.GetConnectionString("Shop")));
        services.AddAuthentication().AddJwtBearer(options => (options.Authority, options.Audience) = (config["Jwt:Authority"], config["Jwt:Audience"]));
        services.AddSingleton<TokenCredential>(new DefaultAzureCredential(new DefaultAzureCredentialOptions { TenantId = config["Azure:Tenant"] }));
        services.AddOptions<Mail>().BindConfiguration("Mail").ValidateDataAnnotations().ValidateOnStart();
        var app = builder.Build();
        app.MapGet("/orders", (Shop shop) => shop.Orders.CountAsync());
        app.Run();

        """;

    private const string Types = """
        public record Order(int Id, decimal Total);
        public class Shop(Microsoft.EntityFrameworkCore.DbContextOptions<Shop> options) : Microsoft.EntityFrameworkCore.DbContext(options)
        {
            public Microsoft.EntityFrameworkCore.DbSet<Order> Orders => Set<Order>();
        }
        public class Mail
        {
            [System.ComponentModel.DataAnnotations.Required] public string Host { get; set; }
            [System.ComponentModel.DataAnnotations.Range(1, 65535)] public int Port { get; set; }
            public TimeSpan Timeout { get; set; }
        }
        """;

    private const string Settings = """
        {
          "ConnectionStrings": {"Shop": "Server=localhost;Database=shop;Integrated Security=true"},
          "Jwt": {"Authority": "https://login.example", "Audience": "shop"},
          "Azure": {"Tenant": "3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370"},
          "Mail": {"Host": "mail.example", "Port": 587, "Timeout": "00:00:30"},
          "Serilog": {
            "MinimumLevel": {"Default": "Information", "Override": {"Microsoft": "Warning"}},
            "Enrich": ["FromLogContext"],
            "WriteTo": ["Console", {"Name": "File", "Args": {"path": "logs/shop.log", "rollingInterval": "Day"}}]
          }
        }
        """;

    private static readonly string Packages = Bench.Packages(
        "Azure.Identity/1.21.0",
        "Microsoft.AspNetCore.Authentication.JwtBearer/10.0.15",
        "Microsoft.EntityFrameworkCore.SqlServer/10.0.15",
        "Serilog.AspNetCore/10.0.0");

    /// <summary>The package's own time after an edit of settings, beside that in an application that reads nothing.</summary>
    public static void ReportSettings(Bench bench, int times)
    {
        var bare = Bench.Built(bench.PlainProject("bare", hasPackage: true, ReadsNothing, Web));
        var usual = Make(bench, hasPackage: true);
        var rounds = Rounds.Of(times, () => (Bare: Time(bare), Usual: Time(usual)));
        var (low, high) = rounds.Interval(round => round.Usual / round.Bare);
        Rounds.StartTable("After an edit of settings", "Reads nothing", "With the four packages", "95% interval");
        Console.WriteLine(
            $"| The package's tasks | {rounds.Median(round => round.Bare):F0} ms | {rounds.Median(round => round.Usual):F0} ms, "
            + $"{rounds.Median(round => round.Usual / round.Bare):F2} times that | {low:F2} to {high:F2} |");

        static double Time(string folder)
        {
            File.AppendAllText(Path.Combine(folder, "appsettings.json"), "\n");
            return Bench.MeasureTasks(folder, logged: "Bindings: up to date").Milliseconds;
        }
    }

    /// <summary>The whole build after an edit of code, beside the same without the package.</summary>
    public static void ReportCode(Bench bench, int times)
    {
        const string Name = "After an edit of code, with EF Core, Serilog, JWT bearer and Azure.Identity";
        Overhead.StartTable();
        Overhead.Compare(Name, hasPackage => Make(bench, hasPackage), Application.Edit, times);
    }

    private static string Make(Bench bench, bool hasPackage)
    {
        var name = $"usual{hasPackage}";
        var folder = bench.PlainProject(name, hasPackage, Program, Web, Packages);
        bench.Write(name + "/Types.cs", Types);
        bench.Write(name + "/appsettings.json", Settings);
        Bench.Built(folder);
        if (hasPackage)
        {
            Bench.RequireReads(folder, "Serilog", "ConnectionStrings:Shop", "Jwt:Authority", "Azure:Tenant", "Mail");
        }

        return folder;
    }
}
