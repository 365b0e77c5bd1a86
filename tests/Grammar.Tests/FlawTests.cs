using SchemaBuildTasks.Grammars;
using SchemaBuildTasks.Programs;
using static SchemaBuildTasks.Tests.Support.Comparison;

namespace SchemaBuildTasks.Tests;

/// <summary>What a flaw says and where it points. In a text, « and » mark the part at fault.</summary>
public sealed class FlawTests
{
    [Theory]
    [InlineData("sqlclient 7.1", "Server=db;Password=hunter2;«Port»=1433", "no keyword \"Port\"; write the port after the server")]
    [InlineData("sqlclient 7.1", "Server=db;«Pasword»=hunter2", "no keyword \"Pasword\"; did you mean \"Password\"?")]
    [InlineData("sqlclient 7.0", "Server=db;«PacketSize»=512", "SqlClient 7.0 has no keyword \"PacketSize\"; did you mean")]
    [InlineData("sqlclient 7.1", "Server=db;Connection Timeout=«30s»", "it takes a whole number of 0 or more, with no unit")]
    [InlineData("sqlclient 7.1", "Server=db;Password=«'hunter2»", "SqlClient throws on a quote that is not closed")]
    [InlineData("sqlclient 7.1", "«Server»=.\bob", @"write a backslash as \\")]
    [InlineData("sqlclient 7.1", "Pooling=true «Password»=hunter2", "reads \"Password\" as part of the value of \"Pooling\"")]
    [InlineData("sqlclient 7.1", "Server=db;«Min Pool Size»=101", "is above \"Max Pool Size\"")]
    [InlineData("system-sqlclient 4.9", "Server=db;«Trust Server Certificate»=true", "did you mean \"TrustServerCertificate\"?")]
    [InlineData("npgsql 10.0", "postgres://u:hunter2@db/shop", "Npgsql does not take a URL; write keywords, as in Host=db;")]
    [InlineData("npgsql 10.0", "postgres://u:hunter2@db/shop?sslmode=require", "Npgsql does not take a URL")]
    [InlineData("npgsql 10.0", "Host=db;SSL Mode=«Always»", "it takes Disable, Allow, Prefer, Require, VerifyCA or VerifyFull")]
    [InlineData("npgsql 10.0", "Host=db;«Target Session Attributes»=primary", "only with several hosts")]
    [InlineData("npgsql 10.0", "Database=shop", "there is no host")]
    [InlineData("npgsql 10.0", "Host=db;«Colour»=red", "no keyword \"Colour\"; remove it")]
    [InlineData("sqlite 10.0", "Data Source=shop.db;«Version»=3", "System.Data.SQLite's")]
    [InlineData("redis 3.4", "cache,«abortConect»=false", "did you mean \"abortConnect\"?")]
    [InlineData("redis 3.4", "«cache:6379;password»=hunter2", "write settings as in cache:6379,ssl=true")]
    [InlineData("mongodb 3.14", "mongodb://«u:a@hunter2@db/shop»", "write @ as %40")]
    [InlineData("azure-storage 12.29", "AccountName=shop;AccountKey=«hunter2»", "a whole key in Base64")]
    [InlineData("cronos 0.13", "0 */5 * * * *", "Cronos takes 5 fields here, not 6; write minute hour day month weekday")]
    [InlineData("hangfire 1.8", "0 «25» * * *", "Hangfire refuses \"25\" as the hour; write * or values from 0 to 23")]
    [InlineData("ncrontab 3.4", "@daily", "NCrontab has no macros")]
    [InlineData("quartz 3.22", "0 0 3 * * «*»", "needs a ? as either the day or the weekday")]
    [InlineData("uri", "pay.example", "no scheme")]
    [InlineData("base-address", "/api/", "needs an absolute base address")]
    [InlineData("base-address-refit", "pay.example", "needs an absolute base address")]
    [InlineData("https-authority", "http://login.example", "RequireHttpsMetadata")]
    [InlineData("regex", "«*».example", "quantifier after nothing; write .* for any text")]
    [InlineData("base64", "YW«-»j", "at character 3")]
    public void A_call_that_throws_says_how_to_put_it_right(string grammar, string marked, string says) =>
        Assert.True(Find(grammar, marked, says).Throws);

    [Theory]
    [InlineData("sqlclient 8.0", "Server=db;«Colour»=red", "is not known to have a keyword \"Colour\"")]
    [InlineData("sqlclient", "Server=db;«Colour»=red", "is not known to have a keyword \"Colour\"")]
    [InlineData("npgsql 11.0", "Host=db;SSL Mode=«Always»", "it takes Disable")]
    [InlineData("sqlclient 7.1", "Server=db «Database»=shop", "as part of the value of \"Server\"; put a \";\" before it")]
    [InlineData("npgsql 10.0", "Host=db;Password=hunter2«Database»=shop", "as part of the value of \"Password\"")]
    [InlineData("mysql 2.4", "Server=db;Password=hunter2,«User ID»=app", "reads \"User ID\"")]
    [InlineData("redis 3.4", "cache,password=hunter2;«ssl»=true", "put a \",\" before it")]
    [InlineData("redis 3.4", "redis://u:hunter2@cache:6379", "does not take a URL")]
    [InlineData("redis 3.4", "«cache:port»", "passes over a host")]
    [InlineData("mongodb 3.14", "mongodb://u:hunter2@db/?«authSorce»=admin", "did you mean \"authSource\"?")]
    [InlineData("cronos 1.0", "0 «25» * * *", "as the hour")]
    [InlineData("base-address", "«localhost»:5000", "with http:// or https://")]
    [InlineData("cors-origin", "localhost:3000", "no scheme")]
    [InlineData("cors-origin", "https://shop.example«/app»", "with a path")]
    [InlineData("key-utf8", "hunter2-is-short", "fewer than 32 bytes")]
    [InlineData("key-ascii", "éééééééééééééééé", "fewer than 32 bytes")]
    [InlineData("key-base64", "hunter2hunter2hunter2hunter2hunter2+", "fewer than 32 bytes")]
    public void A_call_that_misreads_or_may_refuse_does_not_throw(string grammar, string marked, string says) =>
        Assert.False(Find(grammar, marked, says).Throws);

    [Theory]
    [InlineData("sqlclient 7.1", "Server=db;Password='a Database=b'", "Server=db;Password=a Database=b")]
    [InlineData("sqlclient 7.1", "Server=db;Password=adb=1;User ID=aUser==", "Server=db;Password=a;db=1")]
    [InlineData("sqlclient 7.1", "Name=ConnectionStrings:Shop", "Name=Shop;Server=db")]
    [InlineData("sqlclient", "Server=db;Network Library=dbmssocn", "Server=db;Pooling=maybe")]
    [InlineData("npgsql 10.0", "Host=db;Options=-c timezone=UTC", "Host=db;Search Path=a timezone=UTC")]
    [InlineData("npgsql-builder 10.0", "Database=shop", "Databse=shop")]
    [InlineData("sqlite 10.0", "Data Source=file:a?mode=memory&cache=shared", "Data Source=a mode=memory")]
    [InlineData("mongodb 3.14", "mongodb://db/?timeoutMS=5&tlsCAFile=a", "mongodb://db/?retryWrite=true")]
    [InlineData("quartz", "0 0 3 * * *", "0 0 25 * * *")]
    [InlineData("mail-address 8.0", "a..b@c.example", "a.b.example")]
    [InlineData("cors-origin", "https://*.shop.example", "https://*.shop.example/")]
    [InlineData("cors-origin", "capacitor://localhost", "capacitor")]
    [InlineData("https-authority", "HTTPS://login.example", "login.example")]
    [InlineData("key-utf8", "éééééééééééééééé", "ééééééééééééééée")]
    public void A_good_text_passes_where_one_like_it_does_not(string grammar, string good, string bad)
    {
        Assert.Null(JudgeAs(grammar, good));
        Assert.NotNull(JudgeAs(grammar, bad));
    }

    [Theory]
    [InlineData("Password=a;«swordfish»=b")]
    [InlineData("Pwd=a;«sword;Database»=b")]
    [InlineData("«Password swordfish»=b")]
    [InlineData("«Password:swordfish;Server»=db")]
    [InlineData("«swordfish»=")]
    public void A_keyword_that_may_be_a_piece_of_a_password_is_not_shown(string marked) =>
        Assert.DoesNotContain("sword", Find("sqlclient 7.1", marked, "has no keyword like").Detail.Replace("Password", ""));

    [Theory]
    [InlineData("cors-origin", "https://shop.example/", "https://shop.example")]
    [InlineData("cors-origin", "shop.example", null)]
    [InlineData("base-address", "https://pay.example/v2", "https://pay.example/v2/")]
    [InlineData("base-address", "https://u:hunter2@pay.example/v2", null)]
    public void A_correction_is_given_when_it_is_sure_and_no_secret(string grammar, string text, string? correction) =>
        Assert.Equal(correction, Judge(grammar, text)!.Correction);

    [Fact]
    public void Keywords_from_metadata_count_in_a_version_that_is_newer_than_the_table()
    {
        var facts = new LibraryFacts(new(99, 0), ["Host", "Colour"]);
        Assert.Null(Judge("npgsql", "Host=db;Colour=red", facts));
        Assert.True(Judge("npgsql", "Host=db;Port=5432", facts)!.Throws);
    }

    [Theory]
    [InlineData("Microsoft.Data.SqlClient", "5.2.3", "ref/net8.0", "5.2.3")]
    [InlineData("Microsoft.Data.SqlClient", "7.1.2", "ref/net9.0", "7.1.2")]
    [InlineData("Microsoft.Data.SqlClient", "7.1.2", "ref/net462", null)]
    [InlineData("Hangfire.Core", "1.8.25", "lib/netstandard2.0", "1.8.25.0")]
    [InlineData("Cronos", "0.13.0", "lib/net6.0", "0.13.0")]
    public void The_version_is_that_of_the_package(string package, string version, string folder, string? expected)
    {
        using var set = new AssemblySet(Path.Combine(RealLibrary.FolderOf(package, version), folder, package + ".dll"), [], []);
        Assert.NotNull(set.Own);
        Assert.Equal(expected, DriverKeywords.FactsOf(set.Own).Version?.ToString());
    }

    [Theory]
    [InlineData("", "a")]
    [InlineData("", "Password=a=b;")]
    [InlineData("", "a=b;")]
    [InlineData("", "password=a=b,")]
    [InlineData("", "(")]
    [InlineData("", "<a>")]
    [InlineData("", "a@b,")]
    [InlineData("Password='", "''")]
    [InlineData("* * * * ", "1,")]
    [InlineData("mongodb://db/?", "a=b&")]
    [InlineData("https://", "a.")]
    [InlineData("a/b", ";c=d")]
    public void Every_grammar_answers_a_megabyte_in_a_few_words(string start, string repeated)
    {
        var text = start + string.Concat(Enumerable.Repeat(repeated, 1_000_000 / repeated.Length));
        var flaws = Grammar.All.Select(grammar => grammar.Judge(text, LibraryFacts.Unknown)).OfType<Flaw>().ToList();
        Assert.NotEmpty(flaws);
        Assert.All(flaws, flaw => Assert.InRange(flaw.Detail.Length, 1, 300));
    }

    [Fact]
    public void Every_grammar_has_a_name_of_its_own_and_answers_any_text()
    {
        Assert.All(Grammar.All, grammar => Assert.Same(grammar, Grammar.Named(grammar.Name)));
        Assert.Null(Grammar.Named("morse"));
        string[] pieces =
            ["", " ", "=", ";", ",", "'", "@", ":", "/", "?", "[", "]", "%", "\0", "\ud800", "L", "1", "mongodb://", "* * * * ", "Host="];
        foreach (var text in Texts.Generate(1500, "=#-", random => random.Several(0, 5, "", () => random.Pick(pieces))))
        {
            Assert.All(Grammar.All, grammar => Assert.NotNull(text[grammar.Judge(text, LibraryFacts.Unknown)?.Part ?? Range.All]));
        }
    }

    /// <summary>A version may follow the grammar's name.</summary>
    private static Flaw? JudgeAs(string grammar, string text) =>
        grammar.Split(' ') is [var name, var version] ? Judge(name, text, new(new(version), [])) : Judge(grammar, text);

    private static Flaw Find(string grammar, string marked, string says)
    {
        var flaw = JudgeAs(grammar, marked.Replace("«", "").Replace("»", ""));
        Assert.NotNull(flaw);
        Assert.Contains(says, flaw.Detail);
        Assert.DoesNotContain(Password, flaw.Detail);
        Assert.Equal(marked.Contains('«') ? marked.IndexOf('«')..(marked.IndexOf('»') - 1) : null, flaw.Part);
        return flaw;
    }
}
