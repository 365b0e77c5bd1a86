namespace SchemaBuildTasks.Mon;

/// <summary>The sorts of MON type.</summary>
public enum MonTypeKind
{
    /// <summary>Every value.</summary>
    Any,

    /// <summary>Every string.</summary>
    String,

    /// <summary>Every number.</summary>
    Number,

    /// <summary>True and false.</summary>
    Boolean,

    /// <summary>Only null.</summary>
    Null,

    /// <summary>Every object.</summary>
    Object,

    /// <summary>Every array.</summary>
    Array,

    /// <summary>One of <see cref="MonType.Variants"/>.</summary>
    Enum,

    /// <summary>An object with <see cref="MonType.Fields"/> and nothing else.</summary>
    Struct,

    /// <summary>An array whose items fit <see cref="MonType.Items"/>.</summary>
    Collection,
}
