namespace SchemaBuildTasks.Programs;

/// <summary>One row of <see cref="ValueCalls"/>: a call that reads one of its arguments by a grammar.</summary>
/// <param name="Grammars">
/// The grammar's name. Several, with spaces between them, where the call may use either; none where it is not judged.
/// </param>
/// <param name="Owners">The types, with spaces between them.</param>
/// <param name="Methods">The methods, with spaces between them.</param>
/// <param name="Position">Of the parameter, from 0. It counts an extension method's receiver, and not an instance's.</param>
internal sealed record ValueCall(Func<Call, string> Grammars, string Owners, string Methods, int Position = 0)
{
    public const string NotJudged = "";

    public ValueCall(string grammar, string owners, string methods, int position = 0)
        : this(_ => grammar, owners, methods, position)
    {
    }

    /// <summary>The parameter's name, where its position differs between overloads.</summary>
    public string? Parameter { get; init; }

    /// <summary>What the code must have made of the setting.</summary>
    public SettingForm Takes { get; init; }

    /// <summary>What the call makes of it, where a later call judges that again.</summary>
    public SettingForm? Gives { get; init; }

    /// <summary>Whether the argument is a list, of which each item is read.</summary>
    public bool IsOfItems { get; init; }

    public bool RefusesNull { get; init; }

    /// <summary>Whether the exception has a class of the library's own, so that any handler may be meant for it.</summary>
    public bool HasOwnException { get; init; }

    /// <summary>Whether most of its calls have nothing to do with settings, so that a method is not followed for its sake.</summary>
    public bool IsCommon { get; init; }
}
