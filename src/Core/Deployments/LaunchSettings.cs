using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Reads the profiles of launchSettings.json that start the project itself.</summary>
internal static class LaunchSettings
{
    public static void Read(DeployedProject project, DeploymentFiles files, List<Deployment> deployments, List<PassedOver> passedOver)
    {
        var isVisualBasic = project.ProjectFile?.EndsWith(".vbproj", StringComparison.OrdinalIgnoreCase) == true;
        var path = Path.Combine(project.Folder, isVisualBasic ? "My Project" : "Properties", "launchSettings.json");
        if (files.Document(path, DataFormat.Json) is not { } document)
        {
            return;
        }

        if (document.Count == 0)
        {
            throw new DiagnosticException(document.Diagnostics[^1]);
        }

        foreach (var (name, profile) in document.Root["profiles"]?.Properties ?? [])
        {
            if (string.Equals(profile["commandName"]?.Text, "Project", StringComparison.OrdinalIgnoreCase))
            {
                deployments.Add(ReadProfile(name, profile));
            }
            else
            {
                passedOver.Add(new PassedOver(name.Text, name.Location, "its commandName is not Project"));
            }
        }
    }

    private static Deployment ReadProfile(Value name, Value profile)
    {
        var variables = new List<Variable>();
        foreach (var (key, value) in profile["environmentVariables"]?.Properties ?? [])
        {
            variables.Add(new Variable(key.Text, value.Kind == ValueKind.String ? Known(value.Text) : null, key.Span, value.Span));
        }

        var arguments = profile["commandLineArgs"] is { Kind: ValueKind.String } line ? Split(line) : [];
        return new Deployment(name.Text, name.Span)
        {
            Kind = DeploymentKind.LaunchProfile,
            Variables = Variable.InEffect(variables),
            Arguments = arguments,
            MaySetMore = arguments.Exists(argument => argument.Text is null),
            ApplicationUrl = profile["applicationUrl"] is { Kind: ValueKind.String } url ? new Argument(Known(url.Text), url.Span) : null,
            Files = [name.Document.Name],
        };
    }

    /// <summary>Null for text with a <c>%VARIABLE%</c> or <c>$(Property)</c>, which the launcher fills in.</summary>
    private static string? Known(string text)
    {
        var parts = text.Split('%');
        for (var i = 1; i < parts.Length - 1; i++)
        {
            if (parts[i].Length > 0 && Substitution.NameLength(parts[i], 0) == parts[i].Length)
            {
                return null;
            }
        }

        return text.Contains("$(", StringComparison.Ordinal) ? null : text;
    }

    /// <summary>Splits as .NET does on every platform: only double quotes group, and backslashes are special only before one.</summary>
    private static List<Argument> Split(Value line)
    {
        var (text, arguments) = (line.Text, new List<Argument>());
        var locate = Verbatim.Locator(line.Span, text);
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] is not (' ' or '\t'))
            {
                var start = at;
                arguments.Add(new Argument(Known(ReadArgument(text, ref at)), locate(start, at)));
            }
        }

        return arguments;
    }

    private static string ReadArgument(string text, ref int at)
    {
        var (argument, isQuoted, backslashes) = (new StringBuilder(), false, 0);
        for (; at < text.Length && (isQuoted || text[at] is not (' ' or '\t')); at++)
        {
            if (text[at] != '"')
            {
                backslashes = text[at] == '\\' ? backslashes + 1 : 0;
                argument.Append(text[at]);
                continue;
            }

            argument.Length -= (backslashes + 1) / 2;
            if (backslashes % 2 == 1)
            {
                argument.Append('"');
            }
            else if (isQuoted && text.AsSpan(at) is ['"', '"', ..])
            {
                argument.Append(text[++at]);
            }
            else
            {
                isQuoted = !isQuoted;
            }

            backslashes = 0;
        }

        return argument.ToString();
    }
}
