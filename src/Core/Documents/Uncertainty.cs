namespace SchemaBuildTasks.Documents;

/// <summary>What cannot be known of a node until its program has read the file.</summary>
internal enum Uncertainty : byte
{
    None,

    /// <summary>It stands for some other value, of any kind. As a key, it stands for any properties.</summary>
    AnyValue,

    /// <summary>It is text in which something is still to be filled in.</summary>
    AnyScalar,

    /// <summary>An array or object that may come to have other members than those that are written.</summary>
    MoreMembers,
}
