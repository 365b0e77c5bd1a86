using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class AppSettingsTests : IDisposable
{
    private readonly ConfiguredFolder project = new() { Options = new ConfigurationOptions { AppliesRequired = false } };

    [Theory]
    [InlineData("""
        {"logging": {"loglevel": {"default": "warning", "A": "3", "B": "", "C": null, "D": "#{Level}#", "E": 2,
          "F": "Debug, Error", "G": {}, "Microsoft": {"Hosting": "Debug"}}}}
        """)]
    [InlineData("""
        {"Kestrel": {"Endpoints": {"Web": {"Url": "http://*:5000", "Protocols": "http2", "SslProtocols": ["tls12"]}}},
         "Mine": {"x": 1}, "Mine": {"y": 2}, }
        """)]
    [InlineData("""
        {"Logging": {"Console": {"IncludeScopes": "True", "FormatterOptions": {"TimestampFormat": 1}}},
         "AllowedHosts": null, "ConnectionStrings": []}
        """)]
    [InlineData("""{"Kestrel": {"Limits": {"KeepAliveTimeout": "00:02:00", "MaxRequestBodySize": null}, "Certificates": {"Default": {"Password": 1234}}}}""")]
    [InlineData("""{"$schema": "https://json.schemastore.org/appsettings.json", "ConnectionString": "x", "Login": {}}""")]
    [InlineData("""{"AllowedPorts": [1], "ConnectionSettings": {}, "DbConnectionStrings": {}, "ConnectionStringsRO": {}, "Blogging": {}, "Kestrel2": {}}""")]
    [InlineData("""{"Logging": {"LogLevel": {"Default": "ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]"}}}""")]
    public void What_the_runtime_accepts_passes(string file) => project.With("""{"Logging:LogLevel:Mistaken": «"Loud", """ + file[1..]).Expect();

    [Theory]
    [InlineData("""{"Logging": {"LogLevel": {"Default": «"Warn"»}}}""", "did you mean \"Warning\"")]
    [InlineData("""{"logging:console:loglevel:App": «"Verbose"}""", "\"Warning\"")]
    [InlineData("""{"Logging": {"Debug": {"LogLevel": {"A": {"B": «true}}}}}""", "SBT3004")]
    [InlineData("""{"Logging": {"Console": {"IncludeScopes": «"yes"}}}""", "expected a boolean")]
    [InlineData("""{"Kestrel": {"Endpoints": {"Web": {"Url": «"localhost:5000"}}}}""", "http://localhost:5000")]
    public void What_the_runtime_refuses_is_an_error(string file, string says) => Assert.Contains(says, project.With(file).Expect());

    [Theory]
    [InlineData("""{«"ConectionStrings": {"A": "b"}}""", "\"ConnectionStrings\"")]
    [InlineData("""{«"LLogging": {}, «"Kestrell": {}, «"AllowedHost": "*"}""", "\"Logging\"")]
    [InlineData("""{"Logging": {«"LogLevels": {"Default": "Debug"}}}""", "\"LogLevel\"")]
    [InlineData("""{"Logging": {"LogLevel": {"Default": "#{Level}#"}}, «"ConectionStrings": {}}""", "\"ConnectionStrings\"")]
    [InlineData("""{"Logging": {"LogLevel": «"Debug"}}""", "expected an object")]
    [InlineData("""{"Logging": {"CaptureScopes": «{"a": 1}}}""", "a single value")]
    [InlineData("""{"AllowedHosts": «["a"]}""", "semicolons")]
    [InlineData("""{"Kestrel": {"EndpointDefaults": {"Protocols": «"Http4"}}}""", "Http1")]
    public void What_the_runtime_ignores_is_a_warning(string file, string says) =>
        Assert.Contains(says, project.With(file).Expect(Severity.Warning));

    public void Dispose() => project.Dispose();
}
