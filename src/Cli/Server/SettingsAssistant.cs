using System.Text.Encodings.Web;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Completes the keys and values of a JSON settings file.</summary>
internal sealed class SettingsAssistant(OpenFile file, KeyCursor cursor, List<FileGuide> guides) : KeyAssistant(file, cursor)
{
    protected override IEnumerable<(string Path, KeyGuide Guide)> Keys =>
        from guide in guides
        let path = string.Join(':', Cursor.IsKey ? [.. Cursor.Keys, Cursor.Word] : Cursor.Keys)
        select (path, guide.Root.At([path]));

    /// <summary>The section that a key is written in, or the key of a value.</summary>
    private IEnumerable<KeyGuide> Around => guides.Select(guide => guide.Root.At(Cursor.Keys));

    public override List<CompletionItem> Completions() =>
        [.. Around.SelectMany(key => Cursor.IsKey ? KeysOf(key) : ValuesOf(key)).DistinctBy(item => item.Label)];

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    private IEnumerable<CompletionItem> KeysOf(KeyGuide section)
    {
        var colon = File.Lines.Text.AsSpan(Cursor.End).TrimStart() is [':', ..] ? "" : ": ";
        var absent = section.Names(File.Path).Where(name => !Cursor.Siblings.Contains(name));
        return absent.Select(name => Item(name, CompletionKind.Property, Quote(name) + colon, section.Enter(name)));
    }

    private IEnumerable<CompletionItem> ValuesOf(KeyGuide key) => key.Choices.Select(choice =>
        Item(choice, CompletionKind.EnumMember, key.IsBoolean && choice is "true" or "false" ? choice : Quote(choice)));
}
