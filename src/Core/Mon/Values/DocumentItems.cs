using System.Collections;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>The items of a document's array, each wrapped only when it is asked for, so that a long array takes little memory.</summary>
internal sealed class DocumentItems : IReadOnlyList<MonValue>
{
    private readonly Document document;
    private readonly int[] places;

    public DocumentItems(Value array)
    {
        document = array.Document;
        places = new int[array.Count];
        for (int i = 0, at = array.Index + 1; i < places.Length; i++, at = document.Next(at))
        {
            places[i] = at;
        }
    }

    public int Count => places.Length;

    public MonValue this[int index] => new DocumentValue(new Value(document, places[index]), null);

    public IEnumerator<MonValue> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
