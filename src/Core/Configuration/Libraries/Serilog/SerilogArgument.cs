using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Checks that Serilog can convert one argument to its parameter's type.</summary>
internal sealed class SerilogArgument(SerilogCheck logger, Setting argument, TypeName type)
{
    private readonly RuleContext context = logger.Context;

    /// <summary>The type, if Serilog converts text to it as the binder does; otherwise null.</summary>
    public static BoundType? ConvertedType(TypeName type) =>
        new TypeReader().Find(type) is var bound && bound is { Kind: BoundKind.Enum } or { IsInteger: true } or { IsFraction: true } or { Name: "System.Boolean" or "System.TimeSpan" }
            ? bound
            : null;

    public void Check()
    {
        // Serilog expands environment variables such as %TEMP% first.
        if (RuleContext.TextOf(argument) is { } text && !text.Contains('%'))
        {
            CheckText(text);
        }
        else if (argument.Text is null && type is { Name: "System.Action`1", Arguments: [var receiver] })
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

    private void CheckText(string text)
    {
        if (type.Name == "Serilog.Core.LoggingLevelSwitch")
        {
            logger.CheckSwitch(argument);
        }
        else if (type.WithoutNull.Name == "Serilog.Events.LogEventLevel")
        {
            logger.CheckLevel(argument);
        }
        else if (type.Name != "System.String" && text.Split("::") is [var owner, var member])
        {
            // A static member, as in Type::Member, Assembly.
            CheckTypeName(owner + (member.Contains(',') ? member[member.IndexOf(',')..] : ""));
        }
        else if (type.Define() is { IsAbstract: true })
        {
            CheckTypeName(text);
        }
        else if (ConvertedType(type) is { } converted && !(text.Contains(',') && (converted.IsFraction || converted.Name == "System.TimeSpan")))
        {
            // A comma may separate thousands, or be a culture's decimal sign.
            context.Add(Converter.Refusal(argument, text, converted));
        }
    }

    private void CheckTypeName(string text)
    {
        var parts = text.Split(',', StringSplitOptions.TrimEntries);
        var (name, assembly) = (parts[0], parts.Length > 1 ? parts[1] : "Serilog");
        var assemblies = context.Assemblies.Value;
        var isOfThePlatform = Platform.Owns(assembly) || name.StartsWith("System.", StringComparison.Ordinal);
        if (isOfThePlatform || text.Contains('[') || assemblies.Find(assembly, name) is not null)
        {
            return;
        }

        var home = assemblies.Names.Where(other => !Platform.Owns(other)).FirstOrDefault(other => assemblies.Open(other)?.Find(name) is not null);
        var advice = (home, assemblies.Open(assembly)) switch
        {
            ({ }, _) => $"; end it with \", {home}\"",
            (_, null) => $", since the project does not reference {SafeText.Quote(assembly)}",
            (_, { } named) => NearMiss.Suggest(NearMiss.Find(name, named.TypeNames(publicOnly: true), 3)),
        };
        context.Add(argument.AtValue(Codes.UnknownName, Effect.Throws, $"Serilog cannot find the type {SafeText.Quote(name)}{advice}"));
    }
}
