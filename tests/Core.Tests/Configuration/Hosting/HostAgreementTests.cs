using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Compares the hosting rules with the real host, middleware and SDK.</summary>
public sealed class HostAgreementTests
{
    private static readonly string[] Schemes = ["http://", "http://", "http://", "http://", "http://", "HTTP://", "", "htp://", "http:/", " http://"];
    private static readonly string[] Hosts = ["localhost", "LocalHost", "127.0.0.1", "[::1]", "*", "+", "0.0.0.0", "a.example", "", "a b"];
    private static readonly string[] Ports = [":5000", ":5001", ":65535", "", ":0", ":65536", ":-1", ":", ":50o0", ": 81", ":82 ", ":+83", ":99999999999"];
    private static readonly string[] Tails = ["", "", "", "", "", "/", "/", "/api", "//", "?a", "/ "];
    private static readonly string[] Separators = [";", ";", ";", ";;", "; ", " ;", ",", " "];

    [Theory]
    [InlineData("Urls")]
    [InlineData("Kestrel:Endpoints:Web:Url")]
    [InlineData("HTTP_PORTS")]
    public async Task An_address_is_an_error_exactly_when_the_server_does_not_start(string key)
    {
        var random = new Random(14);
        var disagreements = new List<string>();
        for (var round = 0; round < 300; round++)
        {
            var value = random.Next(3) == 0 ? Entry() + Pick(random, Separators) + Entry() : Entry();
            var settings = JsonSerializer.Serialize(new Dictionary<string, string> { [key] = value });
            using var project = HostingTests.WebProject().Default("appsettings.json", settings);
            var found = project.Build().Diagnostics;
            var endpoints = await RealHost.Start(settings);
            var isMisread = endpoints?.Exists(endpoint => endpoint is IPEndPoint { Port: 80 }) == true;
            var agrees = found.Exists(one => one.Severity == Severity.Error) == endpoints is null && (found.Count == 0 || endpoints is null || isMisread);
            if (!agrees && !string.IsNullOrWhiteSpace(value))
            {
                disagreements.Add($"\"{value}\" starts: {endpoints is not null}; {found.FirstOrDefault()?.Message}");
            }
        }

        Assert.True(disagreements.Count == 0, string.Join("\n", disagreements));

        string Entry() => key == "HTTP_PORTS"
            ? Pick(random, Ports).TrimStart(':') + Pick(random, Tails)
            : Pick(random, Schemes) + Pick(random, Hosts) + Pick(random, Ports) + Pick(random, Tails);
    }

    [Theory]
    [InlineData("""{"Logging": {"LogLevel": {"*.A.*": "Debug"}}}""")]
    [InlineData("""{"Logging": {"LogLevel": {"A*": {"B*": "Debug"}}}}""")]
    [InlineData("""{"Logging": {"LogLevel": {"*.A.*": "", "*A*": null, "A.*": "Debug"}}}""")]
    [InlineData("""{"Logging": {"Debug": {"LogLevel": {"**": "Debug"}}}}""")]
    [InlineData("""{"Logging": {"debug": {"LogLevel": {"**": "Debug"}}}}""")]
    [InlineData("""{"Logging": {"Absent": {"LogLevel": {"**": "Debug"}}}}""")]
    [InlineData("""{"Kestrel": {"Endpoints": {"Web": {"Address": "127.0.0.1", "Port": 5000}}}}""")]
    [InlineData("""{"Kestrel": {"Endpoints": {"Web": {"Url": "http://*:1", "Port": 5000}}}, "Urls": "oops"}""")]
    [InlineData("""{"Urls": "http://*:1", "HTTP_PORTS": 70000}""")]
    [InlineData("""{"Urls": ["http://*:1"]}""")]
    [InlineData("""{"Urls": 5000}""")]
    public async Task Settings_are_an_error_exactly_when_the_host_does_not_start(string settings)
    {
        using var project = HostingTests.WebProject().Default("appsettings.json", settings);
        var hasError = project.Build().Diagnostics.Exists(found => found.Severity == Severity.Error);
        Assert.Equal(await RealHost.Start(settings) is null, hasError);
    }

    [Fact]
    public async Task An_allowed_host_is_reported_exactly_when_the_request_that_it_means_is_refused()
    {
        var random = new Random(14);
        (string Entry, string Request)[] hosts = [("a.example", "a.example"), ("*.example", "b.example:5"), ("[::1]", "[::1]"), ("10.0.0.1", "10.0.0.1")];
        for (var round = 0; round < 200; round++)
        {
            var (entry, request) = Pick(random, hosts);
            var allowed = Pick(random, ["", "", "", "x;", "*;", "x; ", "x,", "http://"]) + entry + Pick(random, ["", "", "", ";", ":5", "/", " ", ",y"]);
            var allowsAll = await Allows(allowed, request) && (!allowed.EndsWith('y') || await Allows(allowed, "y"));
            Assert.True(allowsAll == AllowedHosts.FaultOf(allowed) is null, allowed);
        }
    }

    [Theory]
    [InlineData("global.json", """{"sdk": {"allowPrerelease": true},}""")]
    [InlineData("global.json", """/* a, } */ {"sdk": {"allowPrerelease": true}, "a": ",]\"//"} // b""")]
    [InlineData("dotnet-tools.json", """{"version": 1, "isRoot": true, "tools": {}, }""")]
    [InlineData("dotnet-tools.json", """{"version": 1, "isRoot": true, "tools": {}} // a""")]
    [InlineData("dotnet-tools.json", """{"version": 1, "isRoot": true, "tools": {}, "a": "http://b"}""")]
    public void Syntax_is_an_error_exactly_when_the_sdk_refuses_it(string name, string text)
    {
        using var project = new TestProject().Default(name, text);
        var start = new ProcessStartInfo("dotnet", "tool list") { WorkingDirectory = project.Folder.Root, RedirectStandardOutput = true };
        start.RedirectStandardError = true;
        using var dotnet = Process.Start(start)!;
        dotnet.BeginOutputReadLine();
        dotnet.BeginErrorReadLine();
        dotnet.WaitForExit();
        Assert.Equal(dotnet.ExitCode != 0, project.Build().Diagnostics.Exists(found => found.Severity == Severity.Error));
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static async Task<bool> Allows(string allowedHosts, string host)
    {
        var entries = allowedHosts.Split(';', StringSplitOptions.RemoveEmptyEntries);
        await using var services = new ServiceCollection().AddLogging().AddHostFiltering(options => options.AllowedHosts = entries).BuildServiceProvider();
        var context = new DefaultHttpContext { Request = { Headers = { Host = host } } };
        try
        {
            await ActivatorUtilities.CreateInstance<HostFilteringMiddleware>(services, (RequestDelegate)(_ => Task.CompletedTask)).Invoke(context);
            return context.Response.StatusCode == StatusCodes.Status200OK;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
