using System.Globalization;
using System.Text;
using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;

namespace SchemaBuildTasks.Tests.Mon;

/// <summary>Mutates a file that uses the whole language. Set MON_FUZZ_ROUNDS for a longer run.</summary>
public sealed class MonFuzzTests
{
    private const string Library = """
        {
            Level: #enum { Info, Warn },
            Endpoint: #struct { host(String), port(Number) = 80, level(Level) = $Level.Info },
            &retry: { times: 3, waits: [0.5, 1e3] },
            region: "eu",
        }
        """;

    private const string Seed = """
        import { &retry, Endpoint, region } from "./lib.mon"
        import * as lib from "mon:lib"
        {
            Tier: #enum { Free, Paid }, // é
            Service: #struct { name(String), tier(Tier) = $Tier.Free, endpoints([Endpoint...]) = [], parent(Service) = null, retry(Object) = *retry },
            &local :: Endpoint = { host: "a\n\u00e9\"" },
            &tags: [on, -1.5, null],
            level: $lib.Level.Warn,
            "a b" = { ...*lib.retry, inner :: [Boolean, Any...] = [...*tags, *region], &deep: {} },
            billing :: Service = { name: "😀", endpoints: [*local, { ...*local, port: 443 }], parent: { name: *region, retry: *deep } },
            copy: *billing,
        }
        """;

    private static readonly string[] Pieces =
    [
        "{", "}", "[", "]", "(", ")", ",", ":", "::", "=", ".", "...", "*", "&", "$", "#", "\"", "'", "“", "\\", "\\u", "\\ud83d",
        "//", "/*", "*/", "\n", "\r", "\0",
        "\u00a0", "=======", "import", "from", "as", "#struct {", "#enum {", "1e99999999999999999",
        "import * as self from \"./a.mon\"\n", "...*copy,", "...*tags,", "x :: Service = {},",
    ];

    private static readonly string[] Words =
    [
        "retry", "Endpoint", "region", "lib", "Tier", "Service", "name", "parent", "local",
        "tags", "deep", "billing", "copy", "host", "Free", "Any", "Number", "null",
    ];

    [Fact]
    public void Any_bytes_give_a_document_or_positioned_diagnostics()
    {
        using var folder = new ScratchFolder();
        folder.Write("lib.mon", Library);
        var rounds = int.Parse(Environment.GetEnvironmentVariable("MON_FUZZ_ROUNDS") ?? "3000", CultureInfo.InvariantCulture);
        var accepted = 0;
        Assert.True(Check(Encoding.UTF8.GetBytes(Seed), folder));

        for (var round = 0; round < rounds; round++)
        {
            var bytes = Mutate(new Random(round));
            var failure = Record.Exception(() => accepted += Check(bytes, folder) ? 1 : 0);
            if (failure is not null)
            {
                Assert.Fail($"Round {round}: {failure}\n{Encoding.UTF8.GetString(bytes)}");
            }
        }

        Assert.InRange(accepted, rounds / 100, rounds / 2);
    }

    private static byte[] Mutate(Random random)
    {
        var bytes = new List<byte>(Encoding.UTF8.GetBytes(Seed));

        // Swapping whole words keeps the syntax, so that these rounds reach the later stages.
        var keepsSyntax = random.Next(2) == 0;
        for (var edits = 1 + random.Next(5); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(1 + random.Next(random.Next(2) == 0 ? 3 : 60), bytes.Count - at);
            switch (keepsSyntax ? 0 : random.Next(6))
            {
                case 0:
                    SwapWord(bytes, at, random);
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Next(20) == 0 ? bytes.Count - at : length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes[at] = (byte)random.Next(random.Next(8) == 0 ? 256 : 128);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }

    private static void SwapWord(List<byte> bytes, int from, Random random)
    {
        var old = Encoding.UTF8.GetBytes(Words[random.Next(Words.Length)]);
        if (bytes.ToArray().AsSpan(from).IndexOf(old) is >= 0 and var found)
        {
            bytes.RemoveRange(from + found, old.Length);
            bytes.InsertRange(from + found, Encoding.UTF8.GetBytes(Words[random.Next(Words.Length)]));
        }
    }

    private static bool Check(byte[] bytes, ScratchFolder folder)
    {
        var analysis = new MonResolver(folder.Root).Resolve(MonSyntax.Read(folder["a.mon"], [.. bytes]));
        Assert.Equal(analysis.Diagnostics.Count == 0 ? 1 : 0, analysis.Document.Roots.Count);
        foreach (var diagnostic in analysis.Diagnostics)
        {
            var location = diagnostic.Location;
            Assert.Matches("^SBT[123][0-9]{3}$", diagnostic.Code);
            Assert.True(location.Line >= 1 && location.Column >= 1 && (location.EndLine, location.EndColumn).CompareTo((location.Line, location.Column)) >= 0);
            Assert.DoesNotContain(diagnostic.Message, char.IsControl);
        }

        foreach (var anchor in analysis.Anchors.Values)
        {
            foreach (var type in analysis.Types)
            {
                Assert.True(type.Validate(anchor).Count == 0 || type.WithDefaults(anchor).Roots.Count == 0);
            }
        }

        if (analysis.Diagnostics.Count > 0)
        {
            return false;
        }

        // JSON is MON, so the resolved data must resolve to itself.
        var json = analysis.Document.Root.ToString();
        JsonDocument.Parse(json).Dispose();
        Assert.Equal(json, Document.Parse(json, DataFormat.Mon).Root.ToString());
        return true;
    }
}
