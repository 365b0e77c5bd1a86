using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Makes findings and fixes at a setting's key or value.</summary>
internal static class SettingFindings
{
    public static SettingFinding AtKey(this Setting setting, string code, Effect effect, string detail) =>
        new(code, effect, setting.KeySpan.ToLocation(), detail, setting.DataPath);

    public static SettingFinding AtValue(this Setting setting, string code, Effect effect, string detail) =>
        new(code, effect, setting.Written.Location, detail, setting.DataPath);

    /// <summary>A finding of the form "expected this, found that".</summary>
    public static SettingFinding Expecting(this Setting setting, string code, string expected, string advice = "") =>
        setting.AtValue(
            code,
            Effect.Throws,
            $"expected {expected}, found {Words.Found(setting.Written, setting.IsSecret)}{(setting.IsSecret ? "" : advice)}");

    /// <summary>A finding at a key that is a slip for another. The fix is offered when no other of the names is as near.</summary>
    public static SettingFinding SlipFor(this Setting key, string meant, string problem, IEnumerable<string> names)
    {
        var isSure = NearMiss.FindSlip(key.Name, [.. names.Where(name => !name.Equals(meant, StringComparison.OrdinalIgnoreCase))]) is null;
        return key.AtKey(Codes.MistypedKey, Effect.Ignores, problem + NearMiss.Suggest(meant)) with
        {
            Fix = isSure ? Replacing(key.KeySpan, key.Name, meant) : null,
        };
    }

    /// <summary>Null when the value is not written as it is read, or must not be shown.</summary>
    public static Fix? FixValue(this Setting setting, string text) =>
        setting is { IsSecret: false, Leaf: { Kind: ValueKind.String } leaf } ? Replacing(leaf.Span, leaf.Text, text) : null;

    /// <summary>In a settings file, a boolean needs no quotes.</summary>
    public static Fix? FixValue(this Setting setting, bool truth) =>
        setting is { IsSecret: false, Leaf: { } leaf } && leaf.Span.Source == leaf.Document.Source
            ? new Fix(leaf.Location, truth ? "true" : "false")
            : setting.FixValue(truth ? "true" : "false");

    private static Fix? Replacing(SourceSpan span, string old, string text)
    {
        var written = span.Source.Bytes[span.Start..span.End];
        var wanted = Encoding.UTF8.GetBytes(old);
        var isPlain = wanted.Length > 0 && !text.Any("\"'\\$#\r\n".Contains);
        var at = isPlain ? written.IndexOf(wanted) : -1;
        return at < 0 || at != written.LastIndexOf(wanted)
            ? null
            : new Fix(span.Source.Locate(span.Start + at, span.Start + at + wanted.Length), text);
    }
}
