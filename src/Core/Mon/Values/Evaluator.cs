using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Stage three: turns a file's syntax into values, following aliases and spreads. It hands each typed pair to stage four
/// as soon as it has its value, because an alias copies a value with its defaults filled in.
/// </summary>
internal sealed class Evaluator
{
    private readonly Symbols symbols;
    private readonly Findings findings;
    private readonly Budget budget;
    private readonly Schedule schedule;
    private readonly TypeChecker checker;
    private readonly DataTrail trail = new();
    private bool lacksAlias;

    public Evaluator(Symbols symbols, Findings findings, Budget budget)
    {
        this.symbols = symbols;
        this.findings = findings;
        this.budget = budget;
        schedule = new Schedule(symbols, findings);
        checker = new TypeChecker(findings, trail, budget, schedule.Demand);
    }

    /// <summary>Gives every definition its value, used or not, unless a limit stops the file.</summary>
    public void EvaluateAll()
    {
        try
        {
            var attempt = Attempt;
            foreach (var definition in symbols.Definitions.Values)
            {
                schedule.Run(definition, attempt);
            }

            schedule.Run(symbols.Root, attempt);
        }
        catch (DiagnosticException limit)
        {
            findings.All.Add(limit.Diagnostic);
        }
    }

    private MonValue Attempt(Definition definition)
    {
        lacksAlias = false;
        var before = budget.Created;
        var value = definition.Syntax switch
        {
            PairNode { Kind: MonNodeKind.Field } field => EvaluateDefault(field, definition.Name),
            PairNode pair => EvaluatePair(pair),
            var node => Evaluate(node, null),
        };
        if (schedule.IsWaiting)
        {
            budget.Restore(before, definition.Syntax.Span);
        }

        return value;
    }

    /// <summary><paramref name="name"/> is that of the struct, a dot, and that of the field.</summary>
    private MonValue EvaluateDefault(PairNode field, string name)
    {
        trail.Push(name[..^(field.Text.Length + 1)]);
        var value = EvaluatePair(field);
        trail.Pop();
        return value;
    }

    private MonValue EvaluatePair(PairNode pair)
    {
        trail.Push(pair.Text);
        var value = Evaluate(pair.Value!, pair.Key, isItem: false);
        var isNullDefault = pair.Kind == MonNodeKind.Field && value.Kind == ValueKind.Null;

        // A spread that is not ready may replace any member, so nothing can be said of the value yet.
        if (pair.Type is not null && !isNullDefault && !lacksAlias)
        {
            value = checker.Check(value, symbols.BindType(pair.Type, findings), pair.Type.Span);
        }

        trail.Pop();
        return value;
    }

    private MonValue Evaluate(MonNode node, Key? under, bool isItem = true) => node.Kind switch
    {
        MonNodeKind.Object => EvaluateObject(node, isItem ? null : under),
        MonNodeKind.Array => EvaluateArray(node, under),
        MonNodeKind.Alias => Copy((ReferenceNode)node),
        MonNodeKind.EnumValue => EvaluateVariant((EnumValueNode)node, under),
        MonNodeKind.String => new ScalarValue(ValueKind.String, node, under),
        MonNodeKind.Number => new ScalarValue(ValueKind.Number, node, under),
        MonNodeKind.Keyword => new ScalarValue(KindOfKeyword(node.Text), node, under),
        _ => MonValue.Invalid,
    };

    private static ValueKind KindOfKeyword(string keyword) => keyword switch
    {
        "null" => ValueKind.Null,
        "true" or "on" => ValueKind.True,
        _ => ValueKind.False,
    };

    private ContainerValue EvaluateArray(MonNode node, Key? under)
    {
        Recursion.Descend();
        var items = new List<MonValue>(node.Children.Count);
        var isPartial = false;
        for (var i = 0; i < node.Children.Count; i++)
        {
            if (node.Children[i] is ReferenceNode { Kind: MonNodeKind.Spread } spread)
            {
                var source = Spread(spread, ValueKind.Array);
                isPartial |= source.IsPartial || source == MonValue.Invalid;
                items.AddRange(source.Items);
            }
            else
            {
                trail.Push(null, items.Count);
                items.Add(Evaluate(node.Children[i], under));
                trail.Pop();
            }
        }

        return new ContainerValue(items, node.Span, isPartial);
    }

    private ContainerValue EvaluateObject(MonNode node, Key? key)
    {
        Recursion.Descend();
        var merge = new ObjectMerge(node.Children.Count);
        for (var i = 0; i < node.Children.Count; i++)
        {
            if (node.Children[i] is PairNode { Kind: MonNodeKind.Pair } pair)
            {
                var isTopLevel = node == symbols.Root.Syntax;
                merge.AddOwn(new Member(pair.Key, isTopLevel ? symbols.Definitions[pair].Value! : EvaluatePair(pair)));
            }
            else if (node.Children[i] is ReferenceNode spread)
            {
                merge.AddSpread(Spread(spread, ValueKind.Object));
            }
        }

        return merge.ToValue(node.Span, key?.Span ?? node.Span with { End = node.Span.Start + 1 });
    }

    private MonValue Copy(ReferenceNode alias)
    {
        if (symbols.FindValue(alias.Target, alias.Span, findings) is not { } definition)
        {
            return MonValue.Invalid;
        }

        if (schedule.Demand(definition, alias.Span) is not { } value)
        {
            lacksAlias = true;
            return MonValue.Invalid;
        }

        budget.Copy(value.Extent, alias.Span);
        return value;
    }

    private MonValue Spread(ReferenceNode spread, ValueKind into)
    {
        var source = Copy(spread);
        if (source == MonValue.Invalid || source.Kind == into)
        {
            return source;
        }

        if (findings.IsNew(spread.Span))
        {
            var kind = Wording.Kind(into);
            var found = source is ScalarValue { Enum: not null } ? "an enum value" : Wording.Kind(source.Kind);
            var message = $"only {kind} can be spread into {kind}, but {SafeText.Quote(spread.Text)} is {found}";
            findings.Add(Codes.WrongSpread, spread.Span, $"{message} ({RuleSource.Of(source.Span)})", trail.ToString());
        }

        return MonValue.Invalid;
    }

    private MonValue EvaluateVariant(EnumValueNode node, Key? under)
    {
        var type = symbols.FindType(node.Type, findings);
        if (type is not null && type.HasVariant(node.Variant))
        {
            return new ScalarValue(ValueKind.String, node, under, type);
        }

        if (type is null || !findings.IsNew(node.Span))
        {
            return MonValue.Invalid;
        }

        if (type.Kind == MonTypeKind.Enum)
        {
            var found = trail.IsUnderSecretKey ? "another name" : SafeText.Shorten(node.Variant);
            var detail = $"expected {Wording.Variants(type)}, found {found}{findings.Suggest(node.Variant, type.Variants)}";
            findings.Add(Codes.ValueNotAllowed, node.Span, $"{detail} ({RuleSource.Of(type.Span)})", trail.ToString());
        }
        else
        {
            findings.Add(Codes.UnknownType, node.Span, $"the type {SafeText.Quote(type.Name)} is not an enum, so it has no variants", trail.ToString());
        }

        return MonValue.Invalid;
    }
}
