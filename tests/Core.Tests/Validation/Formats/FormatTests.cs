using System.Globalization;
using System.Net;
using System.Text;
using CsCheck;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Formats;

public sealed class FormatTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    public static TheoryData<string> Names { get; } =
    [
        "date-time", "date", "time", "duration", "email", "idn-email", "hostname", "idn-hostname", "ipv4", "ipv6", "uri", "uri-reference",
        "iri", "iri-reference", "uri-template", "uuid", "json-pointer", "relative-json-pointer", "regex",
    ];

    [Theory]
    [InlineData("color")]
    [InlineData("URI")]
    [InlineData("")]
    public void An_unknown_name_is_no_format(string name) => Assert.Null(Format.Named(name));

    [Theory]
    [MemberData(nameof(Names))]
    public void The_examples_in_a_description_are_valid(string name) =>
        Assert.All(Examples(name), example => Assert.True(IsValid(name, example)));

    [Theory]
    [InlineData("date", "0000-02-29", "1900-02-29")]
    [InlineData("date", "9999-12-31", "9999-12-3")]
    [InlineData("date-time", "2024-05-31t14:30:00z", "2024-05-31 14:30:00Z")]
    [InlineData("date-time", "2024-05-31T14:30:00.5-00:00", "2024-05-31T14:30:00.5")]
    [InlineData("time", "00:59:60+01:00", "00:59:60-01:00")]
    [InlineData("time", "14:30:00.0Z", "14:30:00.Z")]
    [InlineData("duration", "P1Y0M2D", "P1Y2D")]
    [InlineData("duration", "P1DT2M3S", "P1DT2MT3S")]
    [InlineData("duration", "P3W", "P3W1D")]
    [InlineData("email", "\"a\\\"b\"@example.com", "\"a\"b\"@example.com")]
    [InlineData("email", "a@[ipv6:2001:db8::1]", "a@[2001:db8::1]")]
    [InlineData("email", "root@localhost", "é@localhost")]
    [InlineData("idn-email", "\"é\"@bücher.example", "\"\\é\"@bücher.example")]
    [InlineData("hostname", "XN--BCHER-KVA.example", "bücher.example")]
    [InlineData("hostname", "r3---a.example", "xn--.example")]
    [InlineData("hostname", "xn--tda", "xn--99999999999999999999a")]
    [InlineData("idn-hostname", "Bücher.example", "BÜcher.example")]
    [InlineData("idn-hostname", "ab--c.bücher", "ab--ü.example")]
    [InlineData("idn-hostname", "ü-a", "ü-")]
    [InlineData("idn-hostname", "fiü", "\uFB01ü")]
    [InlineData("idn-hostname", "\U00020000.example", "\U0001F600.example")]
    [InlineData("idn-hostname", "l·l", "a·l")]
    [InlineData("idn-hostname", "\u03B1\u0375\u03B2", "\u03B1\u0375b")]
    [InlineData("idn-hostname", "\u05D1\u05F3", "\u0628\u05F3")]
    [InlineData("idn-hostname", "\u30A2\u30FBa", "ü\u30FBa")]
    [InlineData("idn-hostname", "\u0915\u094D\u200D\u0915", "\u0915\u200D\u0915")]
    [InlineData("idn-hostname", "\u0628\u064E\u200C\u0627", "\u0627\u064E\u200C\u0628")]
    [InlineData("idn-hostname", "\u0628\u0661\u0662", "\u0628\u0661\u06F2")]
    [InlineData("idn-hostname", "a1.\u05D0\u05B8", "1a.\u05D0\u05B8")]
    [InlineData("ipv4", "10.0.100.255", "10.0.010.255")]
    [InlineData("ipv6", "1:2:3:4:5:6:7::", "1:2:3:4:5:6:7::8")]
    [InlineData("ipv6", "::1.2.3.4", "1.2.3.4::")]
    [InlineData("uri", "a:", ":a")]
    [InlineData("uri", "http://u:p@[::1]:/?#", "http://[::1]a/")]
    [InlineData("uri", "http://[v1.a:b]", "http://[v1.%41]")]
    [InlineData("uri", "file:///c:/a%20b", "file:///c:/a b")]
    [InlineData("uri-reference", "a/b:c#d?", "a#b#c")]
    [InlineData("iri", "a:?\uE000", "a:#\uE000")]
    [InlineData("iri-reference", "\U0001FFFD", "\U0001FFFE")]
    [InlineData("uri-template", "{a:9999,b*}", "{a:3*}")]
    [InlineData("uri-template", "100%25", "100%")]
    [InlineData("uuid", "3F2B8C1E-7a4d-4e69-9b05-c8d1f6a2e370", "{3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370}")]
    [InlineData("json-pointer", "/a~01", "/a~")]
    [InlineData("relative-json-pointer", "0-1/a", "0-/a")]
    public void A_format_tells_near_neighbours_apart(string name, string valid, string invalid)
    {
        Assert.True(IsValid(name, valid));
        Assert.False(IsValid(name, invalid));
    }

    [Fact]
    public void The_length_of_a_host_name_is_that_of_its_ascii_form()
    {
        var start = string.Concat(Enumerable.Repeat("ü.", 31));

        Assert.True(IsValid("idn-hostname", start + "abcde"));
        Assert.False(IsValid("idn-hostname", start + "abcdef"));
    }

    [Theory]
    [InlineData("idn-hostname", "a")]
    [InlineData("idn-email", "@example.com")]
    [InlineData("iri-reference", "a")]
    [InlineData("uri-template", "a")]
    public void Bytes_that_are_not_utf8_are_no_character(string name, string end) =>
        Assert.False(Format.Named(name)!.IsValid([0xED, 0xA0, 0x80, .. Encoding.UTF8.GetBytes(end)]));

    [Theory]
    [MemberData(nameof(Names))]
    public void No_format_allows_an_example_that_is_cut_short_and_ends_in_a_lone_escape(string name)
    {
        var example = Examples(name)[0];
        var escape = name.EndsWith("pointer", StringComparison.Ordinal) ? "~" : "\\";

        Assert.All(Enumerable.Range(0, example.Length + 1), length => Assert.False(IsValid(name, example[..length] + escape)));
    }

    [Fact]
    public void Dates_agree_with_the_runtime() =>
        Gen.Select(Gen.Int[1, 2400], Gen.Int[0, 13], Gen.Int[0, 32], (year, month, day) => $"{year:0000}-{month:00}-{day:00}").Sample(
            text => IsValid("date", text) == DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _),
            seed: Seed,
            iter: 5000);

    [Fact]
    public void Every_address_that_the_runtime_prints_is_valid() =>
        Gen.OneOfConst<byte>(0, 0, 0, 0, 1, 0xFF).Array[16].Sample(
            bytes => IsValid("ipv6", new IPAddress(bytes).ToString()) && IsValid("ipv4", new IPAddress(bytes[..4]).ToString()),
            seed: Seed,
            iter: 2000);

    [Fact]
    public void Punycode_decodes_what_it_encodes() =>
        Gen.OneOf(Gen.Int['a', 'z'], Gen.Const((int)'-'), Gen.Int[0x80, 0x500], Gen.Int[0xE000, 0x10FFFF]).Array[0, 40].Sample(
            label => Assert.Equal(label, Punycode.Decode(Punycode.Encode(label))),
            seed: Seed,
            iter: 1000);

    private static string[] Examples(string name) => Format.Named(name)!.Description.Split("such as ")[1].Split(" or ");

    private static bool IsValid(string name, string text) => Format.Named(name)!.IsValid(Encoding.UTF8.GetBytes(text));
}
