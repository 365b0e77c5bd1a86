namespace SchemaBuildTasks.Tests.Support;

internal sealed class JsonSampleWriter(Random random) : SampleWriter(random)
{
    protected override void WriteFile(Sample sample)
    {
        Append(Pick("\n", "// settings\n"));
        WriteInline(sample, "", Sample.Quote, Pick(":", " : "), value => value.ToJson(), ["", " ", "\n\t", " /* é😀 */ ", " // note\n"]);
    }
}
