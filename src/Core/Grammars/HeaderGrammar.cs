using System.Net.Http.Headers;
using static SchemaBuildTasks.Grammars.ParseGrammar;

namespace SchemaBuildTasks.Grammars;

/// <summary>The <c>Parse</c> methods of System.Net.Http.Headers.</summary>
internal static class HeaderGrammar
{
    public static Flaw? MediaType(string text) =>
        Unless(MediaTypeHeaderValue.TryParse(text, out _), "MediaTypeHeaderValue.Parse", "one type and subtype, such as application/json");

    public static Flaw? Authentication(string text) =>
        Unless(AuthenticationHeaderValue.TryParse(text, out _), "AuthenticationHeaderValue.Parse", "a scheme, a space and the credential");

    public static Flaw? CacheControl(string text) =>
        Unless(CacheControlHeaderValue.TryParse(text, out _), "CacheControlHeaderValue.Parse", "directives, such as public, max-age=60");

    public static Flaw? ContentDisposition(string text) => Unless(
        ContentDispositionHeaderValue.TryParse(text, out _),
        "ContentDispositionHeaderValue.Parse",
        "a type and its parameters, such as attachment; filename=a.txt");

    public static Flaw? EntityTag(string text) =>
        Unless(EntityTagHeaderValue.TryParse(text, out _), "EntityTagHeaderValue.Parse", "the tag in double quotes");

    public static Flaw? Product(string text) =>
        Unless(ProductHeaderValue.TryParse(text, out _), "ProductHeaderValue.Parse", "one product, such as Shop/1.0");

    public static Flaw? ProductInfo(string text) =>
        Unless(ProductInfoHeaderValue.TryParse(text, out _), "ProductInfoHeaderValue.Parse", "one Product/1.0 or one (comment)");
}
