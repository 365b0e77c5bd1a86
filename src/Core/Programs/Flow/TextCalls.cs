using System.Globalization;

namespace SchemaBuildTasks.Programs;

/// <summary>The methods of the runtime by which programs put together a key or a file's name.</summary>
internal static class TextCalls
{
    private const string Interpolation = "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler";

    // Settings files are copied from the project's folder to the program's, and a program starts in one of the two.
    private static readonly TextValue ProgramFolder = new(".");

    public static bool Appends(MethodCall call) => call.Owner == Interpolation && call.Name is "AppendLiteral" or "AppendFormatted";

    /// <summary>The text of an interpolated string so far.</summary>
    public static AbstractValue Append(MethodCall call, Action<AbstractValue> lose) =>
        call.Arguments.Length == 2 ? Join("", call.Arguments, lose) : Join("", [call.First, AbstractValue.Unknown], lose);

    /// <summary>Null for any other call.</summary>
    public static AbstractValue? Run(MethodCall call, Action<AbstractValue> lose) => (call.Owner, call.Name, call.Arguments) switch
    {
        (Interpolation, ".ctor", _) => new TextValue(""),
        (Interpolation, "ToStringAndClear", [var text]) => text,
        ("System.String", "Concat", var parts) => Join("", Spread(parts), lose),
        ("System.String", "Join", [TextValue { IsWhole: true } separator, ObjectValue parts]) => Join(separator.Text, Spread([parts]), lose),
        ("System.String", "Format", [TextValue format, .. var parts]) => Format(format.Text, Spread(parts), lose),
        ("System.String", "op_Implicit", [TextValue text]) => text,
        ("System.String", "IsNullOrEmpty" or "IsNullOrWhiteSpace", [var text]) => AbstractValue.Of(IsBlank(text)),
        ("System.String" or "System.Object", "ToString", [TextValue or SettingValue]) => call.First,
        ("System.String", _, [TextValue { IsWhole: true, MayBeNull: false } text, .. var rest]) => OfString(text.Text, call.Name, rest),
        ("System.IO.Path", "Combine" or "Join", var parts) => Join("/", Spread(parts), lose),
        (Platform.Configuration + "ConfigurationPath", "Combine", var parts) => Join(":", Spread(parts), lose),
        ("System.IO.Directory", "GetCurrentDirectory", _) or ("System.Environment", "get_CurrentDirectory", _) => ProgramFolder,
        ("System.AppContext" or "System.AppDomain", "get_BaseDirectory", _) or (_, "get_ContentRootPath", [UnknownValue]) => ProgramFolder,
        ("System.Reflection.Assembly", "get_Location", _) => new TextValue("./" + TextValue.Hole),
        ("System.IO.Path", "GetDirectoryName", [TextValue { Text: ['.', '/', TextValue.Hole] }]) => ProgramFolder,
        _ => null,
    };

    private static bool? IsBlank(AbstractValue value) => Operators.Test(value) switch
    {
        false => true,
        true when value is TextValue text && text.Text.Trim(TextValue.Hole, ' ').Length > 0 => false,
        true when value is TextValue { Text: "" } => true,
        _ => null,
    };

    /// <summary>The items of a <c>params</c> array, or else the arguments themselves.</summary>
    private static AbstractValue[] Spread(AbstractValue[] arguments)
    {
        const int MostItems = 64;
        if (arguments is not [ObjectValue { Object: { Length: >= 0 and <= MostItems } array }])
        {
            return arguments;
        }

        var items = new AbstractValue[array.Length.Value];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = array.Fields.GetValueOrDefault(i.ToString(CultureInfo.InvariantCulture)) ?? AbstractValue.Unknown;
        }

        return items;
    }

    private static AbstractValue Join(string separator, AbstractValue[] parts, Action<AbstractValue> lose) =>
        TextValue.Of(string.Join(separator, Array.ConvertAll(parts, part => Show(part, lose))));

    private static string Show(AbstractValue part, Action<AbstractValue> lose)
    {
        if (part is SettingValue or EitherValue)
        {
            lose(part);
        }

        return TextValue.Show(part);
    }

    private static AbstractValue Format(string format, AbstractValue[] parts, Action<AbstractValue> lose)
    {
        for (var i = 0; i < parts.Length && format.Length < 1000; i++)
        {
            format = format.Replace("{" + i.ToString(CultureInfo.InvariantCulture) + "}", Show(parts[i], lose));
        }

        return format.Contains('{') ? AbstractValue.Unknown : TextValue.Of(format);
    }

    private static AbstractValue? OfString(string text, string method, AbstractValue[] rest) => (method, rest) switch
    {
        ("get_Length", []) => new NumberValue(text.Length),
        ("Trim", []) => new TextValue(text.Trim()),
        ("ToLower" or "ToLowerInvariant", _) => new TextValue(text.ToLowerInvariant()),
        ("ToUpper" or "ToUpperInvariant", _) => new TextValue(text.ToUpperInvariant()),
        ("Substring", [NumberValue { Number: var start }]) when (uint)start <= text.Length => new TextValue(text[start..]),
        ("Substring", [NumberValue { Number: >= 0 and var start }, NumberValue { Number: >= 0 and var length }]) when length <= text.Length - start =>
            new TextValue(text.Substring(start, length)),
        ("Replace", [NumberValue from, NumberValue to]) => new TextValue(text.Replace((char)from.Number, (char)to.Number)),
        ("Replace", [var from, var to, ..]) when TextValue.Whole(from) is [_, ..] old && ComparisonOf(rest) is { } comparison =>
            TextValue.Of(text.Replace(old, TextValue.Show(to), comparison)),
        (_, [var second, ..]) when TextValue.Whole(second) is { } other && ComparisonOf(rest) is { } comparison => AbstractValue.Of(method switch
        {
            "op_Equality" or "Equals" => text.Equals(other, comparison),
            "op_Inequality" => text != other,
            "EndsWith" => text.EndsWith(other, comparison),
            "StartsWith" => text.StartsWith(other, comparison),
            _ => null,
        }),
        _ => null,
    };

    private static StringComparison? ComparisonOf(AbstractValue[] arguments) => arguments[^1] switch
    {
        TextValue => StringComparison.Ordinal,
        NumberValue { Number: var kind } => kind % 2 == 1 ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal,
        _ => null,
    };
}
