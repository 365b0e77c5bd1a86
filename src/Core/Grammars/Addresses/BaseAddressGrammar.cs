using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Grammars;

/// <summary>A text that becomes <c>HttpClient.BaseAddress</c>.</summary>
internal static class BaseAddressGrammar
{
    public static Flaw? OfHttpClient(string text) => OfRefit(text) ?? DroppedSegment(text);

    /// <summary>Refit joins the paths by itself, so it needs no final slash.</summary>
    public static Flaw? OfRefit(string text)
    {
        if (UriGrammar.IsRootedPath(text) || !text.Contains(':'))
        {
            return new("an HttpClient needs an absolute base address; begin it with a scheme and a host, such as https://pay.example/");
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address))
        {
            return UriGrammar.Absolute(text);
        }

        // Service discovery takes a list of schemes, such as https+http.
        return address.Scheme.Split('+').All(scheme => scheme is "http" or "https" or "ws" or "wss")
            ? null
            : new("an HttpClient sends no request with this scheme; begin the address with http:// or https://", Throws: false)
            {
                Part = ..text.IndexOf(':'),
            };
    }

    private static Flaw? DroppedSegment(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.AbsolutePath.EndsWith('/'))
        {
            return null;
        }

        // With a query it is the whole address of a request, to which no path is added.
        if (text.AsSpan().IndexOfAny('?', '#') >= 0)
        {
            return null;
        }

        var trimmed = text.TrimEnd();
        return new("requests drop the last part of a base address that has no final /; add one", Throws: false)
        {
            Part = (trimmed.LastIndexOf('/') + 1)..trimmed.Length,
            Correction = Secrets.HoldsSecret(text) ? null : trimmed + "/",
        };
    }
}
