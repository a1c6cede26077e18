using System.Buffers.Text;
using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Hospital.Host.Access;

/// <summary>A key, as an access file knows it. Its secret is 256 random bits, so a plain hash of that is safe to store.</summary>
internal sealed record ApiKey(string Name, string Sha256, ImmutableArray<string> Roles)
{
    /// <summary>Starts every secret, which tells it from a token where either can be a bearer's.</summary>
    public const string Prefix = "hk_";

    private const int SecretBytes = 32;

    /// <summary>Where its roles hold; null for every site.</summary>
    public ImmutableArray<string>? Sites { get; init; }

    public IEnumerable<RoleGrant> Grants => Roles.Select(role => new RoleGrant(role, Sites));

    public static string NewSecret() => Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(SecretBytes));

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
