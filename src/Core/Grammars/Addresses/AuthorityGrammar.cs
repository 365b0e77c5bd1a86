namespace SchemaBuildTasks.Grammars;

/// <summary>The authority of JWT bearer or OpenID Connect options, where nothing turns <c>RequireHttpsMetadata</c> off.</summary>
internal static class AuthorityGrammar
{
    public static Flaw? Judge(string text) => text.Length == 0 || text.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
        ? null
        : new("authentication throws on an authority with no https://; use HTTPS, or turn RequireHttpsMetadata off in development");
}
