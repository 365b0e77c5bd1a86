using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A library that reads a section by rules of its own. They apply when the program hands it the configuration.</summary>
internal abstract class Library
{
    public static Library[] All { get; } = [new SerilogLibrary(), new YarpLibrary()];

    public abstract string Name { get; }

    /// <summary>The <see cref="Member.Key"/> of each method that takes the configuration.</summary>
    public abstract string[] Methods { get; }

    public static Library Of(Read read) => Array.Find(All, library => library.Methods.Contains(read.Handover!.Method.Member.Key))!;

    /// <summary>The key of its section in the configuration that a call gives it: empty for that one itself, and null when it is not known.</summary>
    public virtual string? KeyIn(MethodCall handover) => "";

    public abstract void Check(LibrarySection section);

    /// <summary>The schema of its section for editors, if it has one.</summary>
    public virtual JsonObject? Describe(Read read, AnalysedProgram program) => null;
}
