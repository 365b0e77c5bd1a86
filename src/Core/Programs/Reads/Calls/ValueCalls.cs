namespace SchemaBuildTasks.Programs;

/// <summary>The calls that read a text by a grammar of their own. Each row names the grammar.</summary>
internal sealed class ValueCalls(ProgramReader reader, SettingCalls settings)
{
    public static void AddTo(ProgramReader reader, SettingCalls settings) => new ValueCalls(reader, settings).AddRows();

    private void AddRows()
    {
        reader.Calls.Add("System.Uri", ".ctor", call => call.Arguments is [_, SettingValue { Form: SettingForm.Text } text] ? Use(text, call, "uri") with { Form = SettingForm.Uri } : null);
    }

    private SettingValue Use(SettingValue setting, Call call, string grammar)
    {
        settings.Use(setting, call, ReadKind.Call, read => read with { Name = grammar, Traits = ReadTraits.Required });
        return setting;
    }
}
