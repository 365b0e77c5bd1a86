using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>One question to the resolvers, and what they learn while they answer it.</summary>
public sealed class SchemaRequest
{
    internal SchemaRequest(string uri) => Uri = uri;

    /// <summary>The absolute URI of a schema document, in normal form and with no fragment.</summary>
    public string Uri { get; }

    /// <summary>The first answer, once the chain has been asked.</summary>
    internal SchemaContent? Answer { get; set; }

    internal string AnsweredBy { get; set; } = "";

    /// <summary>Why a resolver that is responsible for the URI cannot answer. It ends the search, and is reported at the reference.</summary>
    internal Diagnostic? Failure { get; set; }

    /// <summary>Warnings about the answer, which are reported to all who use it.</summary>
    internal List<Diagnostic> Warnings { get; } = [];

    internal List<string> Attempts { get; } = [];

    internal List<Input> Inputs { get; } = [];

    /// <summary>Says what was tried in vain. The error shows it when no resolver answers.</summary>
    public void Tried(string what) => Attempts.Add(what);

    /// <summary>Names a file that the answer depends on, present or not, so that a change to it is noticed. Call it before reading the file.</summary>
    public void DependsOn(string path) => Read(Path.GetFullPath(path));

    /// <summary>Reads a file and records it as an input. Null when there is no such file.</summary>
    internal byte[]? Read(string path)
    {
        var stamp = Input.Stamp(path);
        Inputs.Add(stamp);
        var bytes = FileBytes.Read(path);
        Inputs[^1] = bytes is null ? stamp : stamp.WithContent(bytes);
        return bytes;
    }
}
