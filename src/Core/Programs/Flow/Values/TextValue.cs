namespace SchemaBuildTasks.Programs;

/// <summary>A string, of which parts may be unknown.</summary>
internal sealed record TextValue(string Text, bool IsGuess = false) : AbstractValue
{
    /// <summary>Stands for text that is not known.</summary>
    public const char Hole = '\uFFFF';

    /// <summary>Stands for each of many texts in turn, such as the keys of a dictionary.</summary>
    public const char Each = '\uFFFE';

    private const int Longest = 1000;

    /// <summary>Whose keys <see cref="Each"/> stands for, when that is all the text.</summary>
    public AbstractValue? KeyOf { get; init; }

    public bool IsWhole => !Text.AsSpan().ContainsAny(Hole, Each);

    public override bool IsVague => Text.Contains(Hole);

    public override bool IsTracked => KeyOf is not null;

    /// <summary>Text that is made from some values. It is a guess if one of them is.</summary>
    public static AbstractValue Of(string text, params AbstractValue[] from)
    {
        var saysNothing = text.Length > Longest || (text.Length > 0 && text.Trim(Hole).Length == 0);
        var isGuess = Array.Exists(from, part => part is TextValue { IsGuess: true } or TypeValue { IsGuess: true });
        return saysNothing ? Unknown : new TextValue(text, isGuess);
    }

    /// <summary>A value as concatenation would write it.</summary>
    public static string Show(AbstractValue value) => value switch
    {
        TextValue text => text.Text,
        NullValue => "",
        _ => Hole.ToString(),
    };

    /// <summary>The text of a value that is known whole; otherwise null.</summary>
    public static string? Whole(AbstractValue? value) => value is TextValue { IsWhole: true } text ? text.Text : null;

    public override AbstractValue AsGuess() => this with { IsGuess = true };
}
