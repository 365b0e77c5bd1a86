using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Cli;

/// <summary>Puts fixed files on disk.</summary>
internal static class FixWriter
{
    /// <summary>Returns why the file was left as it is, or null. <paramref name="read"/> is the file as the check saw it.</summary>
    public static string? TryWrite(FixedFile file, IEnumerable<Input> read)
    {
        try
        {
            if (!read.All(input => input.IsUnchanged()) || !AtomicFile.Read(file.Path).AsSpan().SequenceEqual(file.Before.Bytes))
            {
                return "it has changed since it was read";
            }

            if (RealPath.Behind(new FileInfo(file.Path)).IsReadOnly)
            {
                return "it is read-only";
            }

            AtomicFile.Write(file.Path, file.After.Bytes);
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure.Message;
        }
    }
}
