namespace SchemaBuildTasks.Files;

/// <summary>A text file that a build writes and that may be committed, after which git gives it the line ends of each checkout.</summary>
internal static class CommittedFile
{
    /// <summary>The text with every line end as a line feed, so that git's conversions do not change its hash.</summary>
    public static byte[] WithLineFeeds(ReadOnlySpan<byte> text)
    {
        var result = new byte[text.Length];
        var length = 0;
        while (text.IndexOf((byte)'\r') is >= 0 and var end)
        {
            text[..end].CopyTo(result.AsSpan(length));
            length += end;
            result[length++] = (byte)'\n';
            text = text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        text.CopyTo(result.AsSpan(length));
        Array.Resize(ref result, length + text.Length);
        return result;
    }

    /// <summary>The text as a checkout with <c>autocrlf</c> has it.</summary>
    public static byte[] WithCarriageReturns(ReadOnlySpan<byte> text)
    {
        var result = new List<byte>(text.Length);
        foreach (var next in WithLineFeeds(text))
        {
            result.AddRange(next == '\n' ? "\r\n"u8 : [next]);
        }

        return [.. result];
    }

    /// <summary>Leaves a file alone that differs at most in its line ends. Returns what the file holds afterwards.</summary>
    public static byte[] WriteIfChanged(string path, byte[] content)
    {
        var mayBeTheSame = RealPath.Behind(new FileInfo(path)) is { Exists: true, Length: > 0 } file && file.Length <= 2L * content.Length;
        if (mayBeTheSame && AtomicFile.Read(path) is var old && WithLineFeeds(old).AsSpan().SequenceEqual(WithLineFeeds(content)))
        {
            return old;
        }

        AtomicFile.WriteIfChanged(path, content);
        return content;
    }
}
