namespace SchemaBuildTasks.Programs;

/// <summary>Writes a model as <see cref="ModelReader"/> reads it. Only the build of this library that wrote one reads it.</summary>
internal sealed class ModelWriter(BinaryWriter writer)
{
    private readonly List<BoundType> types = [];
    private readonly Dictionary<BoundType, object> numbers = [];

    public void Write(ProgramModel model)
    {
        WriteAll(model.Configurations, configuration => WriteAll(configuration.Sources, Write));
        WriteAll(model.Reads, Write);
        WriteAll(model.Gaps, Write);
        WriteAll(model.UnboundOptions, use =>
        {
            Write(use.Type);
            Write(use.Place);
        });
        Write((int)model.Host, (int)model.HostTraits, model.Literals.Length);
        writer.Write(System.Runtime.InteropServices.MemoryMarshal.AsBytes(model.Literals.AsSpan()));

        // Writing the content of one type may meet more of them.
        for (var i = 0; i < types.Count; i++)
        {
            Write(types[i].Item);
            Write(types[i].Key);
            WriteAll([.. types[i].Properties, .. types[i].OtherMembers], Write);
            WriteAll(types[i].Members, member => Write(member.Name, member.Number));
        }
    }

    private void Write(ConfigurationSource source)
    {
        Write((int)source.Kind);
        Write(source.Name);
        Write(source.Place);
        WriteAll(source.Conditions, Write);
        Write(source.IsCertain, source.IsInOutputFolder);
    }

    private void Write(Read read)
    {
        Write(read.Configuration);
        Write(read.Key);
        Write((int)read.Kind, (int)read.Traits);
        Write(read.Place);
        Write(read.Type);
        WriteAll(read.Conditions, Write);
        Write(read.Validation is not null);
        if (read.Validation is { } validation)
        {
            WriteAll(validation.Conditions, Write);
            Write(validation.IsDeep, validation.IsCaught);
        }

        Write(read.Name, read.Version?.ToString());
        WriteAll(read.Texts, text => Write(text));
    }

    private void Write(Gap gap)
    {
        Write(gap.Place);
        Write(gap.Reason, gap.Library);
        Write(gap.MayReadAnything, gap.CutsTheCheckShort);
    }

    private void Write(Condition condition)
    {
        Write((int)condition.Question);
        Write(condition.Key, condition.Text);
        Write(condition.Answer, condition.WhenAbsent is null);
        Write(condition.WhenAbsent is { } answer ? [answer] : Array.Empty<bool>());
    }

    private void Write(CodePlace? place)
    {
        Write(place?.Text, place?.Source?.Path);
        Write(place?.Source?.Line ?? 0, place?.Source?.Column ?? 0);
    }

    private void Write(BoundType? type)
    {
        var number = type is null ? -1 : (int)numbers.GetValueOrDefault(type, types.Count);
        Write(number);
        if (number == types.Count)
        {
            numbers[type!] = number;
            types.Add(type!);
            Write((int)type!.Kind);
            Write(type.Name, type.Display);
            Write((int)type.Traits);
        }
    }

    private void Write(BoundProperty property)
    {
        Write(property.Name, property.Key);
        Write(property.Type);
        Write((int)property.Traits, (int)property.Fill);
        Write(property.Default, property.JsonName, property.Description);
        Write(property.Place);
        WriteAll(property.Constraints, constraint =>
        {
            Write((int)constraint.Kind);
            WriteAll(constraint.Texts, text => Write(text));
            writer.Write(constraint.Least);
            writer.Write(constraint.Most);
            Write(constraint.ExcludesLeast, constraint.ExcludesMost);
        });
    }

    private void Write(params int[] integers) => Array.ForEach(integers, writer.Write7BitEncodedInt);

    private void Write(params bool[] flags) => Array.ForEach(flags, writer.Write);

    private void Write(params string?[] texts)
    {
        foreach (var text in texts)
        {
            // A lone surrogate in a program's string could not be written as UTF-8.
            writer.Write7BitEncodedInt(text?.Length ?? -1);
            writer.Write(System.Runtime.InteropServices.MemoryMarshal.AsBytes(text.AsSpan()));
        }
    }

    private void WriteAll<T>(IReadOnlyList<T> items, Action<T> write)
        where T : class
    {
        Write(items.Count);
        items.ToList().ForEach(write);
    }
}
