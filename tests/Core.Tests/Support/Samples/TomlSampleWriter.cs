using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Tables with headers come after the other keys, so the order of an object's keys may change.</summary>
internal sealed class TomlSampleWriter(Random random) : SampleWriter(random)
{
    protected override void WriteFile(Sample sample)
    {
        Append("# settings\n");
        WriteTable(sample, "", "");
    }

    private string Key(string key) => key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c == '-') && !Chance(4) ? key : Word(key);

    private string Word(string text) => !text.Any(c => c is < ' ' or '\'') && Chance(2) ? $"'{text}'" : Sample.Quote(text);

    private string Scalar(Sample value) => value.Kind != ValueKind.String ? value.Text
        : !value.Text.Any(c => c is '\r' or '\0' or '\'') && Chance(4) ? $"'''\n{value.Text}'''"
        : Word(value.Text);

    private void WriteTable(Sample table, string path, string header)
    {
        var withHeaders = table.Members.Where(member => CanHaveHeader(member.Value) && Chance(2)).ToList();
        foreach (var (key, value) in table.Members.Except(withHeaders))
        {
            WritePair(key, value, Sample.PathOf(path, key), "");
        }

        foreach (var (key, value) in withHeaders)
        {
            var (name, place) = (Key(key), Sample.PathOf(path, key));
            var isArray = value.Kind == ValueKind.Array;
            foreach (var (index, item) in isArray ? value.Members : [("0", value)])
            {
                var (start, itemPlace) = (Here, isArray ? Sample.PathOf(place, index) : place);
                Append((isArray ? "[[" : "[") + header);
                Append(name, index == "0" ? place + KeySuffix : "again");
                Append(isArray ? "]]" : "]");
                Note(itemPlace, start, Here);
                Append(Pick("\n", " # é😀\n\n"));
                WriteTable(item, itemPlace, header + name + Pick(".", " . "));
            }
        }

        Places.Remove("again");
    }

    private static bool CanHaveHeader(Sample value) =>
        value.Kind == ValueKind.Object || (value.Members.Count > 0 && value.Members.All(member => member.Value.Kind == ValueKind.Object));

    private void WritePair(string key, Sample value, string path, string prefix)
    {
        if (value is { Kind: ValueKind.Object, Members.Count: > 0 } && Chance(2))
        {
            foreach (var (inner, member) in value.Members)
            {
                WritePair(inner, member, Sample.PathOf(path, inner), prefix + Key(key) + ".");
            }

            return;
        }

        Append(Pick("", "\t") + prefix);
        Append(Key(key), path + KeySuffix);
        Append(Pick("=", " = "));
        WriteInline(value, path, Key, " = ", Scalar, ["", " ", "\n\t", " # é😀\n"]);
        Append(Pick("\n", " # note\n"));
    }
}
