namespace SchemaBuildTasks.Mon;

/// <summary>The constructs of MON, each with the children that its node has.</summary>
public enum MonNodeKind
{
    /// <summary><c>import * as name from "path"</c>. The text is the path, and the child is the name.</summary>
    NamespaceImport,

    /// <summary><c>import { a, &amp;b } from "path"</c>. The text is the path, and the children are the names.</summary>
    NamedImport,

    /// <summary>A name that an import brings in, or a variant of an enum.</summary>
    Name,

    /// <summary>Its children are pairs, anchors, spreads, structs and enums.</summary>
    Object,

    /// <summary>Its children are values and spreads.</summary>
    Array,

    /// <summary>A key with its type, if it has one, and its value.</summary>
    Pair,

    /// <summary>A pair that starts with <c>&amp;</c>.</summary>
    Anchor,

    /// <summary><c>...*name</c>.</summary>
    Spread,

    /// <summary><c>*name</c>.</summary>
    Alias,

    /// <summary>A string, whose text is its content.</summary>
    String,

    /// <summary>A number, as it is written.</summary>
    Number,

    /// <summary><c>true</c>, <c>false</c>, <c>on</c>, <c>off</c> or <c>null</c>.</summary>
    Keyword,

    /// <summary><c>$Enum.Variant</c>.</summary>
    EnumValue,

    /// <summary>The definition of a struct, with its fields.</summary>
    Struct,

    /// <summary>A struct's field with its type, and its default if it has one.</summary>
    Field,

    /// <summary>The definition of an enum, with the names of its variants.</summary>
    Enum,

    /// <summary>The name of a type.</summary>
    TypeName,

    /// <summary>A type in square brackets, with the types of its items.</summary>
    CollectionType,

    /// <summary>An item of a collection type that ends in <c>...</c>, with its type.</summary>
    RepeatedType,

    /// <summary>A value that has a syntax error.</summary>
    Error,
}
