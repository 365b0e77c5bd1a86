using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>The connection strings of Microsoft.Data.Sqlite, whose connection hands its string to the builder.</summary>
internal static class SqliteGrammar
{
    private static readonly Driver Driver = new("Microsoft.Data.Sqlite", "Data Source=shop.db", new(new(6, 0), new(11, 1)),
    [
        .. Rows(Text, "Data~Source|Filename", "Password"),
        .. Rows(ValueRule.Enum("ReadWriteCreate", "ReadWrite", "ReadOnly", "Memory"), "Mode"),
        .. Rows(ValueRule.Enum("Default", "Private", "Shared"), "Cache"),
        .. Rows(ValueRule.Boolean with { Takes = text => text.Length == 0 || ValueRule.Boolean.Takes(text) }, "Foreign Keys"),
        .. Rows(ValueRule.Boolean, "Recursive Triggers", "Pooling"),
        .. Rows(Number(), "Default Timeout|Command Timeout"),
        .. Since("10.0", Text, "Vfs"),
    ])
    {
        SkipsEmptyUnknowns = true,
        Advice =
        [
            ("Server|Host|Database|Initial Catalog", "name the file, as in Data Source=shop.db"),
            ("Version|Journal Mode|Synchronous|FailIfMissing", "remove it, since it is System.Data.SQLite's"),
        ],
    };

    public static Flaw? Judge(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, Driver, facts);
}
