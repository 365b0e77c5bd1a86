using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// Tells whether a signature names a type of configuration, by looking for the type's bytes in it. Decoding every signature of
/// a large assembly would take most of its scan, and a false match only costs the interpreter a visit.
/// </summary>
internal sealed class ConfigurationMentions
{
    private readonly MetadataReader reader;
    private readonly List<int> codedTypes = [];

    public ConfigurationMentions(AssemblyFile assembly, bool isOwnCode)
    {
        reader = assembly.Reader;
        foreach (var handle in reader.TypeReferences)
        {
            var reference = reader.GetTypeReference(handle);
            var name = assembly.Join(reference.Namespace, reference.Name);
            if (Platform.IsConfiguration(name)
                || name == Platform.Options + "IValidateOptions`1"
                || (isOwnCode && Platform.GivesOptions(name)))
            {
                codedTypes.Add(CodedIndex.TypeDefOrRefOrSpec(handle));
            }
        }
    }

    public bool AreIn(BlobHandle signature)
    {
        var blob = reader.GetBlobReader(signature);
        while (codedTypes.Count > 0 && blob.IndexOf((byte)SignatureTypeKind.Class) is >= 0 and var skipped)
        {
            blob.Offset += skipped + 1;
            var type = blob;
            if (type.TryReadCompressedInteger(out var coded) && codedTypes.Contains(coded))
            {
                return true;
            }
        }

        return false;
    }
}
