using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using SchemaBuildTasks.Reporting;
using static SchemaBuildTasks.Tests.Configuration.ValueProgram;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class AuthenticationTests
{
    private const string AddsBoth = """services.AddAuthentication().AddJwtBearer().AddOpenIdConnect("Login", _ => { });""";

    [Theory]
    [InlineData("Bearer", "'RequireHttpsMetadata': 'no'", true)]
    [InlineData("Bearer", "'RequireHttpsMetadata': ''", false)]
    [InlineData("Bearer", "'BackchannelTimeout': '30s'", true)]
    [InlineData("Bearer", "'Authority': 'http://login.example'", true)]
    [InlineData("Bearer", "'Authority': 'http://login.example', 'RequireHttpsMetadata': true", true)]
    [InlineData("Bearer", "'Authority': 'http://login.example', 'RequireHttpsMetadata': false", false)]
    [InlineData("Bearer", "'Authority': 'http://login.example', 'MetadataAddress': 'https://login.example/keys'", false)]
    [InlineData("Bearer", "'Authority': 'https://login.example', 'MetadataAddress': 'http://login.example/keys'", true)]
    [InlineData("Bearer", "'UsePkce': 'no'", false)]
    [InlineData("Login", "'ClientId': 'a', 'Authority': 'https://login.example', 'UsePkce': 'no'", true)]
    [InlineData("Login", "'ClientId': 'a', 'Authority': 'https://login.example', 'MaxAge': '01:00:00'", false)]
    [InlineData("Login", "'ClientId': 'a', 'Authority': 'login.example'", true)]
    public void A_scheme_has_an_error_just_where_its_handler_throws(string scheme, string keys, bool throws)
    {
        var settings = "{'Authentication': {'Schemes': {'" + scheme + "': {" + keys + "}}}}";
        using var program = Of(AddsBoth, settings);
        Assert.Equal(throws, HandlerThrows(scheme, settings));
        Assert.Equal(throws ? [Severity.Error] : [], program.Build().Diagnostics.Select(found => found.Severity));
    }

    [Fact]
    public void A_misspelt_key_is_a_warning_in_a_scheme_that_is_added() => Expect(
        AddsBoth,
        "{'Authentication': {'Schemes': {'Bearer': {«'ValidAudiances': ['a'], 'Mine': 1}, 'Other': {'ValidAudiances': ['a']}}}}",
        "warning " + Codes.MistypedKey);

    [Theory]
    [InlineData("o.RequireHttpsMetadata = false")]
    [InlineData("o.Authority = \"https://login.example\"")]
    public void The_code_has_the_last_word_on_the_authority(string statement) => Expect(
        $"services.AddAuthentication().AddJwtBearer(o => {statement});",
        "{'Authentication': {'Schemes': {'Bearer': {'Authority': 'http://login.example', 'SaveToken': «'yes'}}}}",
        "error " + Codes.WrongType);

    private static bool HandlerThrows(string scheme, string settings)
    {
        using var json = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(settings.Replace('\'', '"')));
        var services = new ServiceCollection().AddSingleton<IConfiguration>(new ConfigurationBuilder().AddJsonStream(json).Build());
        services.AddDataProtection().Services.AddSingleton<Microsoft.AspNetCore.DataProtection.IDataProtectionProvider>(
            new Microsoft.AspNetCore.DataProtection.EphemeralDataProtectionProvider());
        services.AddAuthentication().AddJwtBearer().AddOpenIdConnect("Login", options => options.SignInScheme = "Bearer");
        using var provider = services.BuildServiceProvider();
        return Record.Exception(() => scheme == "Bearer" ? OptionsOf<JwtBearerOptions>() : OptionsOf<OpenIdConnectOptions>()) is not null;

        object OptionsOf<T>()
            where T : class => provider.GetRequiredService<IOptionsMonitor<T>>().Get(scheme);
    }
}
