using System.Buffers.Text;
using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Hospital.Host.Access;

/// <summary>The holder of a key. A key is 256 random bits, so a plain hash of it is safe to store.</summary>
internal sealed record ApiKey(string Name, string Sha256, ImmutableArray<string> Roles)
{
    /// <summary>Tells a key from a token where either can be a bearer's.</summary>
    public const string Prefix = "hk_";

    public static string Make() => Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
