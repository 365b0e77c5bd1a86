using System.Globalization;

namespace SchemaBuildTasks.Programs;

/// <summary>The methods of the runtime by which programs put together a name.</summary>
internal static class TextCalls
{
    public const string Text = "System.String";

    private const string Interpolation = "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler";
    private const int MostParts = 64;

    public static void AddTo(Interpreter interpreter)
    {
        var calls = interpreter.Calls;
        calls.Add(Interpolation, ".ctor", _ => new TextValue(""));
        calls.Add(Interpolation, "AppendLiteral AppendFormatted", call => Append(interpreter, call), takesSets: true);
        calls.Add(Interpolation, "ToStringAndClear", call => call.First, takesSets: true);
        calls.Add(Text, "Concat", call => Join(interpreter, "", call.Arguments), takesSets: true);
        calls.Add(Text, "Join", call =>
            Separator(call.First) is { } separator ? Join(interpreter, separator, call.Arguments[1..]) : null, takesSets: true);
        calls.Add("System.IO.Path", "Combine Join", call => Join(interpreter, "/", call.Arguments), takesSets: true);
        calls.Add(Text, "Format", call => call.First is TextValue format ? Format(interpreter, format, call.Arguments[1..]) : null);
        calls.Add(Text, "op_Implicit", call => call.First as TextValue);
        calls.Add($"{Text} System.Object", "ToString", call => call.First as TextValue);
        calls.Add(Text, "IsNullOrEmpty IsNullOrWhiteSpace", IsBlank);
        calls.Add(Text, KnownCalls.Any, call => call.First is TextValue { IsWhole: true } text ? OfConstant(text.Text, call) : null);
    }

    /// <summary>Some values, or the items of one list, with a separator between them.</summary>
    public static AbstractValue Join(Interpreter interpreter, string separator, AbstractValue[] arguments)
    {
        AbstractValue? joined = null;
        foreach (var part in Spread(interpreter, arguments))
        {
            interpreter.Escape(part is TextValue ? AbstractValue.Unknown : part);
            var (earlier, between) = (joined ?? new TextValue(""), joined is null ? "" : separator);
            var (starts, ends) = (earlier.Members, (part.IsVague ? part.AsGuess() : part).Members);
            joined = ValueSet.Of(
            [
                .. from start in starts
                   from end in ends
                   let text = TextValue.Of(TextValue.Show(start) + between + TextValue.Show(end), start, end)
                   select new Alternative(text, [.. ValueSet.PremisesOf(earlier, start), .. ValueSet.PremisesOf(part, end)]),
            ]);

            // With two choices in one name, they may well go together, so that some of these names never come about.
            joined = starts.Length > 1 && ends.Length > 1 ? joined.AsGuess() : joined;
        }

        return joined ?? new TextValue("");
    }

    /// <summary>Whether a comparison ignores case; null when that is not known.</summary>
    public static bool? IgnoresCase(Call call) => call.ArgumentOf("System.StringComparison") switch
    {
        null => call.ArgumentOf("System.Boolean") is null ? false : null,
        NumberValue { Number: var kind } => kind % 2 == 1,
        _ => null,
    };

    private static string? Separator(AbstractValue value) =>
        value is NumberValue code ? ((char)code.Number).ToString() : TextValue.Whole(value);

    private static AbstractValue Append(Interpreter interpreter, Call call)
    {
        var part = call.Arguments.Length == 2 ? call.Last : AbstractValue.Unknown;
        interpreter.StoreAt(call.ReceiverAddress ?? AbstractValue.Unknown, Join(interpreter, "", [call.First, part]));
        return AbstractValue.Unknown;
    }

    private static AbstractValue? IsBlank(Call call) => call.First switch
    {
        NullValue or TextValue { Text: "" } => AbstractValue.Of(true),
        TextValue text when text.Text.Trim(TextValue.Hole, ' ').Length > 0 => AbstractValue.Of(false),
        _ => null,
    };

    private static AbstractValue[] Spread(Interpreter interpreter, AbstractValue[] arguments) =>
        arguments is [var only] && interpreter.Sequences.ItemsOf(only) is { Length: <= MostParts } items ? items.All : arguments;

    private static AbstractValue Format(Interpreter interpreter, TextValue format, AbstractValue[] arguments)
    {
        var (text, parts) = (format.Text, Spread(interpreter, arguments));
        for (var i = 0; i < parts.Length && text.Length < 1000; i++)
        {
            interpreter.Escape(parts[i] is TextValue ? AbstractValue.Unknown : parts[i]);
            text = text.Replace("{" + i.ToString(CultureInfo.InvariantCulture) + "}", TextValue.Show(parts[i]));
        }

        return text.Contains('{') ? AbstractValue.Unknown : TextValue.Of(text, [format, .. parts]);
    }

    private static AbstractValue? OfConstant(string text, Call call) =>
        Changed(text, call) is { } changed ? TextValue.Of(changed, call.Arguments)
        : call is { Name: "get_Length" } ? new NumberValue(text.Length)
        : Tested(text, call) is { } truth ? AbstractValue.Of(truth)
        : null;

    private static StringComparison? ComparisonOf(Call call) =>
        IgnoresCase(call) is { } ignores ? (ignores ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal) : null;

    private static string? Changed(string text, Call call) => (call.Name, call.Arguments[1..]) switch
    {
        ("Trim", []) => text.Trim(),
        ("ToLower" or "ToLowerInvariant", _) => text.ToLowerInvariant(),
        ("ToUpper" or "ToUpperInvariant", _) => text.ToUpperInvariant(),
        ("Substring", [NumberValue { Number: var start }]) when (uint)start <= text.Length => text[start..],
        ("Substring", [NumberValue { Number: >= 0 and var start }, NumberValue { Number: >= 0 and var length }])
            when length <= text.Length - start => text.Substring(start, length),
        ("Replace", [NumberValue from, NumberValue to]) => text.Replace((char)from.Number, (char)to.Number),
        ("Replace", [var from, TextValue or NullValue, ..]) when TextValue.Whole(from) is [_, ..] old
            && ComparisonOf(call) is { } comparison =>
            text.Replace(old, TextValue.Show(call.Arguments[2]), comparison),
        _ => null,
    };

    private static bool? Tested(string text, Call call)
    {
        if (TextValue.Whole(call.Arguments.ElementAtOrDefault(1)) is not { } other || ComparisonOf(call) is not { } comparison)
        {
            return null;
        }

        return call.Name switch
        {
            "op_Equality" or "Equals" => text.Equals(other, comparison),
            "op_Inequality" => text != other,
            "EndsWith" => text.EndsWith(other, comparison),
            "StartsWith" => text.StartsWith(other, comparison),
            "Contains" => text.Contains(other, comparison),
            _ => null,
        };
    }
}
