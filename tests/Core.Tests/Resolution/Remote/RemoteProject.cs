using System.Collections.Concurrent;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Resolution;

/// <summary>A folder with a lock file and a cache, and a server that it may fetch from.</summary>
internal sealed class RemoteProject : IDisposable
{
    public const string Port = """{ "properties": { "port": { "type": "integer" } } }""";

    public RemoteProject() => Prefixes = [(Server.Url + "/", "")];

    public ScratchFolder Folder { get; } = new();

    public LoopbackServer Server { get; } = new();

    public List<(string Include, string TokenVariable)> Prefixes { get; set; }

    public Dictionary<string, string> Environment { get; } = [];

    public ConcurrentQueue<string> Log { get; } = [];

    public string LockFile => Folder["schemas.lock.json"];

    public string Lock => File.ReadAllText(LockFile);

    public string[] CacheFiles => Directory.Exists(Folder["cache"]) ? Directory.GetFiles(Folder["cache"], "*", SearchOption.AllDirectories) : [];

    public void ClearCache() => Directory.Delete(Folder["cache"], recursive: true);

    public RemoteSchemas Remote(Action<RemoteOptions>? configure = null)
    {
        var options = new RemoteOptions
        {
            Prefixes = Prefixes.ConvertAll(prefix => RemotePrefix.TryCreate(prefix.Include, prefix.TokenVariable, out _)!),
            LockFile = LockFile,
            CacheDirectory = Folder["cache"],
            GetEnvironmentVariable = Environment.GetValueOrDefault,
            Log = Log.Enqueue,
            RetryDelay = TimeSpan.FromMilliseconds(1),
        };
        configure?.Invoke(options);
        return new RemoteSchemas(options);
    }

    /// <summary>One run that checks a port which is not an integer.</summary>
    public Outcome Build(string uri, Action<RemoteOptions>? configure = null, SchemaRegistryOptions? options = null)
    {
        using var remote = Remote(configure);
        (options ??= new()).LaterResolvers.Add(remote);
        var schema = new SchemaRegistry(options).Resolve(SchemaKey.Parse(uri));
        return new Outcome(schema, [.. schema.Validate(Document.Parse("""{ "port": "x" }""")), .. remote.Finish()]);
    }

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }

    internal sealed record Outcome(Schema Schema, List<Diagnostic> Diagnostics)
    {
        public bool IsVolatile => Schema.Resolved.Closure.Requests.Any(request => request.IsVolatile);

        public bool IsUpToDate => Schema.Resolved.Closure.Requests.SelectMany(request => request.Inputs).All(input => input.IsUnchanged());

        /// <summary>Requires that the schema arrived, and found the wrong port.</summary>
        public Outcome AssertChecked()
        {
            AssertOnly(Codes.WrongType);
            return this;
        }

        public Diagnostic AssertOnly(string code, params string[] words)
        {
            var only = Assert.Single(Diagnostics);
            Assert.True(only.Code == code, only.ToString());
            Assert.All(words, word => Assert.Contains(word, only.Message));
            return only;
        }
    }
}
