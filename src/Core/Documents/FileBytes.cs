using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Reads a whole file within the size limit, without keeping an editor from saving or deleting it.</summary>
internal static class FileBytes
{
    /// <summary>Reads a file that a result depends on, and notes its state, also when it is absent or cannot be read.</summary>
    public static byte[]? Read(string path, Action<Input> note)
    {
        var input = Input.Stamp(path);
        try
        {
            var bytes = Read(input);
            input = bytes is null ? input : input.WithContent(bytes);
            return bytes;
        }
        finally
        {
            note(input);
        }
    }

    /// <summary>
    /// The content, or null when there is no such file. Throws a <see cref="DiagnosticException"/> when it cannot be read.
    /// </summary>
    public static byte[]? Read(string path) => Read(Input.Stamp(path));

    /// <summary>The same for a file that has just been looked at.</summary>
    public static byte[]? Read(Input stamp) =>
        Read(stamp, room: [], out var length) is var bytes && bytes?.Length > length ? bytes[..length] : bytes;

    /// <summary>The same, but the content goes into <paramref name="room"/> if it fits, and may be shorter than the array.</summary>
    public static byte[]? Read(Input stamp, byte[] room, out int filled)
    {
        filled = 0;

        // A pipe or device has no length, and opening it may block for ever.
        if (!stamp.IsFile || stamp.IsEmpty)
        {
            return stamp.IsFile ? [] : null;
        }

        var path = stamp.Path;
        if (UnsavedFiles.ContentOf(path) is { } unsaved)
        {
            filled = unsaved.Length;
            return filled > Limits.FileBytes ? throw new DiagnosticException(Limits.FileTooLarge(path)) : [.. unsaved];
        }

        try
        {
            using var handle = RetryPolicy.Full.Read(() =>
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            var length = RandomAccess.GetLength(handle);
            if (length > Limits.FileBytes)
            {
                throw new DiagnosticException(Limits.FileTooLarge(path));
            }

            var bytes = length <= room.Length ? room : GC.AllocateUninitializedArray<byte>((int)length);
            while (filled < length && RandomAccess.Read(handle, bytes.AsSpan(filled, (int)length - filled), filled) is > 0 and var read)
            {
                filled += read;
            }

            return bytes;
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new DiagnosticException(Codes.UnreadableFile, Location.StartOf(path), "the file cannot be read: " + failure.Message);
        }
    }
}
