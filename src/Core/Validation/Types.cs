using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Validation;

/// <summary>The types of <c>type</c>. Each <see cref="ValueKind"/> has the bit of its own number.</summary>
[Flags]
internal enum Types
{
    None = 0,
    Null = 1 << ValueKind.Null,
    Boolean = (1 << ValueKind.False) | (1 << ValueKind.True),
    Number = 1 << ValueKind.Number,
    String = 1 << ValueKind.String,
    Array = 1 << ValueKind.Array,
    Object = 1 << ValueKind.Object,
    Integer = 1 << 7,
    Any = Null | Boolean | Number | String | Array | Object | Integer,
}
