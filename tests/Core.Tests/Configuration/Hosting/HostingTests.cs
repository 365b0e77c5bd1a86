using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class HostingTests : IDisposable
{
    private const string UrlsWithPath = """{"Urls": «"http://localhost:5000/api"}""";

    private readonly TestProject project = WebProject();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(UrlsWithPath, "error SBT3021", "UsePathBase")]
    [InlineData("""{"urls": «"http://a:1,http://b:2"}""", "error SBT3021", "semicolon")]
    [InlineData("""{"Urls": «"http://localhost:50o0"}""", "warning SBT3021", "port 80")]
    [InlineData("""{"HTTP_PORTS": «"80,81"}""", "warning SBT3021", "semicolons")]
    [InlineData("""{"Urls": «"http://me:hunter2@a/b"}""", "error SBT3021", "this value has a path")]
    [InlineData("""{«"Urls": ["http://*:1"]}""", "warning SBT3023", "one string")]
    [InlineData("""{"Kestrel": {"Endpoints": {"Web": {"Url": «"localhost:1"}}}}""", "error SBT3007", "http://")]
    [InlineData("""{"Kestrel": {"Endpoints": {"Web": {«"Address": "::1", "Port": 1}}}}""", "error SBT3021", "no Url")]
    [InlineData("""{"AllowedHosts": «"a.example:443"}""", "warning SBT3023", "no port")]
    [InlineData("""{"Logging": {"LogLevel": {«"*.A.*": "Debug"}}}""", "error SBT3003", "only one *")]
    [InlineData("""{"Logging": {"Debug": {«"LogLevels": {"Default": "Debug"}}}}""", "warning SBT3017", "\"LogLevel\"")]
    [InlineData("""{"Logging": {«"Default": "Debug"}}""", "warning SBT3022", "in Logging:LogLevel")]
    [InlineData("""{"Logging": {"LogLevel": {«"Console": {"LogLevel": {"Default": "Debug"}}}}}""", "warning SBT3022", "in Logging")]
    [InlineData("""{"Logging": {«"AllowedHosts": "*"}}""", "warning SBT3022", "top level")]
    [InlineData("""{"ConnectionStrings": {"Db": "x", «"Logging": {"LogLevel": {"Default": "Debug"}}}}""", "warning SBT3022", "top level")]
    [InlineData("""{"Kestrel": {«"Http": {"Url": "http://*:1"}}}""", "warning SBT3022", "in Kestrel:Endpoints")]
    [InlineData("""{«"Endpoints": {"Http": {"Url": "http://*:1"}}}""", "warning SBT3022", "in Kestrel")]
    [InlineData("""{«"ConnectionString": {"Db": "x"}}""", "warning SBT3022", "\"ConnectionStrings\"")]
    [InlineData("""{«"Smtp__Host": "x"}""", "warning SBT3022", "\"Smtp:Host\"")]
    public void A_mistake_is_reported_once_with_its_remedy(string settings, string kind, string says) =>
        Assert.Contains(says, project.Default("appsettings.json", settings).Expect(kind).Text);

    [Theory]
    [InlineData("""{"Urls": "https://*:1;http://unix:/tmp/a.sock;http://[::1]", "AllowedHosts": "*;a b"}""")]
    [InlineData("""{"Urls": "http://*:#{Port}#", "HTTP_PORTS": "SET_LATER", "AllowedHosts": "${Hosts:a}"}""")]
    [InlineData("""{"Urls": ["https://a.example/feed"], "Endpoints": {"Orders": {"Url": "http://localhost:1"}}}""")]
    [InlineData("""{"Logging": {"Own": {"LogLevels": ["Error"], "ConnectionStrings": {"Db": "x"}}, "LogLevel": {"Kestrel": "Debug", "A__B": "Debug"}}}""")]
    [InlineData("""{"App": {"Logging": {"LogLevel": {"Default": "Debug"}}, "A__B": 1}, "__comment": "", "ConnectionStrings": {"Logging": "x"}}""")]
    public void What_may_be_meant_passes(string settings) =>
        project.Default("appsettings.json", WithMistake(settings)).Expect("warning SBT3022");

    [Theory]
    [InlineData("App.csproj", """<Project Sdk="Microsoft.NET.Sdk" />""")]
    [InlineData("Program.cs", "builder.WebHost.UseHttpSys();")]
    public void Urls_that_Kestrel_never_gets_pass_until_that_changes(string name, string text)
    {
        project.Write(name, text).Default("appsettings.json", UrlsWithPath.Replace("«", "")).Expect();
        project.Expect().WasSkipped();
        project.Write(name, """<Project Sdk="Microsoft.NET.Sdk.Web" />""");
        Assert.Single(project.Build().Diagnostics);
    }

    [Theory]
    [InlineData("Program.cs", "options.ListenAnyIP(80);")]
    [InlineData("appsettings.Test.json", """{"Kestrel:Endpoints:Web:Url": "http://*:1"}""")]
    public void Urls_that_may_be_overridden_only_warn(string name, string text) =>
        project.Write(name, text).Default("appsettings.json", UrlsWithPath).Expect("warning SBT3021");

    [Theory]
    [InlineData("appsettings.json", """{"ConnectionString": {"Db": "x"}}""", """settings["ConnectionString:Db"]""")]
    [InlineData("appSettings.json", "{}", """AddJsonFile("appSettings.json")""")]
    public void What_the_code_names_is_meant(string name, string text, string code) =>
        project.Write("Program.cs", code).Default(name, WithMistake(text)).Expect("warning SBT3022");

    [Theory]
    [InlineData("""{"commandName": "Project", "applicationUrl": «"localhost:1"}""", "error SBT3021")]
    [InlineData("""{"commandName": "Project", "environmentVariables": {"ASPNETCORE_HTTP_PORTS": «"70000"}}""", "error SBT3021")]
    [InlineData("""{"commandName": "Project", "applicationUrl": «"a", "environmentVariables": {"ASPNETCORE_URLS": "http://*:1"}}""", "warning SBT3021")]
    [InlineData("""{"commandName": "Docker", "environmentVariables": {"ASPNETCORE_URLS": «"+:80"}}""", "warning SBT3021")]
    [InlineData("""{"commandName": "IISExpress", "applicationUrl": "http://localhost:1/app", "launchBrowser": «"yes"}""", "warning SBT3001")]
    public void A_profiles_addresses_are_checked(string profile, params string[] kinds) =>
        project.Default("Properties/launchSettings.json", """{"profiles": {"web": """ + profile + "}}").Expect(kinds);

    [Theory]
    [InlineData("appsettings.production.json", "appsettings.Production.json")]
    [InlineData("AppSettings.qa.json", "appsettings.qa.json")]
    [InlineData("Properties/launchsettings.json", "launchSettings.json")]
    [InlineData("properties/launchSettings.json", "Properties/launchSettings.json")]
    public void A_name_that_Linux_does_not_load_is_a_warning(string name, string loaded) =>
        Assert.Contains(loaded, project.Default(name, "«{}").Expect("warning SBT3024").Text);

    [Theory]
    [InlineData("global.json", """{"sdk": {"version": «"10.0"«, /* a */ }}""", "error SBT3007", "error SBT1001")]
    [InlineData("data/global.json", """{"title": "Home",}""")]
    [InlineData("xunit.runner.json", "«// a\n{}", "warning SBT1001")]
    public void Each_tool_has_its_own_JSON(string name, string text, params string[] kinds) => project.Default(name, text).Expect(kinds);

    internal static TestProject WebProject() => new TestProject().Write("App.csproj", """<Project Sdk="Microsoft.NET.Sdk.Web" />""");

    private static string WithMistake(string settings) => """{«"Mail__Host": "x", """ + settings[1..];
}
