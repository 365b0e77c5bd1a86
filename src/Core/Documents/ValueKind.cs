namespace SchemaBuildTasks.Documents;

/// <summary>The kinds of value that every format is read into.</summary>
public enum ValueKind
{
    /// <summary>The null value.</summary>
    Null,

    /// <summary>The boolean false.</summary>
    False,

    /// <summary>The boolean true.</summary>
    True,

    /// <summary>A number of any size and precision, or infinity, or NaN.</summary>
    Number,

    /// <summary>Text.</summary>
    String,

    /// <summary>A list of values.</summary>
    Array,

    /// <summary>Values under keys.</summary>
    Object,
}
