using System.Text;

namespace SchemaBuildTasks.Grammars;

/// <summary>
/// A text whose bytes become a <c>SymmetricSecurityKey</c>. The constructor takes a short key; signing a token does not.
/// </summary>
internal static class KeyGrammar
{
    private const int FewestBytes = 32;

    public static Flaw? FromUtf8(string text) => Judge(Encoding.UTF8.GetByteCount(text));

    public static Flaw? FromAscii(string text) => Judge(Encoding.ASCII.GetByteCount(text));

    public static Flaw? FromBase64(string text) => BytesGrammar.Base64Length(text) is { } bytes ? Judge(bytes) : BytesGrammar.Base64(text);

    private static Flaw? Judge(int bytes) => bytes >= FewestBytes
        ? null
        : new($"the key has fewer than {FewestBytes} bytes, so HS256 refuses to sign with it; use a longer key", Throws: false);
}
