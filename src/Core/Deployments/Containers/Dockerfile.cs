using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>A FROM and the instructions up to the next.</summary>
internal sealed record DockerStage(string? Name, DockerInstruction From, List<DockerInstruction> Instructions);

/// <summary>The syntax of a Dockerfile: directives, continued lines, here-documents and stages.</summary>
internal sealed class Dockerfile
{
    private static readonly string[] Keywords =
    [
        "ADD", "ARG", "CMD", "COPY", "ENTRYPOINT", "ENV", "EXPOSE", "FROM", "HEALTHCHECK", "LABEL", "MAINTAINER", "ONBUILD", "RUN",
        "SHELL", "STOPSIGNAL", "USER", "VOLUME", "WORKDIR",
    ];

    private readonly SourceText source;
    private readonly SourceSpan? inlineAt;
    private char escape = '\\';
    private bool hasOwnSyntax;
    private int at;

    /// <summary>For text that a Compose file holds, <paramref name="inlineAt"/> is where, and is the span of everything in it.</summary>
    public Dockerfile(SourceText source, SourceSpan? inlineAt = null)
    {
        (this.source, this.inlineAt) = (source, inlineAt);
        ReadDirectives();
        while (ReadInstruction() is { } instruction)
        {
            Add(instruction);
        }

        if (Stages.Count == 0)
        {
            throw Refusal(inlineAt ?? source.Span(0, 0), "a Dockerfile needs a FROM");
        }
    }

    public string Path => source.Name;

    /// <summary>Those before the first FROM.</summary>
    public List<DockerInstruction> GlobalArguments { get; } = [];

    public List<DockerStage> Stages { get; } = [];

    public static DiagnosticException Refusal(SourceSpan span, string message) => new(Codes.SyntaxError, span.ToLocation(), message);

    /// <summary>The position of the stage of a name, or -1.</summary>
    public int StageNamed(string name) => Stages.FindIndex(stage => name.Equals(stage.Name, StringComparison.OrdinalIgnoreCase));

    private void Add(DockerInstruction instruction)
    {
        if (!hasOwnSyntax && !Keywords.Contains(instruction.Keyword))
        {
            throw Refusal(instruction.Span, $"this is not an instruction; if it continues the line before, end that with {escape}");
        }

        if (instruction.Keyword == "FROM")
        {
            var words = instruction.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            var name = words is [_, .., var keyword, var last] && keyword.Equals("AS", StringComparison.OrdinalIgnoreCase) ? last : null;
            Stages.Add(new DockerStage(name, instruction, []));
        }
        else if (Stages.Count > 0)
        {
            Stages[^1].Instructions.Add(instruction);
        }
        else if (instruction.Keyword == "ARG")
        {
            GlobalArguments.Add(instruction);
        }
        else if (!hasOwnSyntax)
        {
            throw Refusal(instruction.Span, "only ARG may come before the first FROM");
        }
    }

    private string ReadLine()
    {
        var (start, end) = (at, source.LineEnd(at));
        at = source.NextLine(end);
        return Encoding.UTF8.GetString(source.Bytes[start..end]);
    }

    private void ReadDirectives()
    {
        while (NextPair() is [("#escape" or "#syntax" or "#check") and var name, var value])
        {
            escape = name == "#escape" && value == "`" ? '`' : escape;
            hasOwnSyntax |= name == "#syntax" && !value.Contains("docker/dockerfile", StringComparison.Ordinal);
        }

        at = 0;

        string[] NextPair() => ReadLine().Replace(" ", "").ToLowerInvariant().Split('=', 2);
    }

    private DockerInstruction? ReadInstruction()
    {
        // For each character of the joined text, its offset in the file.
        var (text, offsets) = (new StringBuilder(), new List<int>());
        for (var continues = true; continues && at < source.Bytes.Length;)
        {
            var offset = at;
            var line = ReadLine();
            if (line.AsSpan().TrimStart() is [] or ['#', ..])
            {
                continue;
            }

            line = line.TrimEnd();
            continues = line[^1] == escape;
            foreach (var character in continues ? line[..^1] : line)
            {
                if (text.Length > 0 || !char.IsWhiteSpace(character))
                {
                    text.Append(character);
                    offsets.Add(offset);
                }

                offset += Width(character);
            }
        }

        if (text.Length == 0)
        {
            return null;
        }

        var joined = text.ToString().TrimEnd();
        var (keyword, rest) = new DockerInstruction("", default, joined, Locate, escape).Shift();
        var instruction = rest with { Keyword = keyword.Text.ToUpperInvariant(), Span = keyword.Span };
        SkipHereDocuments(instruction);
        return instruction;

        SourceSpan Locate(int start, int end) => inlineAt ?? source.Span(start < end ? offsets[start] : After(end), After(end));

        int After(int end) => end == 0 ? offsets[0] : offsets[end - 1] + Width(joined[end - 1]);
    }

    // In bytes of UTF-8. Each half of a surrogate pair counts for two.
    private static int Width(char character) => character < 0x80 ? 1 : character < 0x800 || char.IsSurrogate(character) ? 2 : 3;

    private void SkipHereDocuments(DockerInstruction instruction)
    {
        if (instruction.Keyword is not ("RUN" or "COPY" or "ADD" or "ONBUILD"))
        {
            return;
        }

        foreach (var opening in instruction.Text.Split("<<").Skip(1))
        {
            var word = opening.TrimStart('-').TrimStart(' ', '"', '\'');
            var terminator = word[..Substitution.NameLength(word, 0)];
            var (start, isClosed) = (at, false);
            while (terminator.Length > 0 && !isClosed && at < source.Bytes.Length)
            {
                isClosed = ReadLine().Trim() == terminator;
            }

            // With no end, the << was a shift or in a string.
            at = isClosed ? at : start;
        }
    }
}
