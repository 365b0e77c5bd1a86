using System.Net;
using System.Net.Http.Headers;
using System.Net.Mail;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Cors.Infrastructure;
using SchemaBuildTasks.Grammars;

namespace SchemaBuildTasks.Tests;

/// <summary>Compares the other grammars with the calls that throw, on the runtime that runs the tests.</summary>
public sealed class BaseLibraryComparisonTests
{
    private static readonly string[] Addresses =
    [
        "https://pay.example/v2/", "pay.example", "https+http://orders", "http://[::1]:80", "localhost:5000", "/api", "a/b?c=d",
        @"C:\a", @"\\a\b",
    ];

    [Fact]
    public void Uris()
    {
        // A rooted path is left alone, since only Windows refuses it.
        var texts = Texts.Around(":/\\|[]@ %x9é", Addresses).ToList();
        Compare("uri", text => _ = new Uri(text), texts, leastCaught: 0.7);
        Compare("uri", text => _ = new Uri(text), texts.Where(text => !text.TrimStart().StartsWith('/')));
        Compare("uri-relative", text => _ = new Uri(text, UriKind.Relative), texts);
        Compare("uri-any", text => _ = new Uri(text, UriKind.RelativeOrAbsolute), texts);
    }

    [Fact]
    public void Regular_expressions()
    {
        string[] patterns =
            ["^a+$", @"(?<n>\d{2,3})\k<n>", "[a-z-[aeiou]]", @"(?<=a)(b)\1 # c", @"(?(a)b|c)\p{Lu}", "(?i:a)(?>b*?)", "*.example"];
        var texts = Texts.Around(@"()[]{}\*+?|#<> -2", patterns).ToList();
        Compare("regex", text => _ = new Regex(text), texts);
        Compare("regex-whitespace", text => _ = new Regex(text, RegexOptions.IgnorePatternWhitespace), texts);
    }

    [Fact]
    public void Mail_addresses()
    {
        var texts =
            Texts.Around("@.,;<>\" ()", "a@b.example", "Sales <a.b@c.example>", "a@b.example, c@d.example", "\"a b\"@c.example").ToList();
        Compare("mail-address", text => _ = new MailAddress(text), texts);
        Compare("mail-addresses", text => new MailAddressCollection().Add(text), texts);
    }

    [Fact]
    public void Bytes()
    {
        var texts = Texts.Around("=-_ \n+/Ag0", "YWJj", "YWI=", "YQ==", "YR==", "00ff", "hunter2").ToList();
        Compare("base64", text => Convert.FromBase64String(text), texts);
        Compare("key-base64", text => Convert.FromBase64String(text), texts);
        Compare("hex", text => Convert.FromHexString(text), texts);
    }

    [Fact]
    public void Network_addresses()
    {
        string[] addresses = ["10.0.0.1", "10.0.0.0/8", "::1", "[::1]:80", "10.0.0.1:80", "fd00::/64", "00-1A-2B-3C-4D-5E"];
        var texts = Texts.Around(".:/[]-09f ", addresses).ToList();
        Compare("ip-address", text => IPAddress.Parse(text), texts);
        Compare("ip-endpoint", text => IPEndPoint.Parse(text), texts);
        Compare("ip-network", text => IPNetwork.Parse(text), texts);
        Compare("physical-address", text => PhysicalAddress.Parse(text), texts);
    }

    [Fact]
    public void Versions_and_documents()
    {
        Compare("version", text => Version.Parse(text), Texts.Around(".-v 1", "1.0", "1.2.3.4"));
        Compare("json", text => JsonNode.Parse(text), Texts.Around("{}[],:\"' /1", """{"a": [1, true, "b"]}""", "null"));
        Compare("xml", text => XDocument.Parse(text), Texts.Around("<>/&\": a", """<?xml version="1.0"?><a b="c">d<e/></a>""", "<a/>"));
    }

    [Fact]
    public void Headers()
    {
        string[] headers = ["text/plain; charset=utf-8", "Bearer hunter2", "max-age=60", "\"tag\"", "Shop/1.0", "inline"];
        var texts = Texts.Around("/;,=\"() a", headers).ToList();
        Compare("media-type", text => MediaTypeHeaderValue.Parse(text), texts);
        Compare("media-type", text => MediaTypeWithQualityHeaderValue.Parse(text), texts);
        Compare("authentication-header", text => AuthenticationHeaderValue.Parse(text), texts);
        Compare("cache-control", text => CacheControlHeaderValue.Parse(text), texts);
        Compare("content-disposition", text => ContentDispositionHeaderValue.Parse(text), texts);
        Compare("entity-tag", text => EntityTagHeaderValue.Parse(text), texts);
        Compare("product", text => ProductHeaderValue.Parse(text), texts);
        Compare("product-info", text => ProductInfoHeaderValue.Parse(text), texts);
    }

    [Theory]
    [InlineData("https://shop.example")]
    [InlineData("https://SHOP.example")]
    [InlineData("https://shop.example/")]
    [InlineData("https://shop.example/app")]
    [InlineData("shop.example")]
    [InlineData("https://shop.example,https://admin.example")]
    [InlineData("*")]
    public void An_origin_has_a_flaw_just_when_the_policy_would_not_allow_its_site(string origin)
    {
        var policy = new CorsPolicyBuilder().WithOrigins(origin).Build();
        Assert.Equal(
            policy.AllowAnyOrigin || policy.IsOriginAllowed("https://shop.example"), Comparison.Judge("cors-origin", origin) is null);
    }

    [Theory]
    [InlineData("https://pay.example")]
    [InlineData("https://pay.example/v2")]
    [InlineData("https://pay.example/v2/")]
    [InlineData("https+http://pay/v2")]
    [InlineData("https+http://pay")]
    public void A_base_address_has_a_flaw_just_when_a_request_would_drop_a_part_of_it(string address)
    {
        var isKept = new Uri(new Uri(address), "orders").AbsoluteUri.StartsWith(address, StringComparison.Ordinal);
        Assert.Equal(isKept, Comparison.Judge("base-address", address) is null);
        Assert.Null(Comparison.Judge("base-address-refit", address));
    }

    private static void Compare(string grammar, Action<string> parser, IEnumerable<string> texts, double leastCaught = 1) =>
        Comparison.Compare(grammar, new LibraryFacts(Environment.Version, []), parser, texts, leastCaught);
}
