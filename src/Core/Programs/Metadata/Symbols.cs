using System.Reflection.Metadata;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Programs;

/// <summary>A line of a source file, whose path is as the compiler saw it.</summary>
internal sealed record SourceLine(string Path, int Line, int Column);

/// <summary>Finds the file and line of an instruction, in a portable PDB that is in the assembly or beside it.</summary>
internal sealed class Symbols : IDisposable
{
    private readonly Dictionary<AssemblyFile, MetadataReaderProvider?> providers = [];

    /// <summary>Null when there are no symbols.</summary>
    public SourceLine? LineOf(DefinedMethod method, int offset)
    {
        try
        {
            return Open(method.Assembly)?.GetMetadataReader() is { } reader ? LineOf(reader, method, offset) : null;
        }
        catch (Exception failure) when (failure is DiagnosticException || AssemblyFile.ShowsDamage(failure))
        {
            return null;
        }
    }

    public void Dispose()
    {
        foreach (var provider in providers.Values)
        {
            provider?.Dispose();
        }
    }

    private static SourceLine? LineOf(MetadataReader reader, DefinedMethod method, int offset)
    {
        SourceLine? line = null;
        foreach (var point in reader.GetMethodDebugInformation(method.Handle).GetSequencePoints())
        {
            if (!point.IsHidden && (point.Offset <= offset || line is null))
            {
                line = new SourceLine(reader.GetString(reader.GetDocument(point.Document).Name), point.StartLine, point.StartColumn);
            }
        }

        return line;
    }

    private static MemoryStream? Read(string path, AssemblySet set)
    {
        set.Stamp(path);
        return FileBytes.Read(path) is { } bytes ? new MemoryStream(bytes) : null;
    }

    private MetadataReaderProvider? Open(AssemblyFile assembly)
    {
        if (providers.TryAdd(assembly, null))
        {
            assembly.Image.TryOpenAssociatedPortablePdb(assembly.Path, path => Read(path, assembly.Set), out var provider, out _);
            providers[assembly] = provider;
        }

        return providers[assembly];
    }
}
