using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Sorts the request's own sources into those that can be used and <paramref name="problems"/>.</summary>
internal sealed class SourcePlanner(RunRequest request, InputSet inputs, PlannedOutputs outputs, List<Diagnostic> problems)
{
    public List<Source> Plan() => request.Sources.FindAll(Accept);

    private static Diagnostic Missing(Source source)
    {
        var detail = Uris.IsWeb(source.Written)
            ? "a SchemaSource is a file or folder; to use a URL, allow it with SchemaRemote and name it in the Schema of a SchemaData"
            : $"the schema source {source.Written} does not exist{NearMiss.Suggest(NotFound.NearestFile(source.Path))}";
        return Diagnostic.Error(Codes.MissingFile, source.Declaration(), detail);
    }

    private bool Accept(Source source)
    {
        inputs.Add(Input.Stamp(source.Path));
        if ((Path.Exists(source.Path) ? Objection(source) : Missing(source)) is { } problem)
        {
            problems.Add(problem);
            return false;
        }

        if (source.OutputFile is { } output && outputs.Add(output, source.Path, source.Declaration, request) is { } clash)
        {
            problems.Add(clash);
        }

        return true;
    }

    private Diagnostic? Objection(Source source)
    {
        const string ButAFolder = "but this source is a folder; add a SchemaSource for the schema's file";
        var isFolder = Directory.Exists(source.Path);
        return source switch
        {
            { Files: not [] } when isFolder =>
                Refuse(nameof(source.Files), $"Files needs one schema, {ButAFolder}"),
            { OutputFile: not null } when isFolder =>
                Refuse(nameof(source.OutputFile), $"a bundle starts from one schema, {ButAFolder}"),
            { BaseUri: not "" } when !isFolder =>
                Refuse(nameof(source.BaseUri), "BaseUri makes a folder a mirror, but this source is a file; include its folder"),
            { BaseUri: not "" and var uri } when Uris.SchemeLength(uri) == 0 =>
                Refuse(nameof(source.BaseUri), $"BaseUri is {SafeText.Quote(uri)}, but must be an absolute URI, such as https://example.com/schemas/"),
            { BaseUri: not "", Embed: true } =>
                Refuse(nameof(source.Embed), "a mirror cannot be embedded; what an embedded schema needs from it is embedded with that schema"),
            { Embed: true } when request.ClassNamespace is null =>
                Refuse(nameof(source.Embed), "Embed generates a C# class, so it needs a C# project; use an EmbeddedResource here"),
            _ when DataFormats.OfFile(source.Path) == DataFormat.Mon =>
                Refuse("", $"a SchemaSource is a JSON Schema; to use a MON type, give a SchemaData Schema=\"{source.Written}#TypeName\""),
            _ => null,
        };

        Diagnostic Refuse(string member, string why) => Diagnostic.Error(Codes.InvalidSetting, source.Declaration(member), why);
    }
}
