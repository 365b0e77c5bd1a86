using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A key that is misspelt in the code is reported there.</summary>
internal static class CodeKeyRule
{
    /// <summary>Only a colon parts the sections of a key in code.</summary>
    public static void Check(RuleContext context)
    {
        var stack = context.Settings.Stack;
        foreach (var read in context.Reads.Where(read => !read.IsUse && !read.Is(ReadTraits.Guess) && read.Key.AsSpan().ContainsAny('_', '.')))
        {
            var meant = Array.Find([read.Key.Replace("__", ":"), read.Key.Replace('.', ':')], key => key != read.Key && stack.Has(key));
            if (meant is not null && !stack.Has(read.Key))
            {
                context.Meant.Add(read.Key);
                context.Add(AtRead(read, read.Key, meant));
            }
        }
    }

    /// <summary>Null when the read is not in a source file of the user's that is at hand.</summary>
    public static SettingFinding? AtRead(Read read, string written, string meant)
    {
        if (!read.Is(ReadTraits.FromOwnCode) || read.Place?.Source is not { } line || !Path.IsPathRooted(line.Path))
        {
            return null;
        }

        var location = new Location(line.Path, line.Line, line.Column, line.Line, line.Column);
        return new SettingFinding(
            Codes.MistypedKeyInCode, Effect.Ignores, location, "no settings file has this key" + NearMiss.Suggest(meant), written);
    }
}
