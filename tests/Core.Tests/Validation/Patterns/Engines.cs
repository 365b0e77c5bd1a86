using System.Text;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

/// <summary>One pattern in every engine that can run it, whichever of them <see cref="Pattern"/> would choose.</summary>
internal sealed class Engines
{
    public const long Budget = Pattern.BudgetSteps;

    private const long Steps = 10_000_000;

    private readonly Pattern _pattern;
    private readonly BacktrackingProgram _program;
    private readonly Simulation? _simulation;
    private readonly TransitionCache? _cache;

    public Engines(string source)
    {
        _pattern = Pattern.TryCreate(source, out var problem) ?? throw new ArgumentException($"{source}: {problem}");
        var tree = PatternParser.Parse(source, out problem) ?? throw new ArgumentException($"{source}: {problem}");
        _program = new BacktrackingProgram(tree);
        if (Automaton.CanExpress(tree))
        {
            var automaton = new Automaton(tree);
            _simulation = new Simulation(automaton);
            _cache = automaton.LooksAround ? null : new TransitionCache(automaton);
        }
    }

    /// <summary>UTF-8 as documents hold it, with three bytes for a lone surrogate.</summary>
    public static byte[] Encode(string text)
    {
        var bytes = new List<byte>();
        for (var i = 0; i < text.Length; i++)
        {
            if (Rune.TryGetRuneAt(text, i, out var rune))
            {
                bytes.AddRange(Encoding.UTF8.GetBytes(rune.ToString()));
                i += rune.Utf16SequenceLength - 1;
            }
            else
            {
                bytes.AddRange([0xED, (byte)(0x80 | ((text[i] >> 6) & 0x3F)), (byte)(0x80 | (text[i] & 0x3F))]);
            }
        }

        return [.. bytes];
    }

    /// <summary>The distinct verdicts of the engines that reach one.</summary>
    public bool[] Verdicts(string text)
    {
        var utf8 = Encode(text);
        long steps = Budget, backtrackerSteps = Steps, cacheSteps = Steps;
        _simulation?.StepsLeft = Steps;
        bool?[] verdicts =
        [
            _pattern.IsMatch(utf8, ref steps),
            new Backtracker(_program, utf8).Search(ref backtrackerSteps),
            _simulation?.Search(utf8),
            _cache?.Search(utf8, ref cacheSteps),
        ];
        return [.. verdicts.OfType<bool>().Distinct()];
    }
}
