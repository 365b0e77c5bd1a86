using System.Text.RegularExpressions;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Support;

internal sealed partial class YamlSampleWriter(Random random) : SampleWriter(random)
{
    protected override void WriteFile(Sample sample)
    {
        Append(Pick("# settings\n", "---\n", "%YAML 1.2\n---\n"));
        if (sample.Members.Count == 0 || Chance(8))
        {
            WriteBrackets(sample, "", "");
        }
        else
        {
            WriteIndented(sample, "", "");
        }

        Append(Pick("\n", "\n...\n", "\n---\n"));
    }

    protected override string Prefix() => Pick("", "", "", "&a ", "!override ", "!override &b ");

    [GeneratedRegex(@"^(?!true\z|null\z)(\p{L}|::1)[\p{L}\d.*&!|%'""\\-]*( \p{L}+)*\z")]
    private static partial Regex SafeWithoutQuotes();

    [GeneratedRegex(@"^[^\s\0][^\r\0]*(?<!\n)\n?\z")]
    private static partial Regex SafeInBlock();

    private string Word(string text) =>
        SafeWithoutQuotes().IsMatch(text) && !Chance(4) ? text : !text.Any(c => c < ' ') && Chance(2) ? $"'{text.Replace("'", "''")}'" : Sample.Quote(text);

    private void WriteBrackets(Sample sample, string path, string indent)
    {
        string Scalar(Sample value) => value.Kind == ValueKind.String ? Word(value.Text) : value.Text;
        WriteInline(sample, path, Word, ": ", Scalar, ["", " ", $"\n{indent} ", $" # é😀\n{indent}  "]);
    }

    private void WriteIndented(Sample sample, string path, string indent)
    {
        var start = Here;
        foreach (var (index, (key, value)) in sample.Members.Index())
        {
            Append(index == 0 ? "" : Pick("\n", "\n\n", "\n# note\n", "\n# note\n\t\n") + indent);
            if (sample.Kind == ValueKind.Object)
            {
                Append(Word(key), Sample.PathOf(path, key) + KeySuffix);
            }

            Append(sample.Kind == ValueKind.Object ? Pick(":", " :") : "-");
            WriteMember(value, Sample.PathOf(path, key), indent, inList: sample.Kind == ValueKind.Array);
        }

        Note(path, start, LastEnd);
    }

    private void WriteMember(Sample value, string path, string indent, bool inList)
    {
        var properties = Pick("", "", "", " &a", " !override", " &b !override");
        Append(properties);
        if (value.Members.Count > 0 && !Chance(4))
        {
            var isCompact = inList && properties.Length == 0 && Chance(2);
            var inner = indent + (isCompact ? "  " : !inList && value.Kind == ValueKind.Array && Chance(2) ? "" : Pick(" ", "  ", "    "));
            Append(isCompact ? " " : Pick("\n", " # note\n") + inner);
            WriteIndented(value, path, inner);
        }
        else if (value.Kind == ValueKind.String && SafeInBlock().IsMatch(value.Text) && Chance(4))
        {
            Append(" ");
            Append((value.Text.EndsWith('\n') ? "|" : "|-") + ("\n" + value.Text.TrimEnd('\n')).Replace("\n", $"\n{indent}  "), path);
        }
        else
        {
            Append(Pick(" ", "\t", $"\n{indent}  "));
            WriteBrackets(value, path, indent);
            Append(Pick("", "  ", " # note"));
        }
    }
}
