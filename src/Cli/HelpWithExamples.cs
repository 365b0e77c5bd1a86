using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SchemaBuildTasks.Cli;

/// <summary>The usual help of any command, followed by examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private const string Examples = """
        Examples:
          dotnet schemas check
          dotnet schemas check --schema deploy.schema.json deploy/web.yaml
          dotnet schemas check --project src/App
          dotnet schemas check --program publish/App.dll
          dotnet schemas check @schemas.rsp --report github
          helm template . | dotnet schemas check --project src/App --deployment -
          dotnet schemas settings --project src/App --environment Production
          dotnet schemas fix --project src/App --dry-run
          dotnet schemas list --catalog catalog.json
          dotnet schemas bundle order.json --source schemas
          dotnet schemas convert service.mon

        A response file, such as schemas.rsp, holds the options that a repository always wants.
        The exit code is 0 with no error, 1 with one, and 2 for a wrong call or a missing file.
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(Examples);
        return code;
    }
}
