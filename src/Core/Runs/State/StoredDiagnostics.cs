using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Diagnostics as state files hold them.</summary>
internal static class StoredDiagnostics
{
    public static List<Diagnostic> Read(BinaryReader reader)
    {
        var diagnostics = new List<Diagnostic>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            diagnostics.Add(new Diagnostic(reader.ReadString(), (Severity)reader.ReadByte(), ReadLocation(reader), reader.ReadString(), reader.ReadString())
            {
                SharedIdentity = reader.ReadString() is { Length: > 0 } identity ? identity : null,
                Suppression = (Suppression)reader.ReadByte(),
                Fix = reader.ReadBoolean() ? new Fix(ReadLocation(reader), reader.ReadString()) : null,
            });
        }

        return diagnostics;
    }

    public static void Write(BinaryWriter writer, List<Diagnostic> diagnostics)
    {
        writer.Write(diagnostics.Count);
        foreach (var diagnostic in diagnostics)
        {
            writer.Write(diagnostic.Code);
            writer.Write((byte)diagnostic.Severity);
            Write(writer, diagnostic.Location);
            writer.Write(diagnostic.Detail);
            writer.Write(diagnostic.DataPath);
            writer.Write(diagnostic.SharedIdentity ?? "");
            writer.Write((byte)diagnostic.Suppression);
            writer.Write(diagnostic.Fix is not null);
            if (diagnostic.Fix is { } fix)
            {
                Write(writer, fix.Span);
                writer.Write(fix.Text);
            }
        }
    }

    public static ValidationResult ReadResult(BinaryReader reader)
    {
        var result = new ValidationResult { Omitted = reader.ReadInt32(), OmitsErrors = reader.ReadBoolean() };
        result.Diagnostics.AddRange(Read(reader));
        return result;
    }

    public static void Write(BinaryWriter writer, ValidationResult result)
    {
        writer.Write(result.Omitted);
        writer.Write(result.OmitsErrors);
        Write(writer, result.Diagnostics);
    }

    public static Location ReadLocation(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());

    public static void Write(BinaryWriter writer, Location location)
    {
        writer.Write(location.File);
        writer.Write(location.Line);
        writer.Write(location.Column);
        writer.Write(location.EndLine);
        writer.Write(location.EndColumn);
    }
}
