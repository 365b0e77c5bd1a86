using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// RFC 3986 on plain strings. <see cref="Uri"/> is slow to start, and treats ids such as <c>urn:</c> and
/// <c>myapp:user</c> differently from the RFC.
/// </summary>
internal static class Uris
{
    private const string Unreserved = "-._~";
    private const string Delimiters = "!$&'()*+,;=:@/";

    /// <summary>The length of the scheme, or zero. One letter is a Windows drive, not a scheme.</summary>
    public static int SchemeLength(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == ':')
            {
                return i > 1 ? i : 0;
            }

            if (!char.IsAsciiLetter(text[i]) && (i == 0 || !(char.IsAsciiDigit(text[i]) || text[i] is '+' or '-' or '.')))
            {
                break;
            }
        }

        return 0;
    }

    public static bool IsFile(string uri) => uri.StartsWith("file:", StringComparison.Ordinal);

    public static bool IsWeb(string uri) => uri.StartsWith("https://", StringComparison.Ordinal) || uri.StartsWith("http://", StringComparison.Ordinal);

    public static string WithoutFragment(string reference) => reference.IndexOf('#') is >= 0 and var hash ? reference[..hash] : reference;

    /// <summary>The decoded text after the first <c>#</c>, or nothing.</summary>
    public static string Fragment(string reference) => reference.IndexOf('#') is >= 0 and var hash ? Decode(reference[(hash + 1)..]) : "";

    /// <summary>The normal form of a reference, less its fragment, against a base that is already normal or is empty.</summary>
    public static string Resolve(string baseUri, string reference)
    {
        reference = WithoutFragment(reference);
        if (reference.Length == 0)
        {
            return baseUri;
        }

        if (IsFile(baseUri))
        {
            reference = reference.Replace('\\', '/');
            reference = reference is [_, ':', '/', ..] ? "/" + reference : reference;
        }

        var (scheme, authority, path, query) = Split(NormalizeEscapes(reference));
        if (scheme.Length == 0)
        {
            var parent = Split(baseUri);
            scheme = parent.Scheme;
            if (authority is null)
            {
                authority = parent.Authority;
                path = MergePaths(parent.Path, path, authority is not null);
            }
        }

        scheme = scheme.ToLowerInvariant();
        if (scheme == "file:" && authority is ['/', '/', var drive, ':'] && char.IsAsciiLetter(drive))
        {
            // file://C:/x lacks a slash, and every Windows tool takes it.
            (authority, path) = ("//", authority[1..] + path);
        }

        path = scheme.Length == 0 ? path : RemoveDots(path, authority is not null);
        authority = scheme == "file:" && authority is null or "//localhost" && path.StartsWith('/') ? "//" : authority;
        return scheme + NormalizeAuthority(scheme, authority) + path + query;
    }

    public static string FromPath(string fullPath)
    {
        var path = Encode(OperatingSystem.IsWindows() ? fullPath.Replace('\\', '/') : fullPath);
        return path switch
        {
            ['/', '/', ..] => "file:" + path,
            ['/', ..] => "file://" + path,
            _ => "file:///" + path,
        };
    }

    /// <summary>The full path that a <c>file:</c> URI names, or null when it names none on this platform.</summary>
    public static string? ToPath(string uri)
    {
        var (scheme, authority, path, _) = Split(uri);
        if (path.Contains("%2F", StringComparison.OrdinalIgnoreCase))
        {
            // An escaped slash is part of a name, and no file has such a name.
            return null;
        }

        path = Decode(authority is null or "//" ? path : authority + path);
        path = OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path;
        var lacksServer = OperatingSystem.IsWindows() && path is ['/' or '\\', '/' or '\\', ..] && !NamesShare(path);
        return scheme == "file:" && Path.IsPathFullyQualified(path) && !lacksServer && !path.Contains('\0') ? Path.GetFullPath(path) : null;
    }

    /// <summary>A URI as a message shows it: a file as its path, and a URL without the password or query that may be a secret.</summary>
    public static string Display(string uri)
    {
        if (!IsWeb(uri))
        {
            return ToPath(uri) ?? uri;
        }

        var (scheme, authority, path, query) = Split(uri);
        return $"{scheme}//{authority?[Math.Max(2, authority.LastIndexOf('@') + 1)..]}{path}{(query.Length > 0 ? "?..." : "")}";
    }

    /// <summary>Escapes text for a path or fragment.</summary>
    public static string Encode(string text) => Escape(text, keepEscapes: false);

    public static string Decode(string text) => text.Contains('%') ? Uri.UnescapeDataString(text) : text;

    /// <summary>The key that one segment of a JSON pointer names.</summary>
    public static string PointerStep(string segment) => segment.Replace("~1", "/").Replace("~0", "~");

    // After two slashes, Windows wants a server and a share.
    private static bool NamesShare(string path) => path[2..].Split('/', '\\') is [not ("" or "."), not "", ..];

    private static (string Scheme, string? Authority, string Path, string Query) Split(string uri)
    {
        var start = SchemeLength(uri) is > 0 and var length ? length + 1 : 0;
        var end = uri.IndexOf('?') is >= 0 and var question ? question : uri.Length;
        if (!uri.AsSpan(start).StartsWith("//", StringComparison.Ordinal))
        {
            return (uri[..start], null, uri[start..end], uri[end..]);
        }

        var slash = uri.IndexOf('/', start + 2, end - start - 2) is >= 0 and var found ? found : end;
        return (uri[..start], uri[start..slash], uri[slash..end], uri[end..]);
    }

    private static string MergePaths(string basePath, string path, bool hasAuthority) => path switch
    {
        "" => basePath,
        ['/', ..] => path,
        _ when hasAuthority && basePath.Length == 0 => "/" + path,
        _ => basePath[..(basePath.LastIndexOf('/') + 1)] + path,
    };

    private static string NormalizeAuthority(string scheme, string? authority)
    {
        if (authority is null)
        {
            return "";
        }

        var host = authority.LastIndexOf('@') + 1;
        var port = scheme switch { "https:" => ":443", "http:" => ":80", _ => "" };
        var end = authority.Length - (authority.EndsWith(port, StringComparison.Ordinal) ? port.Length : 0);
        return authority[..host] + NormalizeEscapes(authority[host..end].ToLowerInvariant());
    }

    private static string RemoveDots(string path, bool hasAuthority)
    {
        if (!path.StartsWith('.') && !path.Contains("/.", StringComparison.Ordinal))
        {
            return path;
        }

        var kept = new List<string>();
        var segments = path.Split('/');
        foreach (var segment in segments)
        {
            if (segment == ".." && kept.Count > (path.StartsWith('/') ? 1 : 0))
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segment is not ("." or ".."))
            {
                kept.Add(segment);
            }
        }

        path = string.Join('/', kept) + (segments[^1] is "." or ".." && kept.Count > 0 ? "/" : "");
        return hasAuthority || !path.StartsWith("//", StringComparison.Ordinal) ? path : "/" + path.TrimStart('/');
    }

    private static string NormalizeEscapes(string reference) => Escape(reference, keepEscapes: true);

    private static bool StartsWithEscape(ReadOnlySpan<byte> text) =>
        text is [(byte)'%', var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low);

    private static string Escape(string text, bool keepEscapes)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var escaped = new StringBuilder(bytes.Length);
        for (var i = 0; i < bytes.Length; i++)
        {
            var c = (char)bytes[i];
            var wasEscaped = keepEscapes && StartsWithEscape(bytes.AsSpan(i));
            if (wasEscaped)
            {
                c = (char)byte.Parse(bytes.AsSpan(i + 1, 2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
                i += 2;
            }

            var isDelimiter = !wasEscaped && (Delimiters.Contains(c) || (keepEscapes && c is '?' or '[' or ']'));
            if (char.IsAsciiLetterOrDigit(c) || Unreserved.Contains(c) || isDelimiter)
            {
                escaped.Append(c);
            }
            else
            {
                escaped.Append('%').Append(((int)c).ToString("X2", CultureInfo.InvariantCulture));
            }
        }

        return escaped.ToString();
    }
}
