using System.Net;
using System.Net.Security;
using Hospital.DecisionEngine.Intake;
using Hospital.Host.Access;
using Hospital.Policies.Input;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Hospital.Host.Server;

/// <summary>The web server's limits, addresses and TLS.</summary>
internal static class KestrelSetup
{
    private const int MaxConnections = 2000;

    public static void Configure(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = JsonMessage.MaxBytes;
        kestrel.Limits.MaxConcurrentConnections = MaxConnections;

        foreach (var url in ListenAddresses.Parse(settings.Urls, settings.Access?.Current))
        {
            if (url.Scheme != Uri.UriSchemeHttps)
                Listen(kestrel, url, _ => { });
            else if (settings.Certificate is { } certificate)
                Listen(kestrel, url, listener => UseTls(listener, certificate));
            else
                throw new InvalidInputException("--urls has an https address, which needs --certificate FILE.");
        }
    }

    private static void Listen(KestrelServerOptions kestrel, Uri url, Action<ListenOptions> configure)
    {
        // The only name that is allowed is localhost. It means two addresses, for which Kestrel cannot pick one free port.
        var isLocalhost = url.HostNameType == UriHostNameType.Dns;
        if (!isLocalhost)
            kestrel.Listen(IPAddress.Parse(url.Host), url.Port, configure);
        else if (url.Port == 0)
            kestrel.Listen(IPAddress.Loopback, url.Port, configure);
        else
            kestrel.ListenLocalhost(url.Port, configure);
    }

    private static void UseTls(ListenOptions listener, SslStreamCertificateContext certificate)
    {
        listener.UseHttps(new TlsHandshakeCallbackOptions
        {
            OnConnection = _ => ValueTask.FromResult(new SslServerAuthenticationOptions { ServerCertificateContext = certificate }),
        });
    }
}
