using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A layer replaces a list item by item, so a shorter list or a single value leaves the items of the one below.</summary>
internal static class ShorterListRule
{
    public static void Check(RuleContext context)
    {
        if (context.Settings.Layers.Count > 1)
        {
            Visit(context.Settings.Root, context);
        }
    }

    private static void Visit(Setting setting, RuleContext context)
    {
        context.Add(setting.Holder is { Kind: ValueKind.Array } && setting.Parent is not null ? Judge(setting, context) : null);
        setting.Children.ForEach(child => Visit(child, context));
    }

    private static SettingFinding? Judge(Setting list, RuleContext context)
    {
        var top = list.LeafIsLater ? list.Leaf!.Value : list.Holder!.Value;
        var isAttempt = top.Kind == ValueKind.Array
            ? top.Items.All(item => item.Kind < ValueKind.Array) && context.Settings.LayerOf(top) is { Environment.Length: > 0 }
            : list.Text is { Length: > 0 } text && !Placeholders.AreIn(text);
        var kept = list.Children.FindAll(item => item.Text is not null && IsBelow(item.Leaf!.Value, top, context.Settings));
        if (!isAttempt || kept.Count == 0 || list.IsSupplied || !IsReadAsAList(list, context))
        {
            return null;
        }

        var file = Path.GetFileName(kept[^1].Written.Location.File);
        var detail = top.Kind != ValueKind.Array
            ? $"a single value does not replace the list in {file}; set its items, whose keys are 0, 1 and so on"
            : $"a list is replaced item by item, so this one leaves {Words.Count(kept.Count, "item")} of that in {file}; "
                + "move that list to the files of the environments that want it";
        return list.AtKey(Codes.ShorterList, Effect.Misreads, detail);
    }

    private static bool IsBelow(Value value, Value top, Settings settings) =>
        settings.Layers.IndexOf(settings.LayerOf(value)!) < settings.Layers.IndexOf(settings.LayerOf(top)!);

    /// <summary>Code that also reads the key as one value may take either form.</summary>
    private static bool IsReadAsAList(Setting list, RuleContext context)
    {
        var readers = ProgramKeys.At(SettingsCheck.ReadersOf(context), list.Path).FindAll(reader => !reader.Read.Is(ReadTraits.Guess));
        var readsText = list.Text is not null
            && readers.Exists(reader => reader is { HasArrived: true, Read.Kind: ReadKind.Text or ReadKind.Value });
        return !readsText
            && readers.Exists(reader => reader.Type is { Kind: BoundKind.List } || reader is { HasArrived: false, NextStep: null });
    }
}
