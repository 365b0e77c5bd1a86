using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>Services mostly set the same variables. One string for each name leaves the collector a third fewer objects.</summary>
internal sealed class NamePool
{
    private readonly string?[] names = new string?[2048];

    public string Of(ReadOnlySpan<byte> text)
    {
        ref var name = ref names[TextHash.Of(text) % names.Length];
        return name is not null && Ascii.Equals(text, name) ? name : name = Encoding.UTF8.GetString(text);
    }
}
