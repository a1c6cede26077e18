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
            var chain = new X509Certificate2Collection();
            if (bytes.AsSpan().IndexOf("-----BEGIN"u8) >= 0)
            {
                // By way of PFX, because Windows cannot serve with a key that was read from PEM.
                chain.ImportFromPemFile(path);
                using var pair = X509Certificate2.CreateFromPemFile(path);
                chain[0] = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null);
            }
            else
            {
                chain = X509CertificateLoader.LoadPkcs12Collection(bytes, Environment.GetEnvironmentVariable(PasswordVariable));
            }

            var own = chain.FirstOrDefault(each => each.HasPrivateKey) ?? throw new CryptographicException("It holds no private key.");
            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InvalidInputException($"{path}: the certificate cannot be used. {error.Message}", error);
        }
    }
}
