using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Checks one entry of a list such as <c>WriteTo</c>: the method that it names, and its arguments.</summary>
internal sealed class SerilogEntry(SerilogCheck logger, Setting entry, string list)
{
    public const string NameKey = "Name";

    private readonly RuleContext context = logger.Context;

    // An entry that is text in one layer and an object in another is read as the text.
    private readonly Setting? name = entry.Text is null ? entry.Child(NameKey) : entry;
    private readonly List<Setting> arguments = (entry.Text is null ? entry.Child("Args")?.Children : null) ?? [];

    public void Check()
    {
        // A null that is read as an empty string names no method, whatever lower layers have.
        if (context.ReadsAsEmpty(entry))
        {
            return;
        }

        if (name is null && entry.Leaf?.Kind is not ValueKind.Array && !context.MayHave(entry, NameKey))
        {
            const string Problem = "Serilog needs a Name in each entry";
            context.Add(NearMiss.FindSlip(NameKey, entry.Children.ConvertAll(key => key.Name)) is { } typo
                ? entry.Child(typo)!.SlipFor(NameKey, Problem, []) with { Code = Codes.MissingProperty, Effect = Effect.Throws }
                : entry.AtKey(Codes.MissingProperty, Effect.Throws, Problem));
        }

        foreach (var mixed in arguments.FindAll(one => one.Text is not null && one.Children.Exists(key => key.Place is not null)))
        {
            context.Add(
                mixed.AtValue(
                    Codes.WrongType, Effect.Throws, "Serilog refuses an argument that is a value in one file and has keys in another"));
        }

        if (RuleContext.TextOf(name) is not { } text)
        {
            return;
        }

        var overloads = logger.Methods.In(list).FindAll(method => method.Name == text);
        if (overloads.Count == 0)
        {
            WarnOfUnknownMethod(text);
            return;
        }

        var before = context.Findings.Count;
        WarnOfStrayKeys(overloads);
        var callable = overloads.FindAll(method => MissingOf(method).Count == 0);
        if (callable.Count > 0)
        {
            var best = callable.Max(Fit);
            arguments.ForEach(argument => CheckArgument(argument, callable.FindAll(method => Fit(method) == best), overloads));
        }
        else if (context.Findings.Count == before)
        {
            WarnOfMissingArgument(overloads);
        }
    }

    private static string NamesOf(List<SerilogParameter> parameters) =>
        string.Join(" and ", parameters.Select(parameter => SafeText.Quote(parameter.Name)));

    private List<SerilogParameter> MissingOf(SerilogMethod method) =>
        method.Parameters.FindAll(parameter =>
            !parameter.IsOptional && !arguments.Exists(argument => method.Find(argument.Name) == parameter));

    /// <summary>Serilog calls the overload that takes the most arguments, and of those the one that takes the most as strings.</summary>
    private (int Taken, int Strings) Fit(SerilogMethod method)
    {
        List<SerilogParameter> taken = [.. arguments.Select(argument => method.Find(argument.Name)).OfType<SerilogParameter>()];
        return (taken.Count, taken.Count(parameter => parameter.Type.Name == "System.String"));
    }

    /// <summary>Null when no parameter that is not given yet is near the argument's name.</summary>
    private static SettingFinding? Slip(Setting argument, List<SerilogMethod> overloads, string problem)
    {
        var parameters = overloads.SelectMany(method => method.Parameters).Select(parameter => parameter.Name);
        List<string> absent = [.. parameters.Where(other => argument.Parent!.Child(other) is null)];
        return NearMiss.Find(argument.Name, absent) is { } nearest ? argument.SlipFor(nearest, problem, absent) : null;
    }

    private static bool IsComment(string key) =>
        key is not [var first, ..] || !char.IsLetter(first) || key.Contains("comment", StringComparison.OrdinalIgnoreCase);

    private void WarnOfUnknownMethod(string text)
    {
        var elsewhere = logger.Methods.FindElsewhere(list, text);
        var usings = logger.Section.DataPath + ".Using";
        var isUsingInDoubt = context.Findings.Exists(mistake => mistake.DataPath.StartsWith(usings, StringComparison.OrdinalIgnoreCase));
        if ((elsewhere is not null && logger.Methods.MayFindMore) || isUsingInDoubt)
        {
            return;
        }

        var known = logger.Methods.In(list).ConvertAll(method => method.Name);
        var finding = name!.AtValue(
            Codes.UnknownName, Effect.Ignores, $"Serilog finds no {list} method {SafeText.Quote(text)}, and drops this entry");
        context.Add((elsewhere, SerilogMethods.PackageOf(list, text), NearMiss.Find(text, known)) switch
        {
            ({ } method, _, _) => finding.Adding($"; add {SafeText.Quote(method.Assembly)} to Using"),
            (_, { } package, _) => finding.Adding("; add the package " + package),
            (_, _, { } nearest) => finding.Suggesting(name!, nearest, known),
            _ => finding.Adding("; add the package that has it"),
        });
    }

    private void WarnOfStrayKeys(List<SerilogMethod> overloads)
    {
        if (entry.Text is not null)
        {
            return;
        }

        context.AddSlips(entry, "Serilog", NameKey, "Args");
        foreach (var key in entry.Children.FindAll(key => key != name && overloads.Exists(method => method.Find(key.Name) is not null)))
        {
            context.Add(key.AtKey(Codes.MisplacedKey, Effect.Ignores, "Serilog does not read this here; it belongs in Args"));
        }
    }

    private void WarnOfMissingArgument(List<SerilogMethod> overloads)
    {
        var lacking = overloads.ConvertAll(MissingOf);
        var mayArriveLater = lacking.Exists(missing => missing.TrueForAll(parameter => context.MayHave(entry, "Args:" + parameter.Name)));
        if (mayArriveLater || entry.Child("Args")?.IsSupplied == true)
        {
            return;
        }

        var unknown = arguments.FindAll(argument => !overloads.Exists(method => method.Find(argument.Name) is not null));
        var problem = $"{name!.Text} has no such argument, so Serilog drops this entry";
        if (unknown.Select(argument => Slip(argument, overloads, problem)).FirstOrDefault(found => found is not null) is { } slip)
        {
            context.Add(slip);
            return;
        }

        var fewest = lacking.MinBy(missing => missing.Count)!;
        context.Add(
            name!.AtValue(
                Codes.MissingProperty, Effect.Ignores, $"{name!.Text} needs {NamesOf(fewest)} in Args, so Serilog drops this entry"));
    }

    /// <summary><paramref name="chosen"/> has the overloads that fit equally well, of which Serilog calls one.</summary>
    private void CheckArgument(Setting argument, List<SerilogMethod> chosen, List<SerilogMethod> overloads)
    {
        var types = chosen.ConvertAll(method => method.Find(argument.Name)?.Type).Distinct().ToList();
        if (types is [{ } type])
        {
            new SerilogArgument(logger, argument, type).Check();
        }
        else if (types is [null] && !IsComment(argument.Name))
        {
            var isOfAnother = overloads.Exists(method => method.Find(argument.Name) is not null);
            var problem = isOfAnother
                ? $"no overload of {name!.Text} takes this together with the other arguments, so Serilog ignores it"
                : $"{name!.Text} has no such argument, so Serilog ignores it";
            context.Add(
                (isOfAnother ? null : Slip(argument, overloads, problem)) ?? argument.AtKey(Codes.MistypedKey, Effect.Ignores, problem));
        }
    }
}
