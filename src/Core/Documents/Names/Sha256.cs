using System.Security.Cryptography;

namespace SchemaBuildTasks.Documents;

/// <summary>The digest that lock files and caches hold. Only a build with remote schemas pays for loading it.</summary>
internal static class Sha256
{
    public static string Of(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes)).ToLowerInvariant();
}
