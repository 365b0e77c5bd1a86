using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Advice for a value that YAML reads as something else than it looks like.</summary>
internal static class YamlAdvice
{
    /// <summary>For <c>- echo done: ok</c> among strings. It shows nothing of the value.</summary>
    public static string? ForColon(Finding finding, Value value, DataPath path)
    {
        var isPair = value.Document.IsYaml && value is { Kind: ValueKind.Object, Count: 1 } && path.Key < 0 && path.Up(1) is not null;
        var wantsText = finding.Expected!.Types.HasFlag(Types.String) || finding.Expected.Values.Any(listed => listed.Kind == ValueKind.String);
        return isPair && wantsText && Written(value) is not [(byte)'{', ..] && value.Properties.First().Value.Kind < ValueKind.Array
            ? "; the colon made it an object, so put the whole item in quotes"
            : null;
    }

    /// <summary>For a file mode such as <c>0644</c>, which only YAML 1.1 reads as octal.</summary>
    public static string? ForOctal(Finding finding, Value value)
    {
        var isAboutSize = value.Document.IsYaml && value.Kind == ValueKind.Number && finding.Code is Codes.NumberOutOfRange or Codes.ValueNotAllowed;
        return isAboutSize && Written(value) is [(byte)'0', _, _, ..] digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'7')
            ? $"; a leading zero does not make it octal in YAML 1.2, so write 0o{SafeText.Shorten(value.Text)} or the decimal number"
            : null;
    }

    private static ReadOnlySpan<byte> Written(Value value) => value.Span.Source.Bytes[value.Span.Start..value.Span.End];
}
