namespace SchemaBuildTasks.Deployments;

/// <summary>What a stage of a Dockerfile, with the stages that it is built on, gives a container.</summary>
internal sealed class Image
{
    private readonly Dockerfile dockerfile;
    private readonly int stage;
    private readonly Dictionary<string, string> buildArguments;
    private readonly Dictionary<string, string> globals = [];
    private readonly Dictionary<string, string> arguments = [];
    private readonly Dictionary<string, string> environment = [];

    public Image(Dockerfile dockerfile, int stage, string context, Dictionary<string, string> buildArguments)
    {
        (this.dockerfile, this.stage, this.buildArguments, Context) = (dockerfile, stage, buildArguments, context);
        dockerfile.GlobalArguments.ForEach(instruction => Declare(instruction, globals, globals.GetValueOrDefault));
        var chain = new Stack<int>();
        for (var each = stage; each >= 0; each = ParentOf(each))
        {
            chain.Push(each);
        }

        Base = BaseOf(chain.Peek());
        foreach (var each in chain)
        {
            Run(dockerfile.Stages[each]);
        }
    }

    public string File => dockerfile.Path;

    /// <summary>The folder that COPY takes files from.</summary>
    public string Context { get; }

    public Word Base { get; }

    public List<Variable> BaseVariables => field ??= BaseImages.VariablesOf(Base);

    /// <summary>Each assignment of ENV, in order.</summary>
    public List<Variable> Variables { get; } = [];

    public List<Word> Entrypoint { get; private set; } = [];

    public List<Word> Command { get; private set; } = [];

    public string? WorkingFolder { get; private set; }

    /// <summary>The words of each COPY, ADD and RUN that the image needs, those of the stages that it copies from too.</summary>
    public List<BuildStep> Steps => field ??= ReadSteps();

    private string? Find(string name) => environment.GetValueOrDefault(name) ?? arguments.GetValueOrDefault(name);

    private static bool IsFlag(Word word) => word.Text.StartsWith("--", StringComparison.Ordinal);

    private Word BaseOf(int index)
    {
        var from = dockerfile.Stages[index].From;
        return from.Lexer(globals.GetValueOrDefault).Words().Find(word => !IsFlag(word))
            ?? throw Dockerfile.Refusal(from.Span, "FROM needs the name of an image");
    }

    private int ParentOf(int index) => dockerfile.StageNamed(BaseOf(index).Text) is var parent && parent < index ? parent : -1;

    private void Run(DockerStage current)
    {
        var hasOwnCommand = false;
        foreach (var instruction in current.Instructions)
        {
            switch (instruction.Keyword)
            {
                case "ARG":
                    Declare(instruction, arguments, Find);
                    break;
                case "ENV":
                    Assign(instruction);
                    break;
                case "WORKDIR":
                    var folder = instruction.Lexer(Find).Whole().Text;
                    WorkingFolder = folder.StartsWith('/') ? folder : $"{WorkingFolder?.TrimEnd('/')}/{folder}";
                    break;
                case "CMD":
                    (Command, hasOwnCommand) = (CommandOf(instruction), true);
                    break;
                case "ENTRYPOINT":
                    (Entrypoint, Command) = (CommandOf(instruction), hasOwnCommand ? Command : []);
                    break;
            }
        }
    }

    private static List<Word> CommandOf(DockerInstruction instruction) => instruction.ExecForm() ??
    [
        new("/bin/sh", instruction.Span),
        new("-c", instruction.Span),
        new(instruction.Text, instruction.Locate(0, instruction.Text.Length)),
    ];

    private void Declare(DockerInstruction instruction, Dictionary<string, string> scope, Lookup lookup)
    {
        foreach (var word in instruction.Lexer(lookup).Words())
        {
            var parts = word.Text.Split('=', 2);
            var fallback = parts.Length == 2 ? parts[1] : globals.GetValueOrDefault(parts[0]);
            if ((buildArguments.GetValueOrDefault(parts[0]) ?? fallback) is { } value)
            {
                scope[parts[0]] = value;
            }
        }
    }

    private void Assign(DockerInstruction instruction)
    {
        var (name, rest) = instruction.Shift();
        var hasPairs = name.Text.Contains('=');
        var lexer = (hasPairs ? instruction : rest).Lexer(Find);

        // All the values are read before any is set, so none sees another of its instruction.
        var words = hasPairs ? lexer.Words() : [lexer.Whole()];
        if (lexer.HasOpenQuote || (hasPairs ? !words.TrueForAll(word => word.Text.Contains('=')) : rest.Text.Length == 0))
        {
            throw Dockerfile.Refusal(instruction.Span, "ENV takes NAME=value pairs; put a value that has spaces between two quotes");
        }

        foreach (var word in words)
        {
            var variable = hasPairs ? word.ToVariable() : new Variable(name.Text, Unknown.Known(word.Text), name.Span, word.Span);
            environment[variable.Name] = variable.Value ?? Unknown.Text;
            Variables.Add(variable);
        }
    }

    private List<BuildStep> ReadSteps()
    {
        var (steps, needed) = (new List<BuildStep>(), new HashSet<int> { stage });
        for (var index = stage; index >= 0; index--)
        {
            if (!needed.Contains(index))
            {
                continue;
            }

            needed.Add(ParentOf(index));
            foreach (var instruction in dockerfile.Stages[index].Instructions.Where(each => each.Keyword is "COPY" or "ADD" or "RUN"))
            {
                var (step, from) = ReadStep(instruction);
                steps.Add(step);
                needed.Add(from is null ? -1 : int.TryParse(from, out var number) ? number : dockerfile.StageNamed(from));
            }
        }

        return steps;
    }

    private (BuildStep Step, string? From) ReadStep(DockerInstruction instruction)
    {
        const string FromFlag = "--from=";
        string? from = null;
        while (instruction.Shift() is var (flag, rest) && IsFlag(flag))
        {
            from = flag.Text.StartsWith(FromFlag, StringComparison.Ordinal) ? flag.Text[FromFlag.Length..] : from;
            instruction = rest;
        }

        Lookup lookup = name => buildArguments.GetValueOrDefault(name) ?? Find(name) ?? globals.GetValueOrDefault(name);
        var words = instruction.ExecForm() ?? instruction.Lexer(lookup).Words();
        return (new BuildStep(words, CopiesFromContext: instruction.Keyword != "RUN" && from is null && words.Count > 1), from);
    }
}

/// <summary>A COPY, ADD or RUN, without its flags.</summary>
internal sealed record BuildStep(List<Word> Words, bool CopiesFromContext)
{
    public IEnumerable<Word> Sources => CopiesFromContext ? Words.SkipLast(1) : [];
}
