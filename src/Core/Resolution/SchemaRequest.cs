using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>One question to the resolvers, and what they learn while they answer it.</summary>
public sealed class SchemaRequest
{
    private readonly ResolverChain? chain;
    private readonly List<SchemaRequest> delegated = [];

    /// <summary>A request that is made on <paramref name="behalfOf"/> another shares that one's inputs and warnings.</summary>
    internal SchemaRequest(string uri, ResolverChain? chain = null, SchemaRequest? behalfOf = null)
    {
        Uri = uri;
        this.chain = chain;
        Inputs = behalfOf?.Inputs ?? [];
        Warnings = behalfOf?.Warnings ?? [];
    }

    /// <summary>The absolute URI of a schema document, in normal form and with no fragment.</summary>
    public string Uri { get; }

    /// <summary>The first answer, once the chain has been asked.</summary>
    internal SchemaContent? Answer { get; set; }

    internal string AnsweredBy { get; set; } = "";

    /// <summary>The file that the URI was taken for, in the URI's own case; null when it did not lead to one by path.</summary>
    internal string? File { get; set; }

    /// <summary>Why a resolver that is responsible for the URI cannot answer. It ends the search, and is reported at the reference.</summary>
    internal Diagnostic? Failure { get; set; }

    /// <summary>Warnings about the answer, which are reported to all who use it.</summary>
    internal List<Diagnostic> Warnings { get; }

    internal List<string> Attempts { get; } = [];

    internal List<Input> Inputs { get; }

    /// <summary>Whether the answer or failure can change while the inputs stay the same, so that the next build must ask again.</summary>
    internal bool IsVolatile
    {
        get => field || (MayBeAnsweredLater && Answer is null && !IsPassedOver) || delegated.Exists(request => request.IsVolatile);
        set;
    }

    /// <summary>Whether a custom resolver had no answer, for reasons that it did not name.</summary>
    internal bool MayBeAnsweredLater { get; set; }

    /// <summary>Whether the resolver that is being asked has said what its answer depends on.</summary>
    internal bool NamesItsInputs { get; set; }

    /// <summary>Whether nothing answered, but the reference was found under another URI.</summary>
    internal bool IsPassedOver { get; set; }

    internal bool IsRemoteAllowed { get; set; }

    /// <summary>Says what was tried in vain. The error shows it when no resolver answers.</summary>
    public void Tried(string what) => Attempts.Add(what);

    /// <summary>Names a file that the answer depends on, present or not, so that a change to it is noticed. Call it before reading the file.</summary>
    public void DependsOn(string path)
    {
        NamesItsInputs = true;
        Read(Path.GetFullPath(path));
    }

    /// <summary>
    /// Says that the answer follows from the resolver's own assembly and options alone. An answer that names nothing that it
    /// depends on is asked for again in every build.
    /// </summary>
    public void DependsOnNoFile() => NamesItsInputs = true;

    /// <summary>
    /// What the built-in resolvers answer for an absolute URI or a full path, or null. The files that they read become
    /// inputs of this request. When they fail, as a download may, let their exception pass.
    /// </summary>
    public SchemaContent? AskBuiltIn(string uri)
    {
        var inner = new SchemaRequest(Uris.SchemeLength(uri) > 0 ? Uris.Resolve("", uri) : Uris.FromPath(Path.GetFullPath(uri)), chain, this);
        NamesItsInputs = true;
        delegated.Add(inner);
        chain!.AskBuiltIn(inner);
        if (inner.Answer is { } content)
        {
            return content.Uri is null ? new SchemaContent(content.Document, content.Origin, inner.Uri) : content;
        }

        Tried($"as {Uris.Display(inner.Uri)}, {string.Join("; ", inner.Attempts)}{NotFound.HowToAllow(inner)}");
        return inner.Failure is { } failure ? throw new DiagnosticException(failure) : null;
    }

    /// <summary>Reads a file and records it as an input. Null when there is no such file.</summary>
    internal byte[]? Read(string path) => FileBytes.Read(path, Inputs.Add);
}
