using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>The bounds that keep any file from exhausting the process that reads it.</summary>
internal static class Limits
{
    public const int FileBytes = 256 << 20;
    public const int Nesting = 512;
    public const int ExpandedValues = 10_000_000;
    public const int ExponentDigits = 15;
    public const int RadixDigits = 1000;

    public static Diagnostic FileTooLarge(string file) =>
        Diagnostic.Error(Codes.FileTooLarge, Location.StartOf(file), "the file is larger than the limit of 256 MiB");

    /// <summary>For a file within the limit whose tree is one array too many for a process with little memory.</summary>
    public static Diagnostic OutOfMemory(string file) =>
        Diagnostic.Error(Codes.FileTooLarge, Location.StartOf(file), "the file is too large for the memory that the build has; split it into smaller files");

    public static Diagnostic NestingTooDeep(SourceSpan span) =>
        Diagnostic.Error(Codes.NestingTooDeep, span.ToLocation(), $"values are nested deeper than the limit of {Nesting} levels");

    public static Diagnostic ExpansionTooLarge(SourceSpan span) =>
        Diagnostic.Error(Codes.ExpansionTooLarge, span.ToLocation(), "aliases and spreads create more values than the limit of 10 million");

    /// <summary>Refuses a number whose exponent does not fit the integers that exact arithmetic keeps it in.</summary>
    public static void CheckExponent(ReadOnlySpan<byte> number, SourceSpan span)
    {
        var e = number.IndexOfAny((byte)'e', (byte)'E');
        if (e >= 0 && number[(e + 1)..].TrimStart("+-0"u8).Length > ExponentDigits)
        {
            var message = $"the number's exponent is longer than the limit of {ExponentDigits} digits";
            throw new DiagnosticException(Codes.NumberTooLarge, span.ToLocation(), message);
        }
    }
}
