using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Explaining;

/// <summary>One way in which a value breaks one keyword. It is data, so that it can be compared and merged before it is worded.</summary>
/// <param name="Code">The diagnostic's code.</param>
/// <param name="Index">The node that is wrong: a value, a key that is not allowed, or the object that lacks a property.</param>
/// <param name="Schema">The subschema whose rule is broken.</param>
/// <param name="Keyword">The rule's key in that subschema; empty for the subschema as a whole.</param>
internal sealed record Finding(string Code, int Index, Subschema Schema, string Keyword)
{
    public const string NotAllowed = "this property is not allowed";

    public bool IsWarning { get; init; }

    /// <summary>What would have been accepted in the value's place. A finding has this or <see cref="Says"/>.</summary>
    public Expectation? Expected { get; init; }

    /// <summary>What to say was found, when that is not the value itself but its size.</summary>
    public string? Found { get; init; }

    /// <summary>The message, when it is not of the form "expected this, found that".</summary>
    public string? Says { get; init; }

    /// <summary>What to change, with its leading punctuation, to end the message that <see cref="Says"/> starts.</summary>
    public string? Hint { get; init; }

    /// <summary>The missing property, or the name that a key which is not allowed was probably meant to be.</summary>
    public string? Name { get; init; }

    /// <summary>The properties of which the object must have one, when it has none or several.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>For an unknown key, the subschemas whose names would have been accepted.</summary>
    public List<Subschema>? Declaring { get; init; }

    /// <summary>Why the rule applies, such as <c>when kind is "file"</c>.</summary>
    public string? Condition { get; init; }

    /// <summary>The message that the schema's author wrote for this mistake.</summary>
    public string? AuthorsWords { get; init; }

    /// <summary>The properties that decided that the rule applies. If one of them is itself wrong, this only follows from that.</summary>
    public IReadOnlyList<Premise> Premises { get; init; } = [];

    public bool IsMistypedKey => this is { Code: Codes.PropertyNotAllowed, Name: not null };

    /// <summary>Whether the value is none of those that a <c>const</c> or <c>enum</c> lists.</summary>
    public bool ListsValues => this is { Code: Codes.ValueNotAllowed or Codes.WrongType, Expected.Values.Count: > 0 };

    /// <summary>Whether the value is refused in a way that can tell alternatives apart: by a list, or by a pattern.</summary>
    public bool Discriminates => ListsValues || this is { Code: Codes.PatternMismatch, Expected: not null };
}

/// <summary>A property of the object at <paramref name="Owner"/>, present or not.</summary>
internal sealed record Premise(int Owner, string Name);
