using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>A program that has the real drivers and other libraries to call.</summary>
internal static class ValueProgram
{
    public const string Refused = "error SBT3028";
    public const string MayBeRefused = "warning SBT3028";
    public const string Unworkable = "warning SBT3029";

    private const string Usings = """
        global using System.Net.Http; global using System.Text; global using System.Text.RegularExpressions; global using Npgsql;
        global using Microsoft.Data.Sqlite; global using Microsoft.EntityFrameworkCore; global using Microsoft.FeatureManagement;
        global using Microsoft.IdentityModel.Tokens; global using Refit;
        """;

    private static readonly string[] Packages =
    [
        .. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "libraries")),
        .. Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.AspNetCore.Authentication.*.dll"),
        .. Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.FeatureManagement*.dll"),
        .. Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.IdentityModel.*.dll"),
    ];

    /// <summary>The settings have <c>'</c> for <c>"</c>.</summary>
    public static ProgramProject Of(string code, string settings, bool optimize = false) =>
        new ProgramProject(code, "", optimize: optimize, packages: Packages, usings: Usings).Settings(settings.Replace('\'', '"'));

    /// <summary>Expects one kind of diagnostic at each mark and nothing else, in a debug and in a release build.</summary>
    public static Built Expect(string code, string settings, string diagnostic = Refused)
    {
        string[] expected = [.. Enumerable.Repeat(diagnostic, settings.Count('«'.Equals))];
        Assert.NotEmpty(expected);
        using var debug = Of(code, settings);
        using var release = Of(code, settings, optimize: true);
        debug.Expect(expected);
        return release.Expect(expected);
    }
}
