namespace SchemaBuildTasks.Validation;

/// <summary>A value of the <c>format</c> keyword. Every draft has the same formats, with the same meaning.</summary>
internal sealed class Format
{
    private readonly Check check;

    public Format(string name, Check check, string description)
    {
        Name = name;
        Description = description;
        this.check = check;
    }

    public delegate bool Check(ReadOnlySpan<byte> utf8);

    public string Name { get; }

    /// <summary>The words that complete "expected …", with an example.</summary>
    public string Description { get; }

    /// <summary>Null when the name is unknown.</summary>
    public static Format? Named(string name) => name switch
    {
        "date-time" => new(name, Timestamp.IsDateTime, "a date and time with an offset, such as 2024-05-31T14:30:00Z"),
        "date" => new(name, Timestamp.IsDate, "a date such as 2024-05-31"),
        "time" => new(name, Timestamp.IsTime, "a time with an offset, such as 14:30:00Z or 14:30:00+02:00"),
        "duration" => new(name, Duration.IsValid, "a duration such as PT30S or P1DT12H"),
        "email" => new(name, EmailAddress.IsAscii, "an email address such as name@example.com"),
        "idn-email" => new(name, EmailAddress.IsInternational, "an email address such as name@example.com"),
        "hostname" => new(name, HostName.IsAscii, "a host name such as www.example.com"),
        "idn-hostname" => new(name, HostName.IsInternational, "a host name such as www.example.com"),
        "ipv4" => new(name, IPAddressSyntax.IsVersion4, "an IPv4 address such as 192.0.2.1"),
        "ipv6" => new(name, IPAddressSyntax.IsVersion6, "an IPv6 address such as 2001:db8::1"),
        "uri" => new(name, UriSyntax.IsUri, "an absolute URI such as https://example.com/a%20b"),
        "uri-reference" => new(name, UriSyntax.IsUriReference, "a URI or a relative reference such as ../a%20b"),
        "iri" => new(name, UriSyntax.IsIri, "an absolute IRI such as https://example.com/a%20b"),
        "iri-reference" => new(name, UriSyntax.IsIriReference, "an IRI or a relative reference such as ../a%20b"),
        "uri-template" => new(name, UriTemplate.IsValid, "a URI template such as /orders/{id}"),
        "uuid" => new(name, Uuid.IsValid, "a UUID such as 3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370"),
        "json-pointer" => new(name, PointerSyntax.IsAbsolute, "a JSON pointer such as /servers/0/port"),
        "relative-json-pointer" => new(name, PointerSyntax.IsRelative, "a relative JSON pointer such as 1/port"),
        "regex" => new(name, utf8 => Pattern.IsStrictlyValid(CodePoints.Decode(utf8)), "an ECMA-262 regular expression such as ^[a-z]+$"),
        _ => null,
    };

    public bool IsValid(ReadOnlySpan<byte> utf8) => check(utf8);
}
