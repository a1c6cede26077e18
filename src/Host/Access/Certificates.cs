using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hospital.Policies.Input;

namespace Hospital.Host.Access;

/// <summary>Loads the server's certificate, with its chain, for HTTPS and MLLP.</summary>
internal static class Certificates
{
    public const string PasswordVariable = "HOSPITAL_CERTIFICATE_PASSWORD";

    public static SslStreamCertificateContext Load(string path)
    {
        try
        {
            var bytes = File.ReadAllBytes(path);
            var chain = IsPem(bytes) ? LoadPem(path) : LoadPfx(bytes);
            var serverCertificate = chain.FirstOrDefault(certificate => certificate.HasPrivateKey);
            if (serverCertificate is null)
                throw new CryptographicException("It holds no private key.");

            return SslStreamCertificateContext.Create(serverCertificate, chain, offline: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InvalidInputException($"{path}: the certificate cannot be used. {error.Message}", error);
        }
    }

    private static bool IsPem(ReadOnlySpan<byte> bytes) => bytes.IndexOf("-----BEGIN"u8) >= 0;

    private static X509Certificate2Collection LoadPem(string path)
    {
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(path);

        // By way of PFX, because Windows cannot serve with a key that was read from PEM.
        using var withKey = X509Certificate2.CreateFromPemFile(path);
        chain[0] = X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), password: null);
        return chain;
    }

    private static X509Certificate2Collection LoadPfx(byte[] bytes) =>
        X509CertificateLoader.LoadPkcs12Collection(bytes, Environment.GetEnvironmentVariable(PasswordVariable));
}
