using System.Globalization;
using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>A place in a JSON5 file, which moves by code points.</summary>
internal sealed class Json5Text(SourceText source)
{
    public const int End = -1;

    public int Position { get; private set; }

    public int Current => Rest switch
    {
        [] => End,
        [< 0x80 and var ascii, ..] => ascii,
        _ => Decode().Value,
    };

    /// <summary>The current character as a message names it.</summary>
    public string Character => Current is > ' ' and < 0x7F ? $"'{(char)Current}'" : $"the character U+{Current:X4}";

    private ReadOnlySpan<byte> Rest => source.Bytes[Position..];

    private int Width => Current == End ? 0 : new Rune(Current).Utf8SequenceLength;

    public static bool IsLineBreak(int character) => character is '\n' or '\r' or '\u2028' or '\u2029';

    public void Advance() => Position += Width;

    public SourceSpan From(int start) => source.Span(start, Position);

    public void SkipSpace()
    {
        while (true)
        {
            if (IsSpace(Current))
            {
                Advance();
            }
            else if (Rest.StartsWith("//"u8))
            {
                SkipLine();
            }
            else if (Rest.StartsWith("/*"u8))
            {
                var length = Rest[2..].IndexOf("*/"u8);
                Position += length >= 0 ? length + 4 : throw Mistake(Position, Position + 2, "the comment has no closing */");
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>Reads all that could be meant as one number or literal.</summary>
    public string ReadWord()
    {
        var start = Position;
        while (Current is '.' or '+' or '-' || Json5Strings.ContinuesName(Current))
        {
            Advance();
        }

        return Encoding.UTF8.GetString(source.Bytes[start..Position]);
    }

    public DiagnosticException MistakeHere(string message) => Mistake(Position, Position + Width, message);

    public DiagnosticException Mistake(int from, int to, string message) => new(Codes.SyntaxError, source.Locate(from, to), message);

    private static bool IsSpace(int character) => character is ' ' or (>= '\t' and <= '\r') or '\u2028' or '\u2029' or '\uFEFF'
        || (character > 0x7F && CharUnicodeInfo.GetUnicodeCategory(character) == UnicodeCategory.SpaceSeparator);

    private void SkipLine()
    {
        while (Current != End && !IsLineBreak(Current))
        {
            Advance();
        }
    }

    private Rune Decode()
    {
        Rune.DecodeFromUtf8(Rest, out var rune, out _);
        return rune;
    }
}
