using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A library that reads a section by rules of its own. A row of <see cref="LibraryCalls"/> says which calls hand it one.</summary>
internal abstract class Library
{
    public static Library Of(Read read) => read.Name switch
    {
        LibraryCalls.Serilog => new SerilogLibrary(),
        LibraryCalls.Yarp => new YarpLibrary(),
        AuthenticationCalls.JwtBearer => AuthenticationLibrary.JwtBearer,
        AuthenticationCalls.OpenIdConnect => AuthenticationLibrary.OpenIdConnect,
        FeatureCalls.Library => new FeatureLibrary(),
        _ => throw new ArgumentException($"no library is named {read.Name}", nameof(read)),
    };

    public abstract void Check(Setting section, Read read, RuleContext context);

    /// <summary>The schema of its section for editors, if it has one.</summary>
    public virtual JsonObject? Describe(Read read, AssemblySet assemblies) => null;
}
