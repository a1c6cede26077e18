using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Tests.Adapters;

public sealed class MllpTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly int _port = Wait.FreePort();

    public MllpTests() => _folder.Write("site.json", Make.SiteText(Make.ThreeClasses));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task What_is_acknowledged_is_stored_while_other_connections_stall_or_flood()
    {
        using (var served = await Served.StartAsync(_folder, "--mllp", $"127.0.0.1:{_port}"))
        {
            using var stalled = await ConnectAsync();
            using var flooding = await ConnectAsync();
            using var sender = await ConnectAsync();
            await stalled.WriteAsync("\vMSH|^~"u8.ToArray(), Wait.Cancel);

            Assert.StartsWith("MSA|AR", await AskAsync(flooding, Registration("big") + new string('x', 1 << 20)), StringComparison.Ordinal);
            Assert.StartsWith("MSA|AR", await AskAsync(sender, "hello"), StringComparison.Ordinal);
            Assert.StartsWith("MSA|AE", await AskAsync(sender, Registration("bad").Replace("PV1", "ZV1")), StringComparison.Ordinal);
            Assert.StartsWith(
                "MSA|AA", await AskAsync(sender, Registration("lab").Replace("ADT^A04", "ORU^R01")), StringComparison.Ordinal);
            Assert.StartsWith("MSA|AA", await AskAsync(sender, Registration("a")), StringComparison.Ordinal);
            Assert.DoesNotContain(Adt.Identity[0], served.Process.Errors, StringComparison.Ordinal);
        }

        var stored = string.Concat(Directory.GetFiles(_folder["hospital-data"]).Select(File.ReadAllText));
        Assert.All(Adt.Identity, secret => Assert.DoesNotContain(secret, stored, StringComparison.Ordinal));
        Assert.Contains("ORU^R01", (await Child.RunAsync(_folder, "unmapped")).Output, StringComparison.Ordinal);
        using var restarted = await Served.StartAsync(_folder);
        Assert.Equal(["a"], await restarted.WaitingAsync());
    }

    [Fact]
    public async Task It_takes_tls()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _folder.Write("server.pem", $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        using var served = await Served.StartAsync(_folder, "--mllp", $"tls://127.0.0.1:{_port}", "--certificate", "server.pem");

        using var secure = new SslStream(await ConnectAsync());
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.Add(certificate);
        await secure.AuthenticateAsClientAsync(
            new SslClientAuthenticationOptions { TargetHost = "localhost", CertificateChainPolicy = trust }, Wait.Cancel);

        Assert.StartsWith("MSA|AA", await AskAsync(secure, Registration("a")), StringComparison.Ordinal);
        Assert.Equal(["a"], await served.WaitingAsync());
    }

    private static string Registration(string visit) =>
        Adt.Message("A04", SystemClock.Instance.GetCurrentInstant(), Adt.Visit(visit, "ED"));

    private static async Task<string> AskAsync(Stream stream, string message)
    {
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"\v{message}\u001C\r"), Wait.Cancel);
        var (answer, buffer) = ("", new byte[4096]);
        while (!answer.EndsWith("\u001C\r", StringComparison.Ordinal))
            answer += Encoding.UTF8.GetString(buffer, 0, await stream.ReadAtLeastAsync(buffer, 1, cancellationToken: Wait.Cancel));
        return answer.Split('\r')[1];
    }

    private async Task<NetworkStream> ConnectAsync()
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, _port, Wait.Cancel);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
