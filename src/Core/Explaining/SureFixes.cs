using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>
/// The fixes of one root's findings. A message may guess, but a fix is made only where one answer is nearer than any other.
/// </summary>
internal sealed class SureFixes(Document document, List<Finding> findings)
{
    private const int MostKeys = 1000;

    private HashSet<(int Key, string? Meant)> Slips => field ??= [.. findings.Where(IsOfAKey).Select(one => (one.Index, one.Name))];

    /// <summary><paramref name="path"/> is at the finding.</summary>
    public Fix? For(Finding finding, DataPath path)
    {
        var value = new Value(document, finding.Index);
        if (IsOfAKey(finding))
        {
            return ForKey(finding, value, path);
        }

        var isSecret = path.IsSecret || DataPath.MarksSecret(finding.Schema) || Secrets.IsSecretAnywhere(value);
        var isRefusedText = finding is { Code: Codes.WrongType or Codes.ValueNotAllowed, Expected: not null }
            && value.Kind == ValueKind.String;
        return isRefusedText && finding.Index != path.Key && !isSecret ? ForText(value, finding.Expected!) : null;
    }

    // A key that belongs at another level has a hint that says so.
    private static bool IsOfAKey(Finding finding) =>
        finding is { IsMistypedKey: true, Hint: null, Declaring: not null } or { Code: Codes.MistypedKey, Name: not null };

    private static Fix? ForText(Value value, Expectation expected)
    {
        var listed = expected.Values.Where(one => one.Kind == ValueKind.String).Select(one => one.Text).ToList();
        if (NearMiss.FindSure(value.Text, listed) is { } meant)
        {
            return Respelling.AsText(value.Span, value.Text, meant);
        }

        var literal = value.Text.ToLowerInvariant() switch
        {
            "yes" or "y" or "on" or "true" => "true",
            "no" or "n" or "off" or "false" => "false",
            _ => null,
        };
        var isTaken = expected.Types.HasFlag(Types.Boolean)
            || expected.Values.Any(one => one.Kind != ValueKind.String && one.Text == literal);
        return literal is not null && isTaken ? Respelling.AsLiteral(value.Span, value.Text, literal) : null;
    }

    private Fix? ForKey(Finding finding, Value key, DataPath path)
    {
        var (meant, owner) = (finding.Name!, path.ValueOf(path.Up(1)!));
        var declared = Applicable.NamesIn(finding.Declaring ?? [finding.Schema]);
        var isSure = meant.Equals(NearMiss.FindSure(key.Text, declared), StringComparison.OrdinalIgnoreCase);
        if (!isSure || owner.Count > MostKeys || IsWrittenAgain(key))
        {
            return null;
        }

        var others = owner.Properties.Select(property => property.Key).Where(other => other.Index != key.Index).ToList();
        var isTaken = others.Exists(other => other.Text.Equals(meant, StringComparison.OrdinalIgnoreCase));
        var hasRival = others.Exists(other => Slips.Contains((other.Index, meant)));
        return isTaken || hasRival ? null : Respelling.AsText(key.Span, key.Text, meant);
    }

    /// <summary>TOML may name a table in several headers and dotted keys, and a fix has one span.</summary>
    private bool IsWrittenAgain(Value key) => DataFormats.OfFile(document.Name) == DataFormat.Toml
        && new Value(document, key.Index + 1).Kind >= ValueKind.Array
        && document.Source.Bytes.Count(document.Text(key.Index)) > 1;
}
