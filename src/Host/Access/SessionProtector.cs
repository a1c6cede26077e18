using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;

namespace Hospital.Host.Access;

/// <summary>Seals sessions, and the state of a sign-in that is under way, with AES-GCM under <see cref="SessionKeys"/>.</summary>
/// <remarks>What is sealed is the site's id, a zero byte, the nonce, the tag and the ciphertext.</remarks>
internal sealed class SessionProtector(SessionKeys keys, string purposes = "") : IDataProtector
{
    private const int KeyBytes = 32;
    private const int NonceBytes = 12;
    private const int TagBytes = 16;
    private const byte EndOfSiteId = 0;

    public IDataProtector CreateProtector(string purpose) => new SessionProtector(keys, $"{purposes}\n{purpose}");

    public byte[] Protect(byte[] plaintext)
    {
        var siteId = keys.SealingSiteId;
        var nonce = RandomNumberGenerator.GetBytes(NonceBytes);
        var tag = new byte[TagBytes];
        var ciphertext = new byte[plaintext.Length];

        using var cipher = CipherOf(siteId);
        cipher.Encrypt(nonce, plaintext, ciphertext, tag);
        return [.. Encoding.UTF8.GetBytes(siteId), EndOfSiteId, .. nonce, .. tag, .. ciphertext];
    }

    public byte[] Unprotect(byte[] protectedData)
    {
        var siteIdLength = Array.IndexOf(protectedData, EndOfSiteId);
        var body = protectedData.AsSpan(siteIdLength + 1);
        if (siteIdLength < 0 || body.Length < NonceBytes + TagBytes)
            throw new CryptographicException("The cookie was not sealed by a worker.");

        var nonce = body[..NonceBytes];
        var tag = body.Slice(NonceBytes, TagBytes);
        var ciphertext = body[(NonceBytes + TagBytes)..];
        var plaintext = new byte[ciphertext.Length];

        using var cipher = CipherOf(Encoding.UTF8.GetString(protectedData, 0, siteIdLength));
        cipher.Decrypt(nonce, ciphertext, tag, plaintext);
        return plaintext;
    }

    private AesGcm CipherOf(string siteId)
    {
        var key = HKDF.Expand(HashAlgorithmName.SHA256, keys.KeyOf(siteId), KeyBytes, Encoding.UTF8.GetBytes(purposes));
        return new AesGcm(key, TagBytes);
    }
}
