using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Checks that Serilog can convert one argument to its parameter's type.</summary>
internal sealed class SerilogArgument(SerilogCheck logger, Setting argument, TypeName type)
{
    private readonly RuleContext context = logger.Context;

    private SerilogTypeNames TypeNames => new(argument, context.Assemblies.Value);

    /// <summary>The type, if Serilog converts text to it as the binder does; otherwise null.</summary>
    public static BoundType? ConvertedType(TypeName type) =>
        new TypeReader().Find(type) is var bound
        && bound is { Kind: BoundKind.Enum } or { IsInteger: true } or { IsFraction: true }
                or { Name: "System.Boolean" or "System.TimeSpan" }
            ? bound
            : null;

    public void Check()
    {
        // Serilog expands environment variables such as %TEMP% first.
        context.Add(context.Judge(argument, (_, text) => text.Contains('%') ? null : Refusal(text)));
        if (argument.Text is null && type is { Name: "System.Action`1", Arguments: [var receiver] })
        {
            CheckNested(receiver);
        }
    }

    private void CheckNested(TypeName receiver)
    {
        if (receiver.Name == "Serilog.LoggerConfiguration")
        {
            logger.CheckLogger(argument);
        }
        else if (SerilogMethods.ListOf(receiver) is { } list)
        {
            logger.CheckList(argument, list);
        }
    }

    /// <summary>In Serilog's order, in which a few types are converted before a text can name a static member.</summary>
    private SettingFinding? Refusal(string text) => type.WithoutNull.Name switch
    {
        "System.String" => null,
        _ when text.Length == 0 && type.WithoutNull != type => null,
        "Serilog.Core.LoggingLevelSwitch" => logger.OfSwitch(argument, text),
        "Serilog.Events.LogEventLevel" => SerilogCheck.OfLevel(argument, text),
        "System.Uri" => LibraryValues.OfAbsoluteUrl(argument, text),
        "System.Type" => TypeNames.OfType(text),
        _ => OfOtherType(text, ConvertedType(type)),
    };

    private SettingFinding? OfOtherType(string text, BoundType? converted)
    {
        var mayBeAMember = converted is not ({ Kind: BoundKind.Enum } or { Name: "System.TimeSpan" });
        if (mayBeAMember && SerilogTypeNames.AsMember(text) is var (owner, member))
        {
            var takesAMethod = type.Name is "System.Delegate" or "System.Reflection.MethodInfo"
                || type.Define()?.Base.Name == "System.MulticastDelegate";
            return TypeNames.OfMember(owner, member, takesAMethod);
        }

        if (converted is not null)
        {
            return Converter.Refusal(argument, text, converted, Conversion.ParseIgnoringCase);
        }

        return type.Name == TypeName.Array ? argument.Expecting(Codes.WrongType, "an array")
            : type.Define() is not { IsAbstract: true } ? null
            : string.IsNullOrWhiteSpace(text) ? argument.Expecting(Codes.WrongType, "the name of a type or of a static member")
            : TypeNames.OfInstance(text);
    }
}
